package org.baryboot.paper.calibration;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.Curve;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.review.Check;
import org.baryboot.geometry.MatrixFunctions;
import org.baryboot.geometry.MatrixMeans;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often the checks catch a wrong headline and disturb a sound one, and the level of what comes with them. */
class ModelStudyTest {
    private static final double CONFIDENCE = 1 - Study.LEVEL;

    /** Tuning has the other data set, fewer regions and smaller samples. */
    private static final String DATA = Study.IS_TUNING ? "fmri" : "abide";

    private static final int REGIONS = Study.IS_TUNING ? 12 : Study.IS_FULL ? 20 : 8;
    private static final double SIZE = Study.IS_TUNING || !Study.IS_FULL ? 0.8 : 1;

    private static Population population() {
        return Population.of(DATA, REGIONS);
    }

    private static Regression<HermitianMatrix> regress(
            Bootstrap bootstrap, Sample<HermitianMatrix> sample, Covariates covariates) {
        return withAllDraws(bootstrap.withReplicates(Math.min(199, bootstrap.replicates())), sample, covariates);
    }

    private static Regression<HermitianMatrix> withAllDraws(
            Bootstrap bootstrap, Sample<HermitianMatrix> sample, Covariates covariates) {
        return bootstrap.withEstimateEffects(false).regress(MatrixMeans.euclidean(), sample, covariates);
    }

    static void record(CheckedSample sample, Bootstrap bootstrap, Map<String, Boolean> events) {
        ObservedTest test = regress(bootstrap, sample.matrices(), sample.covariates())
                .test("x")
                .observed()
                .orElseThrow();
        boolean warned = !test.checks(CONFIDENCE).stream().allMatch(Check::agrees);
        events.put("finding", test.pValue() <= Study.LEVEL);
        events.put("warning", warned);
        events.put("unwarned finding", test.pValue() <= Study.LEVEL && !warned);
    }

    /** The last two designs were written after the rule was fixed, and tuning leaves them out. */
    @ParameterizedTest
    @EnumSource(CheckedSample.Confounded.class)
    void aWrongHeadlineSeldomGoesUnwarned(CheckedSample.Confounded design) {
        assumeTrue(
                !Study.IS_TUNING || List.of(CheckedSample.Confounded.values()).indexOf(design) < 3);
        Study.run(
                        DATA + ", confounded: " + Words.name(design),
                        20,
                        400,
                        (random, bootstrap, events) ->
                                record(CheckedSample.of(design, SIZE, population(), random), bootstrap, events))
                .assertAtMost("unwarned finding", 0.1);
    }

    static Stream<Arguments> soundStudies() {
        return Stream.of(CheckedSample.Sound.values())
                .flatMap(design -> Stream.of(Arguments.of(design, false), Arguments.of(design, true)));
    }

    @ParameterizedTest
    @MethodSource("soundStudies")
    void aSoundStudyIsSeldomWarned(CheckedSample.Sound design, boolean hasEffect) {
        Study.run(
                        DATA + ", sound: " + Words.name(design) + (hasEffect ? ", with an effect" : ", without"),
                        20,
                        400,
                        (random, bootstrap, events) -> record(
                                CheckedSample.of(design, hasEffect, SIZE, population(), random), bootstrap, events))
                .assertAtMost("warning", Study.LEVEL);
    }

    /** Three correlated terms are tested, and the small group of the first is wider. */
    @ParameterizedTest
    @ValueSource(ints = {20, 50, 120})
    void severalTermsAndAutomaticComponentsHoldTheirLevel(int n) {
        assumeTrue(Study.IS_FULL || n == 20);
        Population population = population();
        int members = population.matrices.size();
        Study.Rates rates =
                Study.run(DATA + ", three terms, n = " + n, 40, n > 100 ? 500 : 800, (random, bootstrap, events) -> {
                    double[] group = IntStream.range(0, n)
                            .mapToDouble(i -> i < 0.3 * n ? 1 : 0)
                            .toArray();
                    double[] age = Arrays.stream(group)
                            .map(value -> value + random.nextGaussian())
                            .toArray();
                    double[] score = Arrays.stream(age)
                            .map(value -> value + random.nextGaussian())
                            .toArray();
                    Regression<HermitianMatrix> regression = withAllDraws(
                            bootstrap.withAutomaticComponentThreshold(),
                            Simulated.sample(
                                    n,
                                    i -> population.mixedEntries(Vectors.times(
                                            (2 + group[i]) / 3, Vectors.axis(members, random.nextInt(members))))),
                            Covariates.of(Table.empty()
                                            .withNumbers("group", group)
                                            .withNumbers("age", age)
                                            .withNumbers("score", score))
                                    .testing("group", "age", "score"));
                    events.put(
                            "any term alone",
                            regression.tests().stream()
                                    .anyMatch(test ->
                                            test.observed().orElseThrow().pValue() <= Study.LEVEL));
                    events.put(
                            "over all terms",
                            regression.familyPValues().values().stream().anyMatch(p -> p <= Study.LEVEL));
                    events.put(
                            "automatic components",
                            regression.test("group").observed().orElseThrow().effects().get(0).components().stream()
                                    .anyMatch(component -> component.pValue() <= Study.LEVEL));
                });
        rates.assertAtMost("over all terms", Study.LEVEL);
        rates.assertAtMost("automatic components", Study.LEVEL);
    }

