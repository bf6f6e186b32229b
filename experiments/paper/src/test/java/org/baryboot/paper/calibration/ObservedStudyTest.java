package org.baryboot.paper.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.classical.Table;
import org.baryboot.geometry.MatrixMeans;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The level of the tests of observed links, on samples whose groups have the same mean entries and differ in all else.
 * In every design with two groups, the first has three tenths of the subjects.
 */
class ObservedStudyTest {
    private static final List<String> TESTS =
            List.of("headline", "entries", "discoveries", "networks", "components", "nodes");
    private static final int NETWORKS = 6;
    private static final double THRESHOLD = 3;
    /** The largest samples take most of the time, and get half of the draws and fewer trials. */
    private static final int LARGE = 100;

    /** Tuning has other sizes, nodes and seeds than the reported study. */
    private static final int REGIONS = Study.IS_TUNING ? 24 : Study.IS_FULL ? 30 : 12;

    private static final List<Integer> SIZES =
            Study.IS_TUNING ? List.of(16, 36, 120) : Study.IS_FULL ? List.of(20, 50, 200) : List.of(20);

    enum Series {
        SMALL_GROUP_HALF_AS_LONG(RealSeries.Pipeline.PLAIN),
        SMALL_GROUP_CENSORED(RealSeries.Pipeline.PLAIN),
        BAND_PASSED(RealSeries.Pipeline.BAND_PASSED),
        GLOBAL_SIGNAL_REMOVED(RealSeries.Pipeline.GLOBAL_SIGNAL_REMOVED),
        MIXED_UNITS(RealSeries.Pipeline.MIXED_UNITS);

        final RealSeries.Pipeline pipeline;

        Series(RealSeries.Pipeline pipeline) {
            this.pipeline = pipeline;
        }
    }

    enum Connectomes {
        EQUAL_SPREADS,
        SMALL_GROUP_WIDER,
        SMALL_GROUP_NARROWER,
        SMALL_GROUP_FEWER_SEEDS
    }

    static Stream<Arguments> matrices() {
        return atEachSize(NullSample.Design.values());
    }

    static Stream<Arguments> series() {
        return atEachSize(Series.values());
    }

    static Stream<Arguments> graphs() {
        return atEachSize(Connectomes.values());
    }

    static List<Integer> sizes() {
        return SIZES;
    }

    private static Stream<Arguments> atEachSize(Enum<?>[] designs) {
        return Stream.of(designs).flatMap(design -> SIZES.stream().map(n -> Arguments.of(design, n)));
    }

    /** The designs take turns between the two sets of correlation matrices. */
    @ParameterizedTest
    @MethodSource
    void matrices(NullSample.Design design, int n) {
        String data =
                List.of(NullSample.Design.values()).indexOf(design) % 2 == (Study.IS_TUNING ? 1 : 0) ? "fmri" : "abide";
        Population population = Population.of(data, REGIONS);
        boolean spreadsAreEqual =
                design == NullSample.Design.EQUAL_SPREADS || design.name().startsWith("TWO_SCANS");
        Study.Rates rates =
                holdsItsLevel(data + ", " + Words.name(design), n, spreadsAreEqual ? 200 : 40, (random, bootstrap) -> {
                    NullSample sample = new NullSample(design, n, population.matrices.size(), true, random);
                    return test(
                            bootstrap,
                            MatrixMeans.euclidean(),
                            sample.matrices(population::mixedEntries),
                            sample.covariates());
                });
        if (spreadsAreEqual) {
            rates.assertAtMost("spread", Study.LEVEL);
        }
    }

    /** But for the censored one, the small group's series are half as long in every design. */
    @ParameterizedTest
    @MethodSource
    void series(Series design, int n) {
        RealSeries source = new RealSeries(design.pipeline, REGIONS);
        holdsItsLevel(
                "series, " + Words.name(design),
                n,
                (random, bootstrap) -> test(
                        bootstrap,
                        MatrixMeans.euclidean(),
                        Simulated.sample(n, i -> source.recording(kept(design, isInSmallGroup(i, n), random), random)),
                        twoGroups(n)));
    }

    private static IntPredicate kept(Series design, boolean isInSmallGroup, Random random) {
        double censored = isInSmallGroup ? 0.2 + 0.5 * random.nextDouble() : 0.1 * random.nextDouble();
        return design == Series.SMALL_GROUP_CENSORED
                ? t -> random.nextDouble() > censored
                : t -> !isInSmallGroup || t < RealSeries.LENGTH / 2;
    }

    @ParameterizedTest
    @MethodSource
    void graphs(Connectomes design, int n) {
        RealGraphs source = RealGraphs.mice(REGIONS, Study.IS_TUNING ? 3 : 6);
        holdsItsLevel("mice, " + Words.name(design), n, (random, bootstrap) -> {
            Sample<Graph> sample = Simulated.sample(n, i -> {
                boolean small = isInSmallGroup(i, n);
                boolean narrow = design == (small ? Connectomes.SMALL_GROUP_NARROWER : Connectomes.SMALL_GROUP_WIDER);
                double seeds = small && design == Connectomes.SMALL_GROUP_FEWER_SEEDS ? 0.25 : 1;
                return source.recounted(source.mixed(narrow ? 2 : 1, random), seeds, random);
            });
            return test(bootstrap, Graphs.euclideanMean(), sample, twoGroups(n));
        });
    }

