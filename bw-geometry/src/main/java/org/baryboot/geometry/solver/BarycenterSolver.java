package org.baryboot.geometry.solver;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Solution;
import org.baryboot.api.Solver;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.RealForm;

/** The barycenter's own solver for one sample, and what it has to tell the user. */
public final class BarycenterSolver implements Solver<HermitianMatrix> {
    /** For each entry of an observation, the three floats of its frame and the two of its rotation. */
    public static final double WORKING_BYTES = 5 * Float.BYTES;

    private static final double PROMISED_ACCURACY = 1e-10;

    final RealForm form;
    final boolean accelerated;
    /** The mean trace. The solver sees the matrices divided by it, so that no step depends on their units. */
    final double unit;

    private final FactoredSample sample;
    private final List<Factor> scaled;

    /** If not accelerated, it uses the paper's plain iteration alone, for the fit and for every replicate. */
    public BarycenterSolver(FactoredSample sample, boolean accelerated) {
        List<Factor> factors = sample.factors().observations();
        double meanTrace = factors.stream()
                .mapToDouble(factor -> Math.pow(factor.rootNorm(), 2) / factors.size())
                .sum();
        this.sample = sample;
        this.form = sample.form();
        this.accelerated = accelerated;
        this.unit = meanTrace;
        this.scaled = factors.stream()
                .map(factor -> factor.scaled(1 / Math.sqrt(meanTrace)))
                .toList();
    }

    int size() {
        return scaled.size();
    }

    @Override
    public Solution<HermitianMatrix> solve(double[] weights, ParallelLoop loop) {
        sample.requireNotAllZero(weights);
        sample.requireScalesInReach(weights);
        WeightedFactors problem = new WeightedFactors(scaled, weights, sample.precision());
        Heap.require(
                WORKING_BYTES * problem.factors.size() * Math.pow(problem.range.rank(), 2),
                "The barycenter",
                new Remedy.Action("choose the estimator euclidean, which needs far less"));
        try {
            return new BarycenterSolution(this, problem, loop);
        } catch (NumericalException failure) {
            if (problem.factors.stream().anyMatch(Factor::isDefinite)) {
                throw failure;
            }
            throw new InvalidInputException(
                            "These matrices are singular in different directions, and have no unique barycenter of full rank: "
                                    + singularNames(problem)
                                    + ".",
                            failure)
                    .withRemedies(
                            new Remedy.Action("remove the channels that some of them lack"), FactoredSample.SHRINKAGE);
        }
    }

    List<String> warnings(WeightedFactors problem, double error) {
        List<String> warnings = new ArrayList<>(sample.warnings(problem.range));
        if (!problem.factors.stream().allMatch(Factor::isDefinite)) {
            warnings.add("Some matrices are singular where others are not: " + singularNames(problem)
                    + ". The barycenter is still unique, and nothing was regularised.");
        }

        if (error > PROMISED_ACCURACY) {
            warnings.add(Words.format(
                    "The matrices are so ill-conditioned that rounding limits the estimate to a relative accuracy of about %.0e.",
                    error));
        }
        return warnings;
    }

    private String singularNames(WeightedFactors problem) {
        List<String> names = IntStream.range(0, problem.indices.length)
                .filter(i -> !problem.factors.get(i).isDefinite())
                .mapToObj(i -> sample.factors().name(problem.indices[i]) + " (rank "
                        + problem.factors.get(i).rank() / form.multiplicity() + ")")
                .toList();
        return Words.some(names);
    }
}
