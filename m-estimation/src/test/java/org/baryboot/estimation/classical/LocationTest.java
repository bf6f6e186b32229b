package org.baryboot.estimation.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.estimation.classical.Fits.assertRelative;
import static org.baryboot.estimation.classical.Fits.column;
import static org.baryboot.estimation.classical.Fits.solve;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Fit;
import org.junit.jupiter.api.Test;

class LocationTest {
    @Property(tries = 300, seed = "1")
    void aWeightedQuantileIsTheOrderStatisticOfRepeatedRows(
            @ForAll @IntRange(min = 1, max = 30) int n,
            @ForAll @IntRange(min = 1, max = 9) int tenths,
            @ForAll long seed) {
        Random random = new Random(seed);
        double[] values = random.ints(n, -5, 6).asDoubleStream().toArray();
        double[] counts = random.ints(n, 0, 4).asDoubleStream().toArray();
        counts[0]++;
        double[] sorted = IntStream.range(0, n)
                .flatMap(i -> IntStream.range(0, (int) counts[i]).map(copy -> i))
                .mapToDouble(i -> values[i])
                .sorted()
                .toArray();
        int below = sorted.length * tenths / 10;
        double expected = sorted.length * tenths % 10 == 0 ? (sorted[below - 1] + sorted[below]) / 2 : sorted[below];
        assertThat(solve(Estimators.quantile(tenths / 10.0), column(values).withWeights(counts))
                        .estimate())
                .containsExactly(expected);
    }

    @Test
    void aQuantileFindsTheTieAmongManyRowsAndRefusesStandardErrors() {
        Fit<double[]> fit = Fit.of(
                Estimators.quantile(0.7),
                column(IntStream.range(0, 300_000).asDoubleStream().toArray()));
        assertThat(fit.estimate()).containsExactly(209_999.5);
        assertThatThrownBy(fit::standardErrors)
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("no Hessian");
    }

    /** Small grids with weights put the median on, and just beside, the corners of the loss. */
    @Property(tries = 2000, seed = "2")
    void theGeometricMedianBalancesThePulls(@ForAll @IntRange(min = 1, max = 9) int n, @ForAll long seed) {
        Random random = new Random(seed);
        double squeeze = Math.pow(10, -random.nextInt(5));
        Sample<Row> sample = Sample.of(Stream.generate(() -> Row.of(random.nextInt(7), squeeze * random.nextInt(7)))
                        .limit(n)
                        .toList())
                .withWeights(random.ints(n, 1, 4).asDoubleStream().toArray());
        double[] median = solve(Estimators.geometricMedian(), sample).estimate();
        double[] pull = new double[2];
        double held = 0;
        for (int i = 0; i < n; i++) {
            double[] gap = Vectors.minus(sample.get(i).toArray(), median);
            double length = Math.hypot(gap[0], gap[1]);
            held += length == 0 ? sample.weights()[i] : 0;
            Vectors.add(length == 0 ? 0 : sample.weights()[i] / length, gap, pull);
        }
        assertThat(Math.hypot(pull[0], pull[1])).isLessThan(held + 1e-9);
    }

    @Test
    void theGeometricMedianOfATriangleIsItsFermatPoint() {
        Solution<double[]> acute =
                solve(Estimators.geometricMedian(), Sample.of(List.of(Row.of(-1, 0), Row.of(1, 0), Row.of(0, 5))));
        assertThat(acute.estimate()).containsExactly(new double[] {0, 1 / Math.sqrt(3)}, within(1e-12));
        assertThat(acute.warnings()).isEmpty();
        Solution<double[]> obtuse =
                solve(Estimators.geometricMedian(), Sample.of(List.of(Row.of(-1, 0), Row.of(1, 0), Row.of(0, 0.5))));
        assertThat(obtuse.estimate()).containsExactly(0, 0.5);
        assertThat(obtuse.warnings()).singleElement().asString().contains("coincides with an observation");
    }

    @Test
    void theGeometricMedianOnALineIsTheMedian() {
        Solution<double[]> solution =
                solve(Estimators.geometricMedian(), column(1, 9, 2, 4).map(x -> Row.of(x.get(0), 3 - 2 * x.get(0))));
        assertThat(solution.estimate()).containsExactly(3, -3);
        assertThat(solution.influence()).isEmpty();
    }

    @Test
    void locationsFollowTheUnitAndTheOrigin() {
        Random random = new Random(3);
        Sample<Row> sample = Sample.of(Stream.generate(() -> Row.of(random.nextExponential(), random.nextExponential()))
                .limit(41)
                .toList());
        for (Estimator<double[], Row> estimator : List.of(
                Estimators.mean(), Estimators.geometricMedian(), Estimators.huber(), Estimators.quantile(0.3))) {
            double[] plain = solve(estimator, sample).estimate();
            for (double unit : new double[] {1e-100, 1e-12, 1e12, 1e100}) {
                assertRelative(
                        solve(estimator, sample.map(row -> Row.of(row.times(unit))))
                                .estimate(),
                        Vectors.times(unit, plain),
                        1e-10);
            }
            double[] far = {1e9, -1e9};
            assertThat(solve(estimator, sample.map(row -> Row.of(Vectors.plus(far, 1, row.toArray()))))
                            .estimate())
                    .containsExactly(Vectors.plus(far, 1, plain), within(1e-6));
        }
    }

    @Test
    void constantDataGiveTheirValueOrAClearRefusal() {
        Sample<Row> constant = column(0.1, 0.1, 0.1);
        for (Estimator<double[], Row> estimator : List.of(
                Estimators.mean(), Estimators.geometricMedian(), Estimators.huber(1, 2), Estimators.quantile(0.3))) {
            assertThat(solve(estimator, constant).estimate()).containsExactly(0.1);
        }
        assertThatThrownBy(() -> solve(Estimators.huber(), constant))
                .hasMessageContaining("half of column x1 equals 0.1");
    }

    @Test
    void refusesBadSettingsAndRaggedRows() {
        assertThatThrownBy(() -> Estimators.quantile(1)).hasMessageContaining("strictly between");
        assertThatThrownBy(() -> Estimators.huber(Double.NaN)).hasMessageContaining("positive");
        assertThatThrownBy(() -> solve(Estimators.mean(), Sample.of(List.of(Row.of(1), Row.of(1, 2)))))
                .hasMessageContaining("observation 2");
    }
}
