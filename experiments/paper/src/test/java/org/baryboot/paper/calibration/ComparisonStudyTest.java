package org.baryboot.paper.calibration;

import static org.baryboot.paper.calibration.Simulated.groups;
import static org.baryboot.paper.calibration.Simulated.labels;
import static org.baryboot.paper.calibration.Simulated.row;
import static org.baryboot.paper.calibration.Simulated.sample;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.geometry.BuresWasserstein;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The level and the power of the default comparison, in awkward designs. */
class ComparisonStudyTest {
    private static final Estimator<double[], Row> MEAN = Estimators.mean();

    record Setting(String name, BiFunction<Random, Bootstrap, Comparison<?>> comparison) {
        @Override
        public String toString() {
            return name;
        }
    }

    static List<Setting> nulls() {
        return Study.IS_TUNING
                ? List.of(
                        gaussian(1, 1, 4, 4),
                        gaussian(1, 1, 2, 3),
                        gaussian(1, 3, 4, 16),
                        gaussian(1, 0.3, 5, 15),
                        gaussian(8, 3, 6, 18),
                        gaussian(30, 1, 5, 5),
                        gaussian(3, 2, 4, 6, 8),
                        pairs(6, 1),
                        pairs(8, 1),
                        pairs(7, 3),
                        ties(20, 4),
                        ties(50, 7),
                        rare(15, 60, 0.1),
                        rare(30, 200, 0.05),
                        lognormal(8, 24, 20),
                        gains(8, 20, 4, 0.6, 0),
                        lines(15, 0))
                : List.of(
                        gaussian(1, 1, 3, 3),
                        gaussian(1, 3, 3, 3),
                        gaussian(1, 2, 5, 25),
                        gaussian(20, 2, 8, 24),
                        gaussian(4, 2, 5, 10, 15),
                        pairs(5, 1),
                        pairs(20, 5),
                        scans(6, 4),
                        ties(30, 5),
                        rare(20, 100, 0.083),
                        lognormal(10, 30, 50),
                        gains(20, 20, 5, 0.7, 0),
                        gains(10, 30, 5, 0.7, 0),
                        lines(30, 0));
    }

    static List<Setting> effects() {
        return Study.IS_TUNING
                ? List.of(gains(12, 24, 4, 0.6, 0.4), lines(15, 1.5))
                : List.of(gains(20, 20, 5, 0.7, 0.44), lines(30, 1.3));
    }

    @ParameterizedTest
    @MethodSource("nulls")
    void aTrueNullIsSeldomRejected(Setting setting) {
        Study.Rates rates = run(setting);

        rates.assertAtMost("overall", Study.LEVEL);
        // The distance test alone makes no allowance for leverage or skewness; the manual gives its rates there.
        if (!setting.name.startsWith("lines") && !setting.name.contains("gains")) {
            rates.assertAtMost("distance", Study.LEVEL);
        }
    }

    @ParameterizedTest
    @MethodSource("effects")
    void aDifferenceThatTheDistanceHidesIsFound(Setting setting) {
        run(setting).assertAtLeast("overall", 0.8);
    }

    private static Study.Rates run(Setting setting) {
        return Study.run(setting.name, 60, 2000, (random, bootstrap, events) -> {
            Comparison<?> comparison = setting.comparison.apply(random, bootstrap);
            double least =
                    Arrays.stream(comparison.bands("a", "b").pValues()).min().orElseThrow();
            events.put("overall", comparison.overallPValue() <= Study.LEVEL);
            events.put("distance", comparison.pValue() <= Study.LEVEL);
            events.put("permutation", comparison.permutationPValue().orElseThrow() <= Study.LEVEL);
            events.put("bands", least <= Study.LEVEL);
            events.put("discoveries", Study.anyRejects(comparison.qValues("a", "b")));
            events.put("at odds", least <= 0.01 && comparison.overallPValue() > Study.LEVEL);
        });
    }