    /** There is a level for every four subjects, up to 15. */
    @ParameterizedTest
    @MethodSource("sizes")
    void aFactorOfManyLevels(int n) {
        Population population = Population.of("abide", REGIONS);
        int members = population.matrices.size();
        Covariates site = Covariates.of(Table.empty().withText("x", Simulated.labels(n, i -> i % Math.min(15, n / 4))))
                .testing("x");
        holdsItsLevel(
                "abide, many levels",
                n,
                (random, bootstrap) -> test(
                        bootstrap,
                        MatrixMeans.euclidean(),
                        Simulated.sample(n, i -> population.matrices.get(random.nextInt(members))),
                        site));
    }

    /** In the small group, which is also wider, the links between the first two networks are higher by 0.3. */
    @ParameterizedTest
    @MethodSource("sizes")
    void aChangeInSomeLinksIsNotReportedInOthers(int n) {
        String setting = "abide, some links change, n = " + n;

        Population population = Population.of("abide", REGIONS);
        MatrixLayout layout = population.matrices.get(0).layout();
        IntPredicate changes = k -> network(layout.row(k)) == 0 && network(layout.column(k)) == 1;
        Study.Rates rates = Study.run(setting, 40, n > LARGE ? 600 : 1000, (random, bootstrap, events) -> {
            Sample<HermitianMatrix> sample = Simulated.sample(n, i -> {
                boolean small = isInSmallGroup(i, n);
                int members = population.matrices.size();
                double[] entries = population
                        .mixedEntries(
                                Vectors.times(small ? 1 : 2.0 / 3, Vectors.axis(members, random.nextInt(members))))
                        .entries();
                Arrays.setAll(entries, k -> entries[k] + (small && changes.test(k) ? 0.3 : 0));
                return HermitianMatrix.of(layout.realPart(entries));
            });
            ObservedTest test = test(bootstrap, MatrixMeans.euclidean(), sample, twoGroups(n));
            Effect effect = test.effects().get(0);
            double[] q = effect.qValues();
            int[] discoveries = IntStream.range(0, q.length)
                    .filter(k -> q[k] <= Study.LEVEL)
                    .toArray();
            double[] p = effect.pValues();
            events.put("found", test.pValue() <= Study.LEVEL);
            events.put("entries", IntStream.range(0, p.length).anyMatch(k -> !changes.test(k) && p[k] <= Study.LEVEL));
            // The chance that a discovery picked at random is false is the false discovery rate.
            events.put(
                    "discoveries",
                    discoveries.length > 0 && !changes.test(discoveries[random.nextInt(discoveries.length)]));
            events.put(
                    "networks",
                    effect.networks(0.95).stream()
                            .anyMatch(block ->
                                    !(block.first() + block.second()).equals("01") && block.pValue() <= Study.LEVEL));
            events.put(
                    "components",
                    effect.components().stream()
                            .anyMatch(found -> found.pValue() <= Study.LEVEL
                                    && found.entries().stream().noneMatch(changes::test)));
            events.put(
                    "nodes",
                    IntStream.range(0, REGIONS)
                            .anyMatch(node -> network(node) > 1
                                    && effect.nodes().get(node).pValue() <= Study.LEVEL));
        });
        TESTS.stream().skip(1).forEach(test -> rates.assertAtMost(test, Study.LEVEL));
    }

    private static boolean isInSmallGroup(int subject, int n) {
        return subject < 0.3 * n;
    }

    private static int network(int node) {
        return node * NETWORKS / REGIONS;
    }

    private static Covariates twoGroups(int n) {
        return Covariates.of(Table.empty().withText("x", Simulated.labels(n, i -> isInSmallGroup(i, n) ? 1 : 0)))
                .testing("x");
    }

    /** The tests of the observed entries are the same under every estimator, and the plain mean is the quickest. */
    private static <X> ObservedTest test(
            Bootstrap bootstrap, Estimator<X, X> mean, Sample<X> sample, Covariates covariates) {
        return bootstrap
                .withReplicates(Math.min(sample.size() > LARGE ? 199 : 399, bootstrap.replicates()))
                .withEstimateEffects(false)
                .withNetworks(Simulated.labels(REGIONS, ObservedStudyTest::network))
                .withComponentThreshold(THRESHOLD)
                .regress(mean, sample, covariates)
                .test("x")
                .observed()
                .orElseThrow();
    }

    private static Study.Rates holdsItsLevel(String design, int n, BiFunction<Random, Bootstrap, ObservedTest> trial) {
        return holdsItsLevel(design, n, 40, trial);
    }

    private static Study.Rates holdsItsLevel(
            String design, int n, int quickTrials, BiFunction<Random, Bootstrap, ObservedTest> trial) {
        String setting = design + ", n = " + n;
        Study.Rates rates = Study.run(setting, quickTrials, n > LARGE ? 600 : 1000, (random, bootstrap, events) -> {
            ObservedTest test = trial.apply(random, bootstrap);
            List<Effect> effects = test.effects();
            events.put("headline", test.pValue() <= Study.LEVEL);
            events.put("whole", test.wholePValue() <= Study.LEVEL);
            events.put("entries", effects.stream().anyMatch(effect -> Study.anyRejects(effect.pValues())));
            events.put("discoveries", effects.stream().anyMatch(effect -> Study.anyRejects(effect.qValues())));
            Study.recordNetworksAndComponents(effects, events);
            events.put(
                    "nodes",
                    effects.stream()
                            .flatMap(effect -> effect.nodes().stream())
                            .anyMatch(node -> node.pValue() <= Study.LEVEL));
            events.put("spread", test.spreadPValue().orElse(1) <= Study.LEVEL);
        });
        TESTS.forEach(test -> rates.assertAtMost(test, Study.LEVEL));
        return rates;
    }
}
