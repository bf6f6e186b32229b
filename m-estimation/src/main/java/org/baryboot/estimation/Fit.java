package org.baryboot.estimation;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Rows;

/**
 * The estimate θ̂ = argmin Σ wᵢ ℓ(θ, xᵢ) of one sample, and what its influence values say about it. Those are computed
 * on first use, and may cost far more than the estimate.
 *
 * @param <P> the parameter
 */
public final class Fit<P> {
    private static final double BYTES_PER_VALUE = Double.BYTES;

    private final FittedModel<P> fitted;
    private final Lazy<Diagnostics> diagnostics;

    Fit(FittedModel<P> fitted) {
        this.fitted = fitted;
        diagnostics = new Lazy<>(() -> new Diagnostics(fitted));
    }

    /**
     * Fits on all processors.
     *
     * @throws InvalidInputException if the sample does not suit the estimator
     * @throws NumericalException if there is no trustworthy estimate
     */
    public static <P, X> Fit<P> of(Estimator<P, X> estimator, Sample<X> sample) {
        return of(estimator, sample, new ThreadedRunner().loop());
    }

    /** Fits on the threads of {@code loop}, which later serves the influence values too. */
    public static <P, X> Fit<P> of(Estimator<P, X> estimator, Sample<X> sample, ParallelLoop loop) {
        return new Fit<>(FittedModel.of(estimator, sample, loop));
    }

    /**
     * Returns this fit with influence values, and so standard errors, that may have this relative error. For a barycenter they
     * are several times cheaper. A {@link Bootstrap} uses those of its own tolerance, and then shares them.
     *
     * @param tolerance at least 0, and below 1
     */
    public Fit<P> withTolerance(double tolerance) {
        if (!(tolerance >= 0 && tolerance < 1)) {
            throw new InvalidInputException(
                    "The tolerance is " + tolerance + "; give one from 0 to below 1, such as 1e-4.");
        }
        return new Fit<>(fitted.within(tolerance));
    }

    /** Returns θ̂. */
    public P estimate() {
        return fitted.estimate();
    }

    /** Returns the space of the parameter, which measures distances and names the entries. */
    public ParameterSpace<P> space() {
        return fitted.space();
    }

    /** Returns the entries of θ̂, in the order of {@link ParameterSpace#entryNames}. */
    public double[] entries() {
        return fitted.entries();
    }

    /** Returns where the {@link #entries} stand in a matrix or graph; empty if they are just named numbers. */
    public Optional<MatrixLayout> layout() {
        return fitted.layout();
    }

    /** Returns the estimate as a matrix or graph, if it is one or its entries have such a layout. */
    public Optional<MatrixValued> matrix() {
        return matrix(estimate());
    }

    Optional<MatrixValued> matrix(P parameter) {
        return parameter instanceof MatrixValued value
                ? Optional.of(value)
                : layout().map(layout ->
                        new LaidOut(layout, () -> space().entries(parameter).clone()));
    }

    private record LaidOut(MatrixLayout layout, Supplier<double[]> source) implements MatrixValued {
        @Override
        public double[] entries() {
            return source.get();
        }
    }

    /** Returns what a sentence calls the estimate, if the estimator says. */
    public Optional<String> estimateName() {
        return fitted.estimateName();
    }

    /** Returns what else the estimator can tell of the estimate, such as a trace. */
    public List<Fact> facts() {
        return fitted.facts();
    }

    /** Returns n, the number of observations. */
    public int size() {
        return fitted.size();
    }

    /** Returns the number of iterations that the solver used; 0 for a closed form. */
    public int iterations() {
        return fitted.iterations();
    }

    /** Returns what the estimator wants a reader of the estimate to know. */
    public List<String> warnings() {
        return fitted.warnings();
    }

    /** Returns the time that the estimate took. */
    public Duration time() {
        return fitted.time();
    }

    /**
     * Returns whether there are influence values. Without them, as for a quantile, the methods below that need them
     * throw {@link InvalidInputException}.
     */
    public boolean hasInfluence() {
        return fitted.hasInfluence();
    }

    /**
     * Returns ψᵢ = −F⁻¹ ∇ℓ(θ̂, xᵢ) in coordinates, one row for each observation; zeros for one without weight. F is the
     * weighted mean Hessian.
     */
    public double[][] influence() {
        return Arrays.stream(fitted.influence()).map(double[]::clone).toArray(double[][]::new);
    }

    /** Returns the n × n matrix Gᵢⱼ = ⟨Aψᵢ, Aψⱼ⟩, where A is the local metric at θ̂. */
    public double[][] gram() {
        Heap.require(BYTES_PER_VALUE * size() * size(), "The Gram matrix", new Remedy.Action("use the covariance"));
        return Rows.gram(fitted.inMetric(fitted.influence()), fitted.loop());
    }

    /**
     * Returns the sandwich covariance (HC0) of the entries, Σ φₖφₖᵀ. Here φₖ is the sum of wᵢψᵢ over cluster k, or
     * observation k, centred within its stratum; the weights sum to 1. Only strata of fewer than ten units get a factor.
     */
    public double[][] covariance() {
        int count = space().entryNames().size();
        Heap.require(
                BYTES_PER_VALUE * count * count,
                "The covariance of the entries",
                new Remedy.Action("use the standard errors"));
        return Sandwich.HC0.variances(fitted).covariance();
    }

    /** Returns the square roots of the diagonal of {@link #covariance}, without forming that matrix. */
    public double[] standardErrors() {
        return standardErrors(Sandwich.HC0);
    }

    /** Returns the standard errors of the entries, with a correction for small samples. */
    public double[] standardErrors(Sandwich type) {
        return type.variances(fitted).errors();
    }

    /** Returns, in whole sentences, where those standard errors are not what their name says, as when leverages are unknown. */
    public List<String> standardErrorWarnings(Sandwich type) {
        boolean usesLeverages = type.usesLeverages(fitted);
        return usesLeverages || !fitted.sample().crossedClusters().isEmpty()
                ? List.copyOf(type.variances(fitted).warnings(usesLeverages))
                : List.of();
    }

    /**
     * Returns which observations matter most, and whether the sample is large enough to trust. It costs little beside
     * the fit, as it uses the estimator's rough influence values.
     */
    public Diagnostics diagnostics() {
        return diagnostics.get();
    }

    /** Computes the sample versions of the quantities in the theorems on the bootstrap's accuracy. */
    public TheoremQuantities theoremQuantities() {
        double[][] covariance = Rows.smallerProduct(fitted.inMetric(fitted.contributions()), fitted.loop());
        return new TheoremQuantities(fitted.gradientSpread(), covariance, size());
    }

    FittedModel<P> fitted() {
        return fitted;
    }
}
