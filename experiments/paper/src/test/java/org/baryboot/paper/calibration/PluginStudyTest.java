package org.baryboot.paper.calibration;

import static org.baryboot.paper.calibration.Simulated.labels;
import static org.baryboot.paper.calibration.Simulated.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.MatrixFunctions;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Designs in which an interval must cover or warn: instruments, dependence in time, crossed clusters, extreme quantiles and the
 * facts of an estimate. A trial is "misled" if its 95% limits miss the truth and no warning names the cause.
 */
class PluginStudyTest {
    private static final double LEVEL = 0.95;
    private static final double MOST_MISLED = 0.08;
    private static final double[] ZERO = {0};

    /** The tuning settings have other sizes. */
    private static int sized(int n) {
        return Study.IS_TUNING ? n * 4 / 5 : n;
    }

    private static <P, X> Fit<P> fit(Estimator<P, X> estimator, Sample<X> sample) {
        return Fit.of(estimator, sample, ParallelLoop.sequential());
    }

    private static boolean says(List<String> warnings, String words) {
        return warnings.stream().anyMatch(warning -> warning.contains(words));
    }

    private static boolean coversLast(ConfidenceSet<?> set) {
        List<Interval> all = set.intervals().at(IntervalType.usualFor(set.method()), LEVEL);
        return all.get(all.size() - 1).contains(0);
    }

    private static void record(String name, boolean covers, boolean warns, Map<String, Boolean> events) {
        events.put(name, covers);
        events.put(name + " warned", warns);
        events.put(name + " misled", !covers && !warns);
    }

    /** The strength is the F that the first stage would have on average if its rows were independent. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            30,  1,  1,  1, 3000
            200, 1,  1,  0, 100
            200, 1,  1,  0, 20
            20,  10, 1,  0, 30
            20,  10, 1,  0, 150
            20,  10, 1,  1, 150
            20,  10, 1,  0, 1000
            500, 1,  20, 0, 14
            500, 1,  20, 0, 80
            500, 1,  5,  0, 35
            """)
    void instrumentsCoverOrWarn(int given, int size, int instruments, double logSpread, double strength) {
        int units = sized(given);
        String name = Words.format(
                "%d units of %d, %d %s instruments, F %.0f",
                units, size, instruments, logSpread == 0 ? "Gaussian" : "lognormal", strength);
        Study.Rates rates = Study.run(name, 40, 2000, (random, bootstrap, events) -> {
            Fit<double[]> fit = fit(
                    Estimators.instrumentalVariables(),
                    instrumented(units, size, instruments, logSpread, strength, random));
            boolean warns = says(fit.warnings(), "are weak");
            record("refit", coversLast(bootstrap.run(fit)), warns, events);
            record("auto", coversLast(bootstrap.withMethod(Method.AUTO).run(fit)), warns, events);
        });
        rates.assertAtMost("auto misled", MOST_MISLED);
        rates.assertAtLeast("auto", Math.min(1 - MOST_MISLED, rates.of("refit")));
    }

    /** The error of the response correlates at 0.7 with that of the predictor. Clusters share their instruments, and half of both errors. */
    private static Sample<InstrumentedRow> instrumented(
            int units, int size, int instruments, double logSpread, double strength, Random random) {
        double slope = Math.sqrt((strength - 1) / (units * size));
        List<String> names = Stream.concat(
                        Stream.of("1"), IntStream.range(0, instruments).mapToObj(j -> "z" + j))
                .toList();
        double shared = size == 1 ? 0 : Math.sqrt(0.5);
        double own = Math.sqrt(1 - shared * shared);
        List<InstrumentedRow> rows = new ArrayList<>();
        for (int unit = 0; unit < units; unit++) {
            double[] z = Simulated.row(
                            names.size(),
                            () -> logSpread == 0 ? random.nextGaussian() : Math.exp(random.nextGaussian()) / 2.16)
                    .toArray();
            z[0] = 1;
            double[] common = {shared * random.nextGaussian(), shared * random.nextGaussian()};
            for (int i = 0; i < size; i++) {
                double first = common[0] + own * random.nextGaussian();
                double error = 0.7 * first + Math.sqrt(0.51) * (common[1] + own * random.nextGaussian());
                rows.add(new InstrumentedRow(
                        new RegressionRow(
                                error,
                                Row.of(
                                        List.of("1", "x"),
                                        1,
                                        slope * Arrays.stream(z).sum() + first)),
                        Row.of(names, z)));
            }
        }
        return size == 1 ? Sample.of(rows) : Sample.of(rows).withClusters(labels(rows.size(), i -> i / size));
    }

    private static double[] autoregression(int n, double correlation, Random random) {
        double[] series = new double[n];
        double value = random.nextGaussian();
        for (int i = 0; i < n; i++) {
            value = correlation * value + Math.sqrt(1 - correlation * correlation) * random.nextGaussian();
            series[i] = value;
        }
        return series;
    }

