package org.baryboot.estimation;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.bands.BandReplicates;
import org.baryboot.estimation.confidence.BootstrapJob;
import org.baryboot.estimation.confidence.FactReplicates;
import org.baryboot.estimation.confidence.KeptEstimates;
import org.baryboot.estimation.confidence.MethodChoice;
import org.baryboot.estimation.confidence.OrderStatistic;
import org.baryboot.estimation.confidence.WeightScale;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.diagnosis.DoubtfulEntries;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.weights.WeightSource;

/**
 * The bootstrap distribution of t = √n · d(θ(w), θ̂) / c, and the balls around θ̂ that it gives at each level.
 *
 * @param <P> the parameter
 */
public final class ConfidenceSet<P> {
    /** With fewer replicates beyond it, a quantile is hardly more than the largest one. */
    private static final int FEWEST_IN_TAIL = 5;

    private final Bootstrap settings;
    private final Fit<P> fit;
    private final FittedModel<P> fitted;
    private final Plan plan;
    private final boolean keptEstimates;
    private final double scale;
    private final double allZeroProbability;
    private final Outcomes outcomes;
    private final Quantiles quantiles;
    private final Duration replicateTime;
    private final Optional<String> reason;
    private final Lazy<FactReplicates<P>> facts;
    private final Lazy<List<String>> warnings = new Lazy<>(this::findWarnings);

    ConfidenceSet(Bootstrap settings, Fit<P> fit, Plan plan, boolean keptEstimates, Optional<String> reason) {
        long start = System.nanoTime();
        this.reason = reason;
        this.settings = settings;
        this.fit = fit;
        this.plan = plan;
        fitted = fit.fitted().within(plan.tolerance());
        this.keptEstimates = keptEstimates;
        facts = new Lazy<>(() -> new FactReplicates<>(GroupFits.whole(fitted), plan, settings.schedule()));
        WeightSource.Weights weights = plan.weights(fitted.sample(), fitted.units());
        scale = plan.kind().drawsWeights() ? weights.scale() : 1;
        allZeroProbability = plan.kind().drawsWeights() ? weights.allZeroProbability() : 0;
        if (method() == Method.CALIBRATED) {
            SignFlips.requireEnough(fitted.sample(), fitted.units());
        }
        outcomes = refined(plan.schedule(settings.schedule(), fitted.units())
                .collect(new BootstrapJob<>(fitted.shipped(), plan, keptEstimates)));
        quantiles = new Quantiles(outcomes.statistics());
        replicateTime = Duration.ofNanos(System.nanoTime() - start);
    }

    private Outcomes refined(Outcomes rough) {
        OptionalDouble level = settings.exactLevel();
        return level.isEmpty() || method() != Method.REFIT || plan.tolerance() <= Bootstrap.DEFAULT_TOLERANCE
                ? rough
                : OrderStatistic.refined(
                        rough,
                        plan.tolerance(),
                        Quantiles.withNeighbours(level.getAsDouble(), rough.count()),
                        new BootstrapJob<>(fitted.shipped(), plan.within(Bootstrap.DEFAULT_TOLERANCE), keptEstimates),
                        settings.runner().loop());
    }

    /** Returns the fit at the centre, with its time, standard errors and diagnostics. */
    public Fit<P> fit() {
        return fit;
    }

    /** Returns θ̂. */
    public P estimate() {
        return fit.estimate();
    }

    /**
     * Returns ẑ / √n, where ẑ is the smallest t with ECDF(t) ≥ level. It is infinite if more than the share 1 − level
     * of the replicates failed.
     *
     * @param level strictly between 0 and 1
     */
    public double radius(double level) {
        return quantiles.at(Quantiles.checkedLevel(level)) / Math.sqrt(fit.size());
    }

    /**
     * Returns the Monte Carlo standard error of {@link #radius}: how much it would change with the seed. It is infinite
     * if the replicates are too few to tell.
     */
    public double radiusError(double level) {
        return quantiles.standardError(Quantiles.checkedLevel(level)) / Math.sqrt(fit.size());
    }

    /** Returns whether d(point, θ̂) ≤ radius(level). */
    public boolean contains(P point, double level) {
        return CheckedModel.checkedDistance(fit.space().distance(estimate(), point)) <= radius(level);
    }

    /** Returns the share of the statistics that are at most {@code t}. */
    public double ecdf(double t) {
        if (Double.isNaN(t)) {
            throw new InvalidInputException("The ECDF is not defined at NaN.");
        }
        return quantiles.ecdf(t);
    }

    /** Returns each replicate's statistic, in the order of the replicates; infinity for one that failed. */
    public double[] statistics() {
        return outcomes.statistics();
    }

    /** Returns the cause of each failed replicate, by its index in {@link #statistics}. */
    public SortedMap<Integer, String> failures() {
        return outcomes.failures();
    }

    /** Returns how many draws had only zero weights, in the sample or in a stratum, and were made again. */
    public long redraws() {
        return outcomes.redraws();
    }

    /** Returns the chance that a replicate needs a second draw: p₀ⁿ for n independent weights. */
    public double allZeroProbability() {
        return allZeroProbability;
    }

    /** Returns the scale c of the weights; 1 for a method that draws none. */
    public double scale() {
        return scale;
    }

    /** Returns the method that was used. */
    public Method method() {
        return Method.of(plan.kind());
    }

    /** Returns why {@link Method#AUTO} chose this method, in words that follow "because"; empty if it did not choose. */
    public Optional<String> reason() {
        return reason;
    }

    /** Returns the method that needs no refits, if some have failed and it can take their place. */
    public Optional<Method> alternative() {
        return MethodChoice.afterFailures(plan, outcomes, fitted)
                .filter(kind -> fit.diagnostics().effectiveDimension().isPresent())
                .map(Method::of);
    }

