package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares with R's boot and sandwich, on the data and replicates of intervals.R. */
class IntervalsTest {
    private static final int N = 40;
    private static final Map<String, double[]> REFERENCE = Fixtures.reference("intervals.csv");

    private long state = 1;
    private final Sample<RegressionRow> sample = regression();
    private final ConfidenceSet<double[]> set =
            Bootstrap.usingWeights(counts()).withTolerance(1e-9).run(Estimators.leastSquares(), sample);

    private double uniform() {
        state = 16807 * state % Integer.MAX_VALUE;
        return (double) state / Integer.MAX_VALUE;
    }

    private Sample<RegressionRow> regression() {
        double[] xs = DoubleStream.generate(() -> -Math.log(uniform())).limit(N).toArray();
        return Sample.of(Arrays.stream(xs)
                .mapToObj(x -> new RegressionRow(1 + 2 * x - (0.5 + x) * Math.log(uniform()), Row.of(1, x)))
                .toList());
    }

    private double[][] counts() {
        double[][] counts = new double[999][N];
        for (double[] row : counts) {
            for (int i = 0; i < N; i++) {
                row[(int) (N * uniform())]++;
            }
        }
        return counts;
    }

    @ParameterizedTest
    @EnumSource(names = "STUDENTIZED", mode = EnumSource.Mode.EXCLUDE)
    void coefficientsAndTheirRatioMatchBootCi(IntervalType type) {
        for (double level : new double[] {0.95, 0.8}) {
            List<Interval> intervals = new ArrayList<>(set.intervals().at(type, level));
            intervals.addAll(set.intervals("ratio", b -> b[0] / b[1]).at(type, level));
            for (int j = 0; j < 3; j++) {
                double[] expected = REFERENCE.get(type + " " + j + " " + level);
                // For BCa the file has the order statistics on both sides of each limit.
                int last = expected.length - 1;
                int other = type == IntervalType.BCA ? 1 : 0;
                assertThat(intervals.get(j).lower()).isBetween(expected[0] - 1e-9, expected[other] + 1e-9);
                assertThat(intervals.get(j).upper()).isBetween(expected[last - other] - 1e-9, expected[last] + 1e-9);
            }
        }
    }

    @Test
    void theCovarianceMatchesSandwich() {
        Fit<double[]> clustered =
                Fit.of(Estimators.leastSquares(), sample.withClusters(Fixtures.labels(N, i -> i % 7)));
        assertThat(flat(set.fit().covariance())).containsExactly(REFERENCE.get("covariance"), within(1e-9));
        assertThat(flat(clustered.covariance())).containsExactly(REFERENCE.get("clustered covariance"), within(1e-9));
        assertThat(clustered.standardErrors()[1])
                .isCloseTo(Math.sqrt(REFERENCE.get("clustered covariance")[3]), within(1e-9));
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }

    @Test
    void aTiedMedianHasIntervalsButNoBca() {
        Intervals intervals = Fixtures.poisson(1)
                .run(Estimators.quantile(0.5), Fixtures.numbers(1, 1, 1, 1, 2, 2, 2, 2, 2, 3, 3, 3, 3))
                .intervals();
        assertThat(intervals.types()).doesNotContain(IntervalType.BCA);
        assertThat(intervals.at(IntervalType.PERCENTILE, 0.99)).containsExactly(new Interval("x1", 2, 1, 3));
        Fixtures.assertRefused(() -> intervals.at(IntervalType.BCA, 0.95), "percentile");
    }

    @ParameterizedTest
    @EnumSource(Method.class)
    void everyMethodDividesByTheScaleOnce(Method method) {
        Fit<double[]> fit = Fit.of(Fixtures.MEAN, Fixtures.gaussian(400, 1, new Random(1)));
        Interval interval = Bootstrap.using(Schemes.mOutOfN(25))
                .withSeed(1)
                .withMethod(method)
                .withReplicates(4000)
                .run(fit)
                .intervals()
                .at(IntervalType.NORMAL, 0.95)
                .get(0);
        assertThat(interval.upper() - interval.lower())
                .isCloseTo(2 * 1.96 * fit.standardErrors()[0], withinPercentage(4));
    }
}