    @ParameterizedTest
    @CsvSource({
        "200, 0",
        "200, 0.3",
        "200, 0.5",
        "200, 0.78",
        "200, 0.9",
        "1000, 0.5",
        "1000, 0.78",
        "1000, 0.9",
        "3000, 0.9"
    })
    void blocksOfAMeanCoverOrWarn(int given, double correlation) {
        int n = sized(given);
        checkBlocks(Words.format("mean of %d at %s", n, Words.exact(correlation)), 2000, ZERO, random -> {
            double[] series = autoregression(n, correlation, random);
            return fit(Estimators.mean(), sample(n, i -> Row.of(series[i])));
        });
    }

    /** A gain g multiplies the barycenter by (E √g)², which is e^(σ²/4) if its logarithm has the variance σ². */
    @ParameterizedTest
    @CsvSource({"250, 0.78", "250, 0.9", "1000, 0.78", "1000, 0.9"})
    void blocksOfCovariancesCoverOrWarn(int given, double correlation) {
        int n = sized(given);
        Random once = new Random(1);
        Sample<HermitianMatrix> shapes = sample(200, i -> Simulated.covariance(3, 20, 1, 0, once));
        HermitianMatrix truth = times(Math.exp(0.25 / 4), BuresWasserstein.barycenter(shapes));
        checkBlocks(
                Words.format("%d covariances with gains at %s", n, Words.exact(correlation)), 1000, truth, random -> {
                    double[] series = autoregression(n, correlation, random);
                    return fit(
                            BuresWasserstein.barycenter(),
                            sample(
                                    n,
                                    i -> times(Math.exp(0.5 * series[i]), shapes.get(random.nextInt(shapes.size())))));
                });
    }

    private static HermitianMatrix times(double gain, HermitianMatrix matrix) {
        return MatrixFunctions.apply(matrix, value -> gain * value);
    }

    private static <P> void checkBlocks(String name, int trials, P truth, Function<Random, Fit<P>> fits) {
        Study.Rates rates = Study.run(name, 10, trials, (random, bootstrap, events) -> {
            Fit<P> fit = fits.apply(random);
            new TreeMap<>(Map.of(
                            "default",
                            Bootstrap.using(Schemes.movingBlock()),
                            "auto",
                            Bootstrap.usingBlocks(Schemes::movingBlock),
                            "stationary",
                            Bootstrap.usingBlocks(Schemes::stationary)))
                    .forEach((kind, blocks) -> {
                        ConfidenceSet<P> set = blocks.withMethod(Method.LINEAR)
                                .withSeed(bootstrap.seed())
                                .withReplicates(bootstrap.replicates())
                                .withKeptEstimates(false)
                                .withThreads(1)
                                .run(fit);
                        record(kind, set.contains(truth, LEVEL), says(set.warnings(), "would be needed"), events);
                    });
        });
        Stream.of("default", "auto", "stationary").forEach(kind -> rates.assertAtMost(kind + " misled", MOST_MISLED));
    }

    /** The slope is that of a predictor that varies by row and by column. */
    @ParameterizedTest
    @CsvSource({"20, 20, 1, 1", "20, 20, 1, 0", "20, 20, 0, 0", "10, 40, 1, 0.3", "40, 25, 0.3, 0.3"})
    void crossedClustersCoverOrWarn(int given, int columns, double byRow, double byColumn) {
        int rows = sized(given);
        int n = rows * columns;
        Study.Rates rates = Study.run(
                Words.format(
                        "%d rows of effect %s by %d columns of effect %s",
                        rows, Words.exact(byRow), columns, Words.exact(byColumn)),
                20,
                1000,
                (random, bootstrap, events) -> {
                    double[] y = crossed(rows, columns, byRow, byColumn, random);
                    double[] x = crossed(rows, columns, 1, 1, random);
                    Sample<RegressionRow> grid = sample(n, i -> new RegressionRow(y[i], Row.of(1, x[i])))
                            .withCrossedClusters(labels(n, i -> i / columns), labels(n, i -> i % columns));
                    Sample<Row> values = grid.map(row -> Row.of(row.response()));
                    Bootstrap linear = bootstrap.withMethod(Method.LINEAR);
                    ConfidenceSet<double[]> mean = bootstrap.run(fit(Estimators.mean(), values));
                    boolean warns = says(mean.warnings(), "With only");
                    record("mean", coversLast(mean), warns, events);
                    record("slope", coversLast(linear.run(fit(Estimators.leastSquares(), grid))), warns, events);
                    Comparison<double[]> halves =
                            linear.compare(Estimators.mean(), values, Simulated.groups(n / 2, n / 2));
                    record(
                            "halves",
                            halves.overallPValue() > Study.LEVEL,
                            says(halves.warnings(), "With only"),
                            events);
                });
        Stream.of("mean", "slope", "halves").forEach(kind -> rates.assertAtMost(kind + " misled", MOST_MISLED));
    }