    /** Returns the length of the blocks, if the scheme has any. */
    public OptionalInt blockLength() {
        return plan.source().blockLength(fitted.units());
    }

    /** Returns the settings, seed included. Running them again gives this result again. */
    public Bootstrap settings() {
        return settings;
    }

    /** Returns the time of all the work after {@link Fit#time the fit}, its preparation included. */
    public Duration replicateTime() {
        return replicateTime;
    }

    /**
     * Returns intervals for each entry of the estimate.
     *
     * @throws InvalidInputException unless the replicates' estimates {@link Bootstrap#withKeptEstimates were kept}
     */
    public Intervals intervals() {
        return new Intervals(kept().ofEntries(), biasDivisor());
    }

    /**
     * Returns intervals for a function of the estimate, such as a ratio of coefficients or a trace. A replicate at
     * which it is not finite counts as failed.
     *
     * @throws InvalidInputException unless the replicates' estimates {@link Bootstrap#withKeptEstimates were kept}
     */
    public Intervals intervals(String name, ToDoubleFunction<? super P> function) {
        return new Intervals(kept().ofFunction(name, function), biasDivisor());
    }

    /**
     * Returns simultaneous bands for several functions of the estimate, such as a fitted curve on a grid. They are scaled by
     * the replicates' standard deviations. For the entries themselves, {@link Bootstrap#bands} needs less memory and fewer
     * observations.
     *
     * @param functions gives one value for each name
     * @throws InvalidInputException unless the replicates' estimates {@link Bootstrap#withKeptEstimates were kept}
     */
    public Bands bands(List<String> names, Function<? super P, double[]> functions) {
        Deviations deviations = kept().deviations(names, functions);
        return new Bands(BandReplicates.of(deviations, deviations.estimates(), plan.kind(), outcomes));
    }

    /**
     * Returns an interval for each {@linkplain org.baryboot.api.description.Fact#measures measure} among the {@linkplain Fit#facts facts}. On first use
     * they take refits of their own, under any method. They allow for bias and skewness, so the estimate need not be at their
     * centre, and are infinite if too many refits failed.
     */
    public List<Interval> factIntervals(double level) {
        return Intervals.ofFacts(facts.get(), new int[] {1}, level);
    }

    private double biasDivisor() {
        return method() == Method.REFIT ? scale : 1;
    }

    private KeptEstimates<P> kept() {
        if (!keptEstimates) {
            throw new InvalidInputException("This needs each replicate's estimate, which the run did not keep;"
                    + " run it withKeptEstimates(true). Bootstrap.bands does not need them.");
        }
        return new KeptEstimates<>(fitted, plan, outcomes, scale);
    }

    /** Returns all reasons for caution, in whole sentences: the estimator's, the replicates' and the diagnostics'. */
    public List<String> warnings() {
        return warnings.get();
    }

    private List<String> findWarnings() {
        List<String> all = new ArrayList<>(fit.warnings());
        all.addAll(outcomes.warnings());
        all.addAll(MethodChoice.warnings(plan, outcomes, fitted.units(), List.of(fitted)));
        if (quantiles.at(1) == 0) {
            all.add("No replicate differs from the estimate, so the set is a single point. The data are constant"
                    + " or heavily tied, and say nothing about the spread in the population.");
        }
        all.addAll(plan.warnings(fitted.sample()));
        all.addAll(fit.diagnostics().warnings(plan));
        if (settings.scheme().isEmpty()) {
            WeightScale.warning(fitted, outcomes, scale).ifPresent(all::add);
        }
        all.addAll(doubtfulEntries());
        return List.copyOf(all);
    }

    private List<String> doubtfulEntries() {
        if (!fit.hasInfluence()) {
            return keptEstimates
                    ? DoubtfulEntries.tied(kept().ofEntries().deviations()).stream()
                            .toList()
                    : List.of();
        }
        return fit.diagnostics().effectiveDimension().isEmpty()
                ? List.of()
                : DoubtfulEntries.of(fitted, method() == Method.WILD);
    }

    /** Returns the diagnostics of the set at one level, in whole sentences. They add to the {@link #warnings}. */
    public List<String> summary(double level) {
        List<String> sentences = new ArrayList<>();
        double radius = radius(level);
        if (Double.isInfinite(radius)) {
            sentences.add("So many replicates failed that the radius is infinite.");
        } else if ((1 - level) * outcomes.count() < FEWEST_IN_TAIL - 0.5) {
            sentences.add("There are too few replicates for this level; use at least "
                    + Math.round(FEWEST_IN_TAIL / (1 - level)) + ".");
        } else if (Double.isInfinite(radiusError(level))) {
            sentences.add("So many replicates failed that another seed could make the radius infinite.");
        } else if (radius > 0) {
            sentences.add(Words.format(
                    "The Monte Carlo error of the radius is about %.2g (%.1f%%); four times the replicates halve it.",
                    radiusError(level), 100 * radiusError(level) / radius));
        }
        sentences.addAll(fit.diagnostics().summary());
        if (method() == Method.CALIBRATED) {
            sentences.add(SignFlips.CAVEAT);
        } else if (fit.diagnostics().hasManyDirections() && plan.isIndependent()) {
            sentences.add("With so many directions for the size of the sample, this set is probably larger than it"
                    + " needs to be; the method calibrated corrects for that.");
        } else if (plan.kind().drawsWeights()
                && plan.isIndependent()
                && fit.hasInfluence()
                && fitted.units().count() <= SampleSizes.MOST_TO_RECOMMEND_AUTO
                && reason.isEmpty()) {
            sentences.add("In a sample of this size the method auto mostly comes closer to the stated level.");
        }
        return List.copyOf(sentences);
    }
}