    /** The links change along a normal covariate, by this multiple of one member's deviation for each standard deviation. */
    @ParameterizedTest
    @CsvSource({"40, 0", "40, 0.15", "40, 0.5", "120, 0.15", "120, 0.5"})
    void theShareAndTheMeansAreCovered(int n, double slope) {
        assumeTrue(Study.IS_FULL || n == 40);
        Population population = population();
        int members = population.matrices.size();
        ObservedEntries metric = MatrixFunctions.observed(Sample.of(population.matrices));
        double[] mean = population.mixedEntries(new double[members]).entries();
        double[] squares = population.matrices.stream()
                .map(matrix -> metric.metric().apply(Vectors.minus(matrix.entries(), mean)))
                .mapToDouble(image -> Vectors.dot(image, image))
                .toArray();
        double noise = Arrays.stream(squares).average().orElseThrow();
        Study.Rates rates =
                Study.run(DATA + ", slope " + slope + ", n = " + n, 30, 600, (random, bootstrap, events) -> {
                    int direction = random.nextInt(members);
                    double[] change = Vectors.times(slope, Vectors.axis(members, direction));
                    double[] x =
                            DoubleStream.generate(random::nextGaussian).limit(n).toArray();
                    Regression<HermitianMatrix> regression = regress(
                            bootstrap,
                            Simulated.sample(
                                    n,
                                    i -> population.mixedEntries(Vectors.plus(
                                            Vectors.axis(members, random.nextInt(members)), x[i], change))),
                            Covariates.of(Table.empty().withNumbers("x", x)).testing("x"));
                    double explained = slope * slope * squares[direction];
                    double[] atOne = population.mixedEntries(change).entries();
                    List<Interval> limits = regression.limitsAt(Map.of("x", "1"), CONFIDENCE);
                    MatrixLayout layout = metric.layout();
                    Curve curve = regression.curves(CONFIDENCE).get(0);
                    events.put(
                            "share",
                            regression
                                    .test("x")
                                    .observed()
                                    .orElseThrow()
                                    .shareLimits(CONFIDENCE)
                                    .contains(explained / (explained + noise)));
                    events.put(
                            "limits",
                            IntStream.range(0, atOne.length)
                                    .allMatch(k -> layout.isDiagonal(k)
                                            || limits.get(k).contains(atOne[k])));
                    events.put(
                            "curve",
                            IntStream.range(0, curve.places().size())
                                    .allMatch(k -> curve.means()
                                            .get(k)
                                            .contains(meanLink(
                                                    layout,
                                                    Vectors.plus(
                                                            mean,
                                                            curve.places().get(k),
                                                            Vectors.minus(atOne, mean))))));
                });
        Stream.of("share", "limits", "curve").forEach(event -> rates.assertAtLeast(event, 0.92));
    }

    private static double meanLink(MatrixLayout layout, double[] entries) {
        return IntStream.range(0, entries.length)
                .filter(k -> !layout.isDiagonal(k))
                .mapToDouble(k -> entries[k])
                .average()
                .orElseThrow();
    }

    /** The matrices and an unrelated covariate each follow an autoregression over 240 steps. */
    @ParameterizedTest
    @ValueSource(doubles = {0, 0.5, 0.8})
    void blocksAllowForTime(double persistence) {
        int n = 240;
        Population population = population();
        int members = population.matrices.size();
        double fresh = Math.sqrt(1 - persistence * persistence);
        Study.run(DATA + ", autoregression at " + persistence, 10, 400, (random, bootstrap, events) -> {
                    double[] state = Vectors.axis(members, random.nextInt(members));
                    Sample<HermitianMatrix> sample = Simulated.sample(n, i -> {
                        Vectors.scale(persistence, state);
                        state[random.nextInt(members)] += fresh;
                        return population.mixedEntries(state);
                    });
                    double[] x = DoubleStream.iterate(
                                    random.nextGaussian(), last -> persistence * last + fresh * random.nextGaussian())
                            .limit(n)
                            .toArray();
                    Covariates covariates =
                            Covariates.of(Table.empty().withNumbers("x", x)).testing("x");
                    events.put(
                            "without blocks",
                            regress(bootstrap, sample, covariates)
                                            .familyPValues()
                                            .get("x")
                                    <= Study.LEVEL);
                    Regression<HermitianMatrix> inBlocks = regress(bootstrap, sample, covariates.inAutomaticBlocks());
                    boolean found = inBlocks.familyPValues().get("x") <= Study.LEVEL;
                    boolean warned =
                            inBlocks.warnings().stream().anyMatch(warning -> warning.contains("blocks of about"));
                    events.put("automatic blocks", found);
                    events.put("warning", warned);
                    events.put("unwarned finding", found && !warned);
                })
                .assertAtMost("unwarned finding", Study.LEVEL);
    }
}
