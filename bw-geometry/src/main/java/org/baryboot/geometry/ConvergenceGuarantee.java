package org.baryboot.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Sample;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.RealForm;
import org.baryboot.geometry.linalg.Spectrum;
import org.baryboot.geometry.solver.FactoredSample;
import org.baryboot.geometry.solver.PlainIteration;

/**
 * What the paper's complexity theorem promises for its fixed-point iteration on one sample, beside what happens. The
 * iteration starts at the Euclidean mean Q₀, and V is the mean squared distance to the sample.
 */
public final class ConvergenceGuarantee {
    private static final int MAX_STEPS = 10_000;

    private final double sampleCondition;
    private final double iterationBound;
    private final List<Double> objective;

    private ConvergenceGuarantee(double sampleCondition, double iterationBound, List<Double> objective) {
        this.sampleCondition = sampleCondition;
        this.iterationBound = iterationBound;
        this.objective = List.copyOf(objective);
    }

    /**
     * Runs the plain iteration, on the common range of the sample, until ‖Qₖ − B‖ ≤ accuracy · ‖B‖ in the Frobenius
     * norm, where B is the barycenter.
     *
     * @param accuracy from 1e-10 up to 1
     */
    public static ConvergenceGuarantee of(Sample<HermitianMatrix> sample, double accuracy) {
        if (!(accuracy >= 1e-10 && accuracy < 1)) {
            throw new InvalidInputException("The accuracy must be at least 1e-10 and below 1, not " + accuracy + ".");
        }
        double[] allWeights = sample.weights();
        Sample<HermitianMatrix> weighted = sample.select(
                IntStream.range(0, sample.size()).filter(i -> allWeights[i] > 0).toArray());
        double[] weights = weighted.weights();
        HermitianMatrix estimate = BuresWasserstein.barycenter(weighted);
        FactoredSample factored = FactoredSample.of(weighted, 0);
        RealForm form = factored.form();
        CommonRange range = CommonRange.of(factored.factors().observations(), factored.precision());
        List<Factor> factors = factored.factors().map(range::restrict).observations();
        Matrix barycenter = range.restrict(form.toReal(estimate));
        ToDoubleFunction<Matrix> variance =
                root -> mean(weights, i -> Math.pow(factors.get(i).distanceTo(root), 2));

        Matrix root = PlainIteration.start(factors, weights);
        List<Double> values = new ArrayList<>(List.of(variance.applyAsDouble(root)));
        double error = accuracy * barycenter.norm();
        while (root.timesOwnTranspose().minus(barycenter).norm() > error) {
            if (values.size() > MAX_STEPS) {
                throw new NumericalException(
                        NumericalException.Reason.NOT_CONVERGED,
                        "The plain iteration did not reach " + accuracy + " in " + MAX_STEPS + " steps; ask for less.");
            }
            root = PlainIteration.step(factors, weights, root);
            values.add(variance.applyAsDouble(root));
        }

        List<Spectrum> roots = factors.stream().map(Factor::rootSpectrum).toList();
        double kappa = Math.pow(
                mean(weights, i -> roots.get(i).largest())
                        / mean(weights, i -> roots.get(i).smallest()),
                2);
        Factor centre = Factor.of(barycenter, HermitianMatrix.DOUBLE_PRECISION);
        // V cannot be told from its minimum more finely than rounding allows.
        double gap = Math.max(values.get(0) - variance.applyAsDouble(centre.root()), Math.ulp(values.get(0)));
        double logarithm = Math.log(2 * Math.sqrt(kappa * gap / leastCurvature(centre, factors, weights)) / error);
        double bound = values.size() == 1 ? 0 : Math.ceil(2 * Math.pow(kappa, 3.5) * Math.max(0, logarithm));
        values.replaceAll(value -> value / form.multiplicity());
        return new ConvergenceGuarantee(kappa, bound, values);
    }

    /** Returns the lower bound on λmin(F) that follows from the paper's bounds on dT. */
    private static double leastCurvature(Factor centre, List<Factor> factors, double[] weights) {
        double least = mean(
                weights,
                i -> Decompositions.singular(
                                centre.root().transposeTimes(factors.get(i).root()))
                        .left()
                        .smallest());
        return least / 2 / Math.pow(centre.rootSpectrum().largest(), 4);
    }

    private static double mean(double[] weights, IntToDoubleFunction term) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * term.applyAsDouble(i))
                .sum();
    }

    /** Returns κ_μ = (mean of √λmax(Sᵢ) / mean of √λmin(Sᵢ))²; infinite if every matrix is singular on the range. */
    public double sampleCondition() {
        return sampleCondition;
    }

    /** Returns ρ_μ = 1 / (2 κ_μ^3.5). Each step removes at least this share of V(Qₖ) − V(B). */
    public double rate() {
        return 0.5 / Math.pow(sampleCondition, 3.5);
    }

    /**
     * Returns the number of steps that is sure to be enough, ln(2 √(κ_μ (V(Q₀) − V(B)) / λmin(F)) / ε) / ρ_μ. Here ε =
     * accuracy · ‖B‖, and λmin(F), the least eigenvalue of the mean Hessian, is replaced by a lower bound.
     */
    public double iterationBound() {
        return iterationBound;
    }

    /** Returns the number of steps that the plain iteration took. */
    public int iterationsUsed() {
        return objective.size() - 1;
    }

    /** Returns V(Q₀), V(Q₁) and so on, up to the last step. */
    public List<Double> objective() {
        return objective;
    }
}
