package org.baryboot.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Method;
import org.baryboot.paper.coverage.CoverageJob;
import org.baryboot.paper.coverage.EntryChecks;
import org.baryboot.paper.coverage.Population;
import org.baryboot.paper.coverage.Procedure;
import org.baryboot.paper.coverage.StudyDesign;
import org.baryboot.paper.coverage.Trial;
import org.baryboot.schemes.Schemes;

/**
 * Measures how well confidence sets do on samples from a known population. It is immutable.
 *
 * <p>The truth θ is the estimate on the whole population. For each n, samples are drawn with replacement. The true
 * curve is the ECDF of √n · d(θ̂, θ) over as many samples as there are replicates, or curves if those are more. The
 * first of these samples are also bootstrapped, by every method and scheme, and each gives one curve: the ECDF of its
 * statistics. Where the population has clusters, n counts clusters.
 */
public final class CoverageStudy {
    // Written only on a new copy, before anyone else sees it.
    private static final class Settings {
        List<Integer> sampleSizes = List.of();
        List<Method> methods = List.of(Method.REFIT);
        Map<String, WeightScheme> schemes = Map.of("poisson", Schemes.poisson());
        int curves = 100;
        double level = 0.95;
        EntryChecks checks = EntryChecks.NONE;
        /** Holds and checks the replicates, the seed and the tolerance. */
        Bootstrap bootstrap = Bootstrap.using(Schemes.poisson());
    }

    private final Settings settings;

    private CoverageStudy(Settings settings) {
        this.settings = settings;
    }

    /**
     * Returns the study at these sample sizes with the defaults: the method refit with Poisson weights, 100 curves of
     * 1,000 replicates, the level 0.95, the tolerance 1e-4 and a random seed.
     */
    public static CoverageStudy atSampleSizes(List<Integer> sampleSizes) {
        return new CoverageStudy(new Settings()).withSampleSizes(sampleSizes);
    }

    private CoverageStudy with(Consumer<Settings> change) {
        Settings copy = new Settings();
        copy.sampleSizes = settings.sampleSizes;
        copy.methods = settings.methods;
        copy.schemes = settings.schemes;
        copy.curves = settings.curves;
        copy.level = settings.level;
        copy.checks = settings.checks;
        copy.bootstrap = settings.bootstrap;
        change.accept(copy);
        return new CoverageStudy(copy);
    }

    /** Returns this study at other sample sizes, each at least 2. */
    public CoverageStudy withSampleSizes(List<Integer> sampleSizes) {
        return with(copy -> copy.sampleSizes = Checks.sizes(sampleSizes, 2, "sample sizes"));
    }

    /** Returns this study of these methods. */
    public CoverageStudy withMethods(List<Method> methods) {
        return with(copy -> copy.methods = Checks.distinct(methods, "methods"));
    }

    /** Returns this study of these schemes, by name and in the map's order, for the methods that draw weights. */
    public CoverageStudy withSchemes(Map<String, WeightScheme> schemes) {
        Checks.distinct(List.copyOf(schemes.keySet()), "schemes");
        return with(copy -> copy.schemes = new LinkedHashMap<>(schemes));
    }

    /** Returns this study with this many bootstrapped samples of each size, at least 2. */
    public CoverageStudy withCurves(int curves) {
        if (curves < 2) {
            throw new InvalidInputException("A study needs at least 2 curves, not " + curves + ".");
        }
        return with(copy -> copy.curves = curves);
    }

    /** Returns this study with this many draws in each curve. */
    public CoverageStudy withReplicates(int replicates) {
        return with(copy -> copy.bootstrap = copy.bootstrap.withReplicates(replicates));
    }

    /** Returns this study of confidence sets at this level. */
    public CoverageStudy withLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("The level must lie strictly between 0 and 1, not " + level + ".");
        }
        return with(copy -> copy.level = level);
    }

    /** Returns this study with the relative error allowed in each refit's statistic. */
    public CoverageStudy withTolerance(double tolerance) {
        return with(copy -> copy.bootstrap = copy.bootstrap.withTolerance(tolerance));
    }

    /** Returns this study with a seed. A row's numbers do not depend on the runner, or on which other rows there are. */
    public CoverageStudy withSeed(long seed) {
        return with(copy -> copy.bootstrap = copy.bootstrap.withSeed(seed));
    }

    /** Returns this study also measuring each entry's interval, of the type that is {@link IntervalType#usualFor usual}. */
    public CoverageStudy withIntervals() {
        return with(copy -> copy.checks = new EntryChecks(true, null, copy.checks.bands()));
    }

    /** Returns this study also measuring each entry's interval of this type. */
    public CoverageStudy withIntervals(IntervalType type) {
        return with(copy -> copy.checks = new EntryChecks(true, type, copy.checks.bands()));
    }

    /** Returns this study also measuring each method's simultaneous bands. */
    public CoverageStudy withBands() {
        return with(copy -> copy.checks = new EntryChecks(copy.checks.intervals(), copy.checks.type(), true));
    }

    /** Returns the sample sizes. */
    public List<Integer> sampleSizes() {
        return settings.sampleSizes;
    }

    /** Returns the seed, which was chosen at random unless one was given. */
    public long seed() {
        return settings.bootstrap.seed();
    }

    /**
     * Runs the study as one job, with an index for each bootstrapped sample. A runner that leaves the JVM needs a
     * serializable estimator and schemes, such as those of a {@link org.baryboot.estimation.Catalog}.
     *
     * @throws InvalidInputException if the population has strata, or does not suit the estimator, a scheme or a method
     * @throws NumericalException if the population has no estimate, or at some size fewer than two samples have one
     */
    public <P, X> CoverageResult run(Estimator<P, X> estimator, Sample<X> population, ReplicateRunner runner) {
        int units = new Population<>(population).units();
        StudyDesign design = design();
        Trial[] trials = new Trial[design.trials()];
        runner.run(
                new CoverageJob<>(estimator, population, design),
                IntStream.range(0, trials.length).toArray(),
                replicate -> trials[replicate.index()] = Trial.decode(replicate, design));
        return new CoverageResult(design, Arrays.asList(trials), units);
    }

    private StudyDesign design() {
        List<Procedure> procedures = new ArrayList<>();
        for (Method method : settings.methods) {
            settings.schemes.entrySet().stream()
                    .limit(Procedure.drawsWeights(method) ? Long.MAX_VALUE : 1)
                    .forEach(scheme -> procedures.add(new Procedure(method, scheme.getKey(), scheme.getValue())));
        }
        // Refuses a method that cannot use its scheme before the population is fitted.
        procedures.forEach(Procedure::bootstrap);
        Bootstrap bootstrap = settings.bootstrap;
        double draws =
                (double) settings.curves * settings.sampleSizes.size() * procedures.size() * bootstrap.replicates();
        double bytes = 2 * Double.BYTES * draws + 256.0 * settings.curves * settings.sampleSizes.size();
        Heap.require(bytes, "The curves", new Remedy.Action("ask for fewer curves or replicates"));
        return new StudyDesign(
                settings.sampleSizes,
                List.copyOf(procedures),
                settings.curves,
                bootstrap.replicates(),
                settings.level,
                bootstrap.tolerance(),
                bootstrap.seed(),
                settings.checks);
    }
}
