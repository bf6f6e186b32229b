package org.baryboot.estimation;

import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Replicate;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.bands.BandsJob;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.comparison.GroupTerm;
import org.baryboot.estimation.confidence.BootstrapJob;
import org.baryboot.estimation.confidence.MethodChoice;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.design.TimeBlocks;
import org.baryboot.estimation.diagnosis.SerialDependence;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.regression.LinearModel;
import org.baryboot.estimation.replicate.Plan;
import org.baryboot.estimation.replicate.ReplicateKind;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.replicate.SignFlips;
import org.baryboot.estimation.term.ObservedResponses;
import org.baryboot.estimation.term.Responses;
import org.baryboot.estimation.term.Tangents;
import org.baryboot.estimation.weights.ChosenBlocks;
import org.baryboot.estimation.weights.Dependence;
import org.baryboot.estimation.weights.GivenWeights;
import org.baryboot.estimation.weights.SchemeSource;
import org.baryboot.estimation.weights.WeightSource;
import org.jspecify.annotations.Nullable;

/**
 * The settings of a bootstrap, and the ways to run it. It is immutable: each {@code with} method checks its argument
 * and returns a changed copy.
 *
 * <pre>{@code
 * ConfidenceSet<P> set = Bootstrap.using(scheme).withSeed(1).run(estimator, sample);
 * double radius = set.radius(0.95);
 * }</pre>
 *
 * <p>Replicate m depends only on the data, the weights' source, the method, the tolerance, the seed and m. So every
 * runner and number of threads gives the same bits, and a longer run begins with a shorter one. To cancel a run,
 * interrupt its thread; it then throws {@link CancellationException}.
 */
public final class Bootstrap {
    private static final int DEFAULT_REPLICATES = 1000;
    static final double DEFAULT_TOLERANCE = 1e-4;
    private static final int COORDINATES_KEPT_UNASKED = 64;
    private static final int BYTES_PER_REPLICATE = 64;
    private static final int TIMED_REFITS = 5;

    // Written only on a new copy, before anyone else sees it; the final field of the holder publishes them safely.
    private static final class Settings {
        WeightSource resampling;
        int replicates;
        long seed;
        double tolerance = DEFAULT_TOLERANCE;
        OptionalDouble exactLevel = OptionalDouble.empty();

        @Nullable
        Method method;

        @Nullable
        Boolean keepsEstimates;

        Localisation localisation = Localisation.NONE;
        boolean locatesEstimate = true;
        ReplicateRunner runner = new ThreadedRunner();
        Progress progress = (done, total) -> {};

        Settings(WeightSource resampling, int replicates, long seed) {
            this.resampling = resampling;
            this.replicates = replicates;
            this.seed = seed;
        }

        Settings copy() {
            Settings copy = new Settings(resampling, replicates, seed);
            copy.tolerance = tolerance;
            copy.exactLevel = exactLevel;
            copy.method = method;
            copy.keepsEstimates = keepsEstimates;
            copy.localisation = localisation;
            copy.locatesEstimate = locatesEstimate;
            copy.runner = runner;
            copy.progress = progress;
            return copy;
        }
    }

    private final Settings settings;