    private static double[] crossed(int rows, int columns, double byRow, double byColumn, Random random) {
        Row first = Simulated.row(rows, random::nextGaussian);
        Row second = Simulated.row(columns, random::nextGaussian);
        return IntStream.range(0, rows * columns)
                .mapToDouble(i ->
                        byRow * first.get(i / columns) + byColumn * second.get(i % columns) + random.nextGaussian())
                .toArray();
    }

    @ParameterizedTest
    @CsvSource({"20, 0.95", "20, 0.9", "20, 0.75", "20, 0.5", "50, 0.95"})
    void quantileRegressionCoversOrWarns(int given, double probability) {
        int small = sized(given);
        Study.run(
                        Words.format("quantile %s, %d against %d", Words.exact(probability), small, 4 * small),
                        5,
                        1000,
                        (random, bootstrap, events) -> {
                            Fit<double[]> fit = fit(
                                    Estimators.quantileRegression(probability),
                                    sample(
                                            5 * small,
                                            i -> new RegressionRow(
                                                    random.nextGaussian(), Row.of(1, i < small ? 1 : 0))));
                            record(
                                    "refit",
                                    coversLast(bootstrap
                                            .withReplicates(Math.min(199, bootstrap.replicates()))
                                            .run(fit)),
                                    says(fit.warnings(), "beyond this quantile"),
                                    events);
                        })
                .assertAtMost("refit misled", MOST_MISLED);
    }

    /** The population is a fixed set of matrices, so its facts are known. */
    @ParameterizedTest
    @CsvSource({"5, 20, 0", "5, 50, 0.5", "8, 30, 0.3", "16, 20, 0"})
    void factsCover(int size, int given, double logSpread) {
        int n = sized(given);
        Random once = new Random(size);
        Sample<HermitianMatrix> all = sample(
                2000, i -> Simulated.covariance(size, 3 * size, Math.exp(logSpread * once.nextGaussian()), 0, once));
        double[] truth = fit(BuresWasserstein.barycenter(), all).facts().stream()
                .flatMap(fact -> fact.measures().values().stream())
                .mapToDouble(value -> value)
                .toArray();
        Study.Rates rates = Study.run(
                Words.format("facts of %d matrices of size %d, gains %s", n, size, Words.exact(logSpread)),
                10,
                1000,
                (random, usual, events) -> {
                    Bootstrap bootstrap =
                            usual.withMethod(Method.LINEAR).withReplicates(Math.min(199, usual.replicates()));
                    Sample<HermitianMatrix> sample =
                            all.select(random.ints(2L * n, 0, all.size()).toArray());
                    List<Interval> own = bootstrap
                            .run(
                                    BuresWasserstein.barycenter(),
                                    sample.select(IntStream.range(0, n).toArray()))
                            .factIntervals(LEVEL);
                    List<Interval> differences = bootstrap
                            .compare(BuresWasserstein.barycenter(), sample, Simulated.groups(n / 2, 3 * n / 2))
                            .factIntervals("a", "b", LEVEL);
                    for (int j = 0; j < truth.length; j++) {
                        events.put(own.get(j).name(), own.get(j).contains(truth[j]));
                        events.put(
                                own.get(j).name() + " difference",
                                differences.get(j).contains(0));
                    }
                });
        rates.shares().keySet().forEach(event -> rates.assertAtLeast(event, 0.9));
    }

    /** The small group of a table is twice as wide. */
    @ParameterizedTest
    @CsvSource({"3, 3, 1, 0", "5, 25, 1, 0", "8, 24, 20, 0", "20, 20, 5, 1", "10, 30, 5, 1", "10, 30, 5, 0.1"})
    void comparisonsUnderAutoHoldTheirLevel(int small, int given, int size, double logSpread) {
        int large = Math.max(3, sized(given));
        List<String> groups = Simulated.groups(small, large);
        Study.Rates rates = Study.run(
                Words.format(
                        "auto: %d against %d %s of size %d, gains %s",
                        small, large, logSpread == 0 ? "rows" : "covariances", size, Words.exact(logSpread)),
                20,
                1000,
                (random, bootstrap, events) -> {
                    Bootstrap auto = bootstrap.withMethod(Method.AUTO);
                    Comparison<?> comparison = logSpread == 0
                            ? auto.compare(
                                    Estimators.mean(),
                                    sample(
                                            groups.size(),
                                            i -> Simulated.row(
                                                    size, () -> (i < small ? 2 : 1) * random.nextGaussian())),
                                    groups)
                            : auto.compare(
                                    BuresWasserstein.barycenter(),
                                    sample(
                                            groups.size(),
                                            i -> Simulated.covariance(
                                                    size, 20, Math.exp(logSpread * random.nextGaussian()), 0, random)),
                                    groups);
                    events.put("distance", comparison.pValue() <= Study.LEVEL);
                    events.put(
                            "bands", Study.anyRejects(comparison.bands("a", "b").pValues()));
                });
        rates.assertAtMost("distance", MOST_MISLED);
        rates.assertAtMost("bands", MOST_MISLED);
    }
}