    private static Setting gaussian(int width, double spread, int... sizes) {
        return new Setting(
                Words.format(
                        "Gaussian in %d, groups of %s, the first %s times as wide",
                        width, Arrays.toString(sizes), Words.exact(spread)),
                (random, bootstrap) -> bootstrap.compare(
                        MEAN,
                        sample(
                                IntStream.of(sizes).sum(),
                                i -> row(width, () -> random.nextGaussian(0, i < sizes[0] ? spread : 1))),
                        groups(sizes)));
    }

    /** Each subject reacts to each condition in a way of its own, which its repeats share. */
    private static Setting pairs(int subjects, int repeats) {
        return new Setting(subjects + " pairs, each measured " + repeats + " times", (random, bootstrap) -> {
            double[] own = row(subjects, () -> random.nextGaussian(0, 3)).toArray();
            double[] reactions = row(2 * subjects, random::nextGaussian).toArray();
            Sample<Row> sample = sample(
                    2 * subjects * repeats,
                    i -> Row.of(own[i / repeats % subjects] + reactions[i / repeats] + random.nextGaussian()));
            return bootstrap.compare(
                    MEAN,
                    sample.withClusters(labels(sample.size(), i -> i / repeats % subjects)),
                    groups(subjects * repeats, subjects * repeats));
        });
    }

    private static Setting scans(int each, int runs) {
        return new Setting(
                each + " against " + each + " subjects with " + runs + " scans each", (random, bootstrap) -> {
                    List<Row> own = sample(2 * each, subject -> row(10, random::nextGaussian))
                            .observations();
                    Sample<Row> sample = sample(
                            2 * each * runs,
                            i -> Row.of(Vectors.plus(
                                    own.get(i / runs).toArray(),
                                    0.5,
                                    row(10, random::nextGaussian).toArray())));
                    return bootstrap.compare(
                            MEAN,
                            sample.withClusters(labels(sample.size(), i -> i / runs)),
                            groups(each * runs, each * runs));
                });
    }

    private static Setting ties(int each, int points) {
        return new Setting(
                "medians on a scale of " + points + ", " + each + " in each group",
                (random, bootstrap) -> bootstrap.compare(
                        Estimators.quantile(0.5),
                        sample(2 * each, i -> Row.of(1 + random.nextInt(points))),
                        groups(each, each)));
    }

    private static Setting rare(int first, int second, double chance) {
        return new Setting(
                "an event of chance " + chance + ", " + first + " against " + second,
                (random, bootstrap) -> bootstrap.compare(
                        MEAN,
                        sample(first + second, i -> Row.of(random.nextDouble() < chance ? 1 : 0)),
                        groups(first, second)));
    }

    private static Setting lognormal(int first, int second, int width) {
        return new Setting(
                "lognormal in " + width + ", " + first + " against " + second,
                (random, bootstrap) -> bootstrap.compare(
                        MEAN,
                        sample(first + second, i -> row(width, () -> Math.exp(random.nextGaussian()))),
                        groups(first, second)));
    }

    private static Setting gains(int first, int second, int size, double logSpread, double link) {
        return new Setting(
                Words.format(
                        "%d x %d covariances with lognormal gains, %d against %d, link %s",
                        size, size, first, second, link),
                (random, bootstrap) -> bootstrap.compare(
                        BuresWasserstein.barycenter(),
                        sample(
                                first + second,
                                i -> Simulated.covariance(
                                        size,
                                        60,
                                        Math.exp(random.nextGaussian(0, logSpread)),
                                        i < first ? 0 : link,
                                        random)),
                        groups(first, second)));
    }

    private static Setting lines(int each, double shift) {
        return new Setting(
                "lines on an age that is not centred, " + each + " in each group, shift " + shift,
                (random, bootstrap) -> bootstrap.compare(
                        Estimators.leastSquares(),
                        sample(2 * each, i -> {
                            double age = random.nextGaussian(50, 9);
                            return new RegressionRow(
                                    0.1 * age + random.nextGaussian(i < each ? shift : 0, 1), Row.of(1, age));
                        }),
                        groups(each, each)));
    }
}