    private Bootstrap(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns a bootstrap that draws weights from a scheme, one for each cluster where the sample has clusters, and
     * separately in each stratum. The defaults are 1,000 replicates, a random seed, the tolerance 1e-4 and all
     * processors.
     */
    public static Bootstrap using(WeightScheme scheme) {
        return starting(new SchemeSource(Objects.requireNonNull(scheme)), DEFAULT_REPLICATES);
    }

    /**
     * Returns a bootstrap in blocks whose length the sample chooses: ten times the mean lag at which its observations depend on each
     * other, and at most an eighth of them. The replicates are widened for the dependence between blocks, and for their number.
     *
     * @param schemes gives the block scheme of a length, as {@code Schemes::movingBlock} does
     */
    public static Bootstrap usingBlocks(IntFunction<WeightScheme> schemes) {
        return starting(new ChosenBlocks(Objects.requireNonNull(schemes)), DEFAULT_REPLICATES);
    }

    /**
     * Returns a bootstrap with one replicate for each row of weights, and c = 1. The rows are multiplied by the
     * sample's own weights and otherwise used as given, so they must respect any clusters and strata themselves.
     *
     * @throws InvalidInputException if a row is all zero, or has a weight that is negative or not finite
     */
    public static Bootstrap usingWeights(double[][] rows) {
        return usingWeights(rows, 1);
    }

    /**
     * Returns a bootstrap with {@link #usingWeights(double[][]) given weights} whose replicates move c times as far as the
     * estimate errs. For the r rows of a jackknife c is 1 / √(r − 1), and for Fay's method 1 − ρ.
     */
    public static Bootstrap usingWeights(double[][] rows, double scale) {
        return starting(new GivenWeights(rows, scale), rows.length);
    }

    private static Bootstrap starting(WeightSource resampling, int replicates) {
        // A short seed is easy to retype, and survives any JSON reader.
        return new Bootstrap(new Settings(resampling, replicates, new SplittableRandom().nextInt(Integer.MAX_VALUE)));
    }

    private Bootstrap with(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Bootstrap(copy);
    }

    /** Returns this bootstrap with a seed. */
    public Bootstrap withSeed(long seed) {
        return with(copy -> copy.seed = seed);
    }

    /** Returns this bootstrap with a number of replicates: at least 1, and no more than the rows of given weights. */
    public Bootstrap withReplicates(int replicates) {
        if (replicates < 1) {
            throw new InvalidInputException("The number of replicates must be at least 1, not " + replicates + ".");
        }
        if (settings.resampling instanceof GivenWeights given && replicates > given.count()) {
            throw new InvalidInputException("The replicate weights have " + given.count() + " rows, too few for "
                    + replicates + " replicates. Give more rows, or leave the number of replicates unset.");
        }
        Heap.require(
                (double) BYTES_PER_REPLICATE * replicates,
                replicates + " replicates",
                new Remedy.Action("ask for fewer"));
        return with(copy -> copy.replicates = replicates);
    }

    /**
     * Returns this bootstrap with a method. Without one, confidence sets use {@link Method#REFIT}; bands and
     * comparisons use {@link Method#WILD} for a regression, {@link Method#CALIBRATED} where it applies, and else {@code REFIT}.
     *
     * @throws InvalidInputException if the method would ignore a block scheme or given weights
     */
    public Bootstrap withMethod(Method method) {
        plan(settings.resampling, method.kind(), false);
        return with(copy -> copy.method = method);
    }

    /** Returns this bootstrap with the relative error allowed in each refit's statistic and in influence values, between 0 and 1. */
    public Bootstrap withTolerance(double tolerance) {
        if (!(tolerance > 0 && tolerance < 1)) {
            throw new InvalidInputException(
                    "The tolerance must lie strictly between 0 and 1, such as 1e-4; it is " + tolerance + ".");
        }
        return with(copy -> copy.tolerance = tolerance);
    }

    /**
     * Returns this bootstrap making the {@linkplain ConfidenceSet#radius radius} at one level right to 1e-4, however loose the tolerance is.
     * The few refits that lie within the tolerance of the radius are solved again, so these {@linkplain ConfidenceSet#statistics statistics}
     * also depend on the others.
     */
    public Bootstrap withExactRadius(double level) {
        OptionalDouble checked = OptionalDouble.of(Quantiles.checkedLevel(level));
        return with(copy -> copy.exactLevel = checked);
    }

    /**
     * Returns this bootstrap keeping, or not, each replicate's estimate, which {@link ConfidenceSet#intervals} needs.
     * By default they are kept if the parameter has at most 64 coordinates.
     */
    public Bootstrap withKeptEstimates(boolean kept) {
        return with(copy -> copy.keepsEstimates = kept);
    }

    /**
     * Returns this bootstrap also testing, in regressions and comparisons, the mean {@link Effect} on the links within
     * each network and between each two.
     *
     * @param networks the network of each node, in the order of the nodes; empty for none
     */
    public Bootstrap withNetworks(List<String> networks) {
        return with(
                copy -> copy.localisation = new Localisation(List.copyOf(networks), copy.localisation.thresholds()));
    }

    /**
     * Returns this bootstrap also testing, in regressions and comparisons, the connected components of the links whose t
     * value exceeds a positive threshold, as the network-based statistic does. Choose it before looking at the data.
     */
    public Bootstrap withComponentThreshold(double threshold) {
        if (!(threshold > 0 && Double.isFinite(threshold))) {
            throw new InvalidInputException(
                    "The threshold of components is a positive t value, such as 3; it is " + threshold + ".");
        }
        return withThresholds(List.of(threshold));
    }

    /** Returns this bootstrap testing components at the thresholds 2, 2.5, 3, 3.5 and 4, with p-values that allow for all five. */
    public Bootstrap withAutomaticComponentThreshold() {
        return withThresholds(Localisation.AUTOMATIC_THRESHOLDS);
    }

    private Bootstrap withThresholds(List<Double> thresholds) {
        return with(copy -> copy.localisation = new Localisation(copy.localisation.networks(), thresholds));
    }

    /**
     * Returns this bootstrap computing at once, as by default, or only on first use, where the estimate itself changes in a
     * regression of matrices or graphs: {@link TermTest#effects} and {@link TermTest#overallPValue}. A program that reports
     * the {@linkplain TermTest#observed observed} links saves half of the draws by declining. No number depends on it.
     */
    public Bootstrap withEstimateEffects(boolean atOnce) {
        return with(copy -> copy.locatesEstimate = atOnce);
    }

    /** Returns this bootstrap on a {@link ThreadedRunner} with this many threads. */
    public Bootstrap withThreads(int threads) {
        return withRunner(new ThreadedRunner(threads));
    }

    /** Returns this bootstrap on a runner. One that leaves the JVM needs the estimator and scheme of a {@link Catalog}. */
    public Bootstrap withRunner(ReplicateRunner runner) {
        Objects.requireNonNull(runner);
        return with(copy -> copy.runner = runner);
    }

    /** Returns this bootstrap with a listener. A comparison counts its bootstrap and then its permutations. */
    public Bootstrap withProgress(Progress progress) {
        Objects.requireNonNull(progress);
        return with(copy -> copy.progress = progress);
    }

    /** Returns the seed, which was chosen at random unless one was given. */
    public long seed() {
        return settings.seed;
    }

    /** Returns the number of replicates. */
    public int replicates() {
        return settings.replicates;
    }

    /** Returns the relative error allowed in each refit's statistic. */
    public double tolerance() {
        return settings.tolerance;
    }

    /** Returns the method, if one was named. */
    public Optional<Method> method() {
        return Optional.ofNullable(settings.method);
    }

    /** Returns the scheme; empty for given weights. Blocks that are {@linkplain #usingBlocks still to be chosen} have the length 1. */
    public Optional<WeightScheme> scheme() {
        return settings.resampling.scheme();
    }

    /** Returns the network of each node; empty if none were given. */
    public List<String> networks() {
        return settings.localisation.networks();
    }

    /** Returns the threshold of components, if one was given. */
    public OptionalDouble componentThreshold() {
        List<Double> thresholds = componentThresholds();
        return thresholds.size() == 1 ? OptionalDouble.of(thresholds.get(0)) : OptionalDouble.empty();
    }

    /** Returns all thresholds of components: none, the one that was given, or the automatic ones. */
    public List<Double> componentThresholds() {
        return settings.localisation.thresholds();
    }

    /** Returns the runner. */
    public ReplicateRunner runner() {
        return settings.runner;
    }

    /**
     * Fits, and returns the confidence set around the estimate.
     *
     * @throws InvalidInputException if the sample does not suit the estimator, the scheme or the method
     * @throws NumericalException if the estimate itself fails; a replicate that fails is only counted
     */
    public <P, X> ConfidenceSet<P> run(Estimator<P, X> estimator, Sample<X> sample) {
        // Refuses a bad design before the fit has taken its time.
        source(sample).on(sample, ResamplingUnits.of(sample), seed());
        return run(Fit.of(estimator, sample, runner().loop()));
    }

    /** Returns the confidence set around a fit that was made before. */
    public <P> ConfidenceSet<P> run(Fit<P> fit) {
        int dimension = fit.space().dimension();
        FittedModel<P> fitted = fit.fitted();
        WeightSource source = source(fitted.sample(), List.of(fitted));
        MethodChoice choice = choice(List.of(fit), fitted.units(), source, () -> MethodChoice.FOR_SETS);
        Plan plan = plan(
                source,
                choice.kind(),
                settings.method == Method.AUTO && MethodChoice.isInferred(fitted, source.dependence()));
        boolean keepsEstimates = keepsEstimates(fit);
        if (keepsEstimates) {
            double bytes = (double) Double.BYTES * dimension * replicates();
            Heap.require(bytes, "Keeping every replicate's estimate", new Remedy.Action("ask for fewer replicates"));
        }
        return new ConfidenceSet<>(this, fit, plan, keepsEstimates, choice.reason());
    }

    /** Returns the {@linkplain Intervals#types types of interval} that a run around a fit will offer. */
    public List<IntervalType> intervalTypes(Fit<?> fit) {
        return IntervalType.offered(fit.fitted(), source(fit.fitted().sample()).dependence());
    }

    /** Prepares the refits around a fit, and returns the time that one then takes on one thread: the median of a few. */
    public <P> Duration timeOfRefit(Fit<P> fit) {
        IntFunction<Replicate> worker = new BootstrapJob<>(
                        fit.fitted().shipped(),
                        plan(source(fit.fitted().sample(), List.of(fit.fitted())), ReplicateKind.REFIT, false),
                        keepsEstimates(fit))
                .prepare(runner().loop())
                .get();
        long[] nanos = new long[Math.min(TIMED_REFITS, replicates())];
        for (int m = 0; m < nanos.length; m++) {
            long start = System.nanoTime();
            Replicate unused = worker.apply(m);
            nanos[m] = System.nanoTime() - start;
        }
        Arrays.sort(nanos);
        return Duration.ofNanos(nanos[nanos.length / 2]);
    }

    private boolean keepsEstimates(Fit<?> fit) {
        return Objects.requireNonNullElse(settings.keepsEstimates, fit.space().dimension() <= COORDINATES_KEPT_UNASKED);
    }

    /**
     * Returns simultaneous bands for the entries of an estimate. Where there are influence values, each replicate leaves
     * only one number behind.
     */
    public <P> Bands bands(Fit<P> fit) {
        GroupFits<P> whole = GroupFits.whole(fit.fitted().within(tolerance()));
        return new Bands(
                new BandsJob<>(whole, new int[] {1}, plan(whole, List.of(fit)).plan()).run(schedule()));
    }

    /**
     * Fits each group, and tests whether all estimate the same parameter. A cluster may span groups, as in a paired design.
     *
     * @param groups the name of each observation's group
     * @throws InvalidInputException unless there are two or more groups, each of which could be bootstrapped alone
     * @throws NumericalException if an estimate itself fails, but see {@link Comparison#obstacle}; a replicate that fails is only counted
     */
    public <P, X> Comparison<P> compare(Estimator<P, X> estimator, Sample<X> sample, List<String> groups) {
        GroupTerm term = new GroupTerm(sample, groups, Optional.empty());
        return compare(
                estimator,
                sample,
                term,
                Covariates.of(Table.empty().withText("group", groups)).testing("group"));
    }

    /**
     * Compares the groups in the one column that the covariates test. Its {@linkplain Covariates#withReference reference} comes
     * last among the groups, and the other columns and any lengths of series serve the {@linkplain ObservedTest#checks checks}.
     */
    public <P, X> Comparison<P> compareBy(Estimator<P, X> estimator, Sample<X> sample, Covariates groups) {
        return compare(estimator, sample, groups.groups(sample), groups);
    }

    private <P, X> Comparison<P> compare(
            Estimator<P, X> estimator, Sample<X> sample, GroupTerm term, Covariates known) {
        ParallelLoop loop = runner().loop();
        Optional<ObservedResponses<?>> observed =
                source(term.resampled()).dependence().isNone()
                        ? observed(estimator, sample, term.adjustment())
                        : Optional.empty();
        // A group's complaint says more than the whole sample's, so the groups come first.
        Lazy<Fit<P>> pooled = new Lazy<>(() -> Fit.of(estimator, sample, loop));
        Attempt<GroupFits<P>> fits = Attempt.of(() -> GroupFits.fit(
                                estimator,
                                sample,
                                term.partition(),
                                () -> pooled.get().fitted(),
                                loop)
                        .within(tolerance(), loop))
                .requiredUnless(observed.isPresent());
        return new Comparison<>(this, term, fits, pooled, observed, known.study(term));
    }

    /**
     * Fits, and tests whether the observations change with covariates. The draws are signs, so the scheme, the method and
     * the tolerance play no part. Clusters and weights are respected.
     *
     * @throws InvalidInputException if the covariates are collinear or rest on single observations, if the estimator has
     *     no influence values, or under strata, a block scheme or given weights
     * @throws NumericalException if the estimate itself fails; but see {@link Regression#obstacle}
     */
    public <P, X> Regression<P> regress(Estimator<P, X> estimator, Sample<X> sample, Covariates covariates) {
        Dependence dependence =
                sample.crossedClusters().isEmpty() ? settings.resampling.dependence() : Dependence.CROSSED;
        if (!dependence.isNone()) {
            throw new InvalidInputException(
                    "A regression draws its own signs, and would ignore " + dependence + ". "
                            + (dependence == Dependence.CROSSED
                                    ? "Give one kind as the clusters, and adjust for the other."
                                    : "Put the observations that depend on each other in clusters, or in blocks of the covariates."));
        }
        // Refuses a bad design before the fit has taken its time.
        LinearModel model = covariates.model(sample);
        Optional<ObservedResponses<?>> observed = observed(estimator, sample, Responses.Adjustment.NONE);
        if (!covariates.hasBlocks()) {
            boolean isCohort = observed.isPresent()
                    && sample.size() >= SampleSizes.FEWEST_IN_COHORT
                    && sample.clusters().isEmpty();
            return regress(
                    estimator,
                    sample,
                    new Regression.Setup(
                            covariates,
                            isCohort ? covariates.model(sample, true) : model,
                            observed,
                            OptionalInt.empty(),
                            List.of()));
        }
        ParallelLoop loop = runner().loop();
        Responses responses = observed.isPresent()
                ? observed.get()
                : new Tangents(
                        Regression.checked(Fit.of(estimator, sample, loop))
                                .fitted()
                                .shipped(),
                        Responses.Adjustment.NONE);
        int needed = TimeBlocks.needed(model.tested().get(0).design().clusterResiduals(responses.measured(loop)));
        int length = covariates.blockLength(needed);
        Sample<X> blocks = TimeBlocks.of(sample, length);
        return regress(
                estimator,
                blocks,
                new Regression.Setup(
                        covariates,
                        covariates.model(blocks),
                        observed,
                        OptionalInt.of(length),
                        TimeBlocks.warning(length, needed).stream().toList()));
    }

    private <P, X> Regression<P> regress(Estimator<P, X> estimator, Sample<X> sample, Regression.Setup setup) {
        return new Regression<>(
                this,
                Attempt.of(() -> Regression.checked(Fit.of(estimator, sample, runner().loop())))
                        .requiredUnless(setup.observed().isPresent()),
                setup);
    }

    private <X> Optional<ObservedResponses<?>> observed(
            Estimator<?, X> estimator, Sample<X> sample, Responses.Adjustment adjustment) {
        Optional<ObservedResponses<?>> observed = ObservedResponses.of(estimator, sample, adjustment);
        observed.ifPresent(responses ->
                localisation().check(Optional.of(responses.offered().layout())));
        return observed;
    }

    OptionalDouble exactLevel() {
        return settings.exactLevel;
    }

    boolean locatesEstimate() {
        return settings.locatesEstimate;
    }

    Localisation localisation() {
        return settings.localisation;
    }

    /** A plan, and why the method auto chose it. */
    record Chosen(Plan plan, Optional<String> reason) {}

    /** Returns the plan of bands or of a comparison, given the fits of the groups. */
    <P> Chosen plan(GroupFits<P> groups, List<Fit<P>> fits) {
        List<FittedModel<P>> models = groups.fits(runner().loop());
        WeightSource source = source(groups.design(), models);
        MethodChoice choice = choice(
                fits,
                groups.units(),
                source,
                () -> MethodChoice.forContrasts(models, groups.units(), source.dependence()));
        if (choice.kind() == ReplicateKind.CALIBRATED) {
            SignFlips.requireEnough(groups.design(), groups.units());
        }
        boolean isRevised = settings.method == null
                ? MethodChoice.isInferred(models.get(0), source.dependence())
                : settings.method == Method.AUTO;
        return new Chosen(plan(source, choice.kind(), isRevised), choice.reason());
    }

    private <P> MethodChoice choice(
            List<Fit<P>> fits, ResamplingUnits units, WeightSource source, Supplier<MethodChoice> byDefault) {
        if (settings.method != Method.AUTO) {
            return settings.method == null ? byDefault.get() : MethodChoice.named(settings.method.kind());
        }
        return MethodChoice.automatic(
                fits.stream().map(Fit::fitted).toList(),
                units,
                source.dependence(),
                () -> fits.stream()
                        .mapToDouble(
                                fit -> fit.diagnostics().effectiveDimension().orElse(1))
                        .min()
                        .orElseThrow());
    }

    /** Returns the weights for a design before its fit, when any blocks still have the length 1. */
    private WeightSource source(Sample<?> design) {
        return settings.resampling.settledFor(design, () -> 1);
    }

    private WeightSource source(Sample<?> design, List<? extends FittedModel<?>> fits) {
        return settings.resampling.settledFor(design, () -> SerialDependence.neededLength(fits));
    }

    private Plan plan(WeightSource source, ReplicateKind kind, boolean isRevised) {
        return new Plan(source, kind, settings.seed, settings.tolerance, isRevised);
    }

    Schedule schedule() {
        return new Schedule(settings.replicates, settings.runner, settings.progress::update);
    }
}
