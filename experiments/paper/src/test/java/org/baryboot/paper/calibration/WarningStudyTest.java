package org.baryboot.paper.calibration;

import static org.baryboot.paper.calibration.Simulated.row;
import static org.baryboot.paper.calibration.Simulated.sample;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.geometry.BuresWasserstein;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** How often the warnings on a sample fire: seldom on clean data, and mostly where a set would mislead. */
class WarningStudyTest {
    private static final String TAILS = "heavy tails";
    private static final String NEIGHBOURS = "neighbours";

    /** Tuning uses other sizes. */
    private static int size(int reported) {
        return Study.IS_TUNING ? reported * 3 / 4 : reported;
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "20, 3", "50, 1", "50, 3", "200, 5"})
    void cleanRegressionsAreSeldomWarnedOf(int n, int predictors) {
        assertRare(Study.run(
                "regression on " + predictors + ", n = " + size(n),
                100,
                2000,
                (random, bootstrap, events) -> record(
                        Fit.of(
                                Estimators.leastSquares(),
                                sample(
                                        size(n),
                                        i -> new RegressionRow(
                                                random.nextGaussian(),
                                                Row.of(DoubleStream.concat(
                                                                DoubleStream.of(1),
                                                                DoubleStream.generate(() -> random.nextGaussian(5, 2))
                                                                        .limit(predictors))
                                                        .toArray()))),
                                ParallelLoop.sequential()),
                        events)));
    }

    @ParameterizedTest
    @CsvSource({"20, 1", "50, 1", "500, 1", "30, 10"})
    void cleanMeansAreSeldomWarnedOf(int n, int width) {
        assertRare(Study.run(
                "means in " + width + ", n = " + size(n),
                100,
                2000,
                (random, bootstrap, events) -> record(
                        Fit.of(
                                Estimators.mean(),
                                sample(size(n), i -> row(width, random::nextGaussian)),
                                ParallelLoop.sequential()),
                        events)));
    }

    @ParameterizedTest
    @ValueSource(ints = {12, 40})
    void cleanCovariancesAreSeldomWarnedOf(int n) {
        assertRare(Study.run(
                "covariances, n = " + size(n),
                60,
                2000,
                (random, bootstrap, events) -> record(gains(size(n), 0, random), events)));
    }

    @ParameterizedTest
    @CsvSource({"20, 0.5", "20, 1", "20, 2", "60, 1", "60, 2"})
    void aSetThatMissesUnderLognormalGainsIsMostlyWarnedOf(int n, double logSpread) {
        // The barycenter of g·S is (E √g)² times that of S.
        HermitianMatrix plain =
                gains(Study.IS_FULL ? 20_000 : 2000, 0, new Random(1)).estimate();
        HermitianMatrix truth = HermitianMatrix.of(Arrays.stream(plain.real())
                .map(row -> Vectors.times(Math.exp(logSpread * logSpread / 4), row))
                .toArray(double[][]::new));
        Study.Rates rates = Study.run(
                "gains of log spread " + logSpread + ", n = " + size(n), 40, 1000, (random, bootstrap, events) -> {
                    Fit<HermitianMatrix> fit = gains(size(n), logSpread, random);
                    boolean misses = !bootstrap.run(fit).contains(truth, 0.95);
                    record(fit, events);
                    events.put("misses", misses);
                    events.put("misses unwarned", misses && !events.get(TAILS));
                });

        rates.assertAtMost("misses unwarned", Study.LEVEL);
    }

    @Test
    void aPersistentSeriesIsWarnedOf() {
        Study.run("AR(1) at 0.6, n = " + size(200), 60, 2000, (random, bootstrap, events) -> {
                    double[] series = DoubleStream.iterate(
                                    random.nextGaussian(), last -> 0.6 * last + random.nextGaussian())
                            .limit(size(200))
                            .toArray();
                    record(
                            Fit.of(
                                    Estimators.mean(),
                                    sample(size(200), i -> Row.of(series[i])),
                                    ParallelLoop.sequential()),
                            events);
                })
                .assertAtLeast(NEIGHBOURS, 0.95);
    }

    @Test
    void seriesOfUnequalLengthBiasAComparison() {
        Study.run(
                        "covariances of 20 against 60 time points",
                        20,
                        1000,
                        (random, bootstrap, events) -> events.put(
                                "overall",
                                bootstrap
                                                .compare(
                                                        BuresWasserstein.barycenter(),
                                                        sample(
                                                                size(80),
                                                                i -> Simulated.covariance(
                                                                        10, i < size(40) ? 20 : 60, 1, 0, random)),
                                                        Simulated.groups(size(40), size(40)))
                                                .overallPValue()
                                        <= Study.LEVEL))
                .assertAtLeast("overall", 0.3);
    }

    private static Fit<HermitianMatrix> gains(int n, double logSpread, Random random) {
        return Fit.of(
                BuresWasserstein.barycenter(),
                sample(n, i -> Simulated.covariance(5, 60, Math.exp(logSpread * random.nextGaussian()), 0, random)),
                ParallelLoop.sequential());
    }

    private static void record(Fit<?> fit, Map<String, Boolean> events) {
        String warnings = fit.warnings() + " " + fit.diagnostics().warnings();
        events.put(TAILS, warnings.contains("Check for artefacts"));
        events.put(NEIGHBOURS, warnings.contains("resembles the next"));
    }

    private static void assertRare(Study.Rates rates) {
        rates.assertAtMost(TAILS, 0.02);
        rates.assertAtMost(NEIGHBOURS, 0.005);
    }
}
