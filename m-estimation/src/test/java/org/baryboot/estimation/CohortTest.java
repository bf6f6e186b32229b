package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests of many wide rows, whose draws refit nothing, against their definitions in dense matrices. */
class CohortTest {
    private static final int N = 520;
    private static final int WIDTH = 310;
    private static final double[] AGE = new Random(1).doubles(N, 20, 70).toArray();
    private static final double[] GROUP =
            IntStream.range(0, N).mapToDouble(i -> i % 10 < 3 ? 1 : 0).toArray();
    private static final Covariates MODEL = Covariates.of(
                    Table.empty().withNumbers("age", AGE).withNumbers("group", GROUP))
            .testing("group")
            .adjustingFor("age");

    /** Skewed entries in unequal groups call for shuffles too. */
    private static Sample<Row> sample(boolean isSkewed) {
        Random random = new Random(2);
        return Sample.of(IntStream.range(0, N)
                .mapToObj(i -> Row.of(IntStream.range(0, WIDTH)
                        .mapToDouble(j -> AGE[i] / 30
                                + (j == 0 ? 0.3 * GROUP[i] : 0)
                                + (isSkewed ? random.nextExponential() : random.nextDouble()))
                        .toArray()))
                .toList());
    }

    private static TermTest test(Bootstrap bootstrap, Sample<Row> sample) {
        return bootstrap
                .regress(Catalog.load().estimator("mean", Row.class, OptionValues.none()), sample, MODEL)
                .test("group");
    }

    private static Bootstrap draws(int count) {
        return Fixtures.poisson(1).withReplicates(count);
    }

    private static RealMatrix design(int columns) {
        return MatrixUtils.createRealMatrix(IntStream.range(0, N)
                .mapToObj(i -> Arrays.copyOf(new double[] {1, AGE[i], GROUP[i]}, columns))
                .toArray(double[][]::new));
    }

    private static RealMatrix solver(RealMatrix design) {
        return MatrixUtils.inverse(design.transpose().multiply(design)).multiply(design.transpose());
    }

    private static RealMatrix residualMaker(RealMatrix design) {
        return MatrixUtils.createRealIdentityMatrix(N).subtract(design.multiply(solver(design)));
    }

    @Test
    void theStatisticAndTheErrorsAreThoseOfTheirDefinitions() {
        Sample<Row> sample = sample(true);
        RealMatrix values = MatrixUtils.createRealMatrix(
                sample.observations().stream().map(Row::toArray).toArray(double[][]::new));
        RealMatrix with = residualMaker(design(3));
        RealMatrix projection = residualMaker(design(2)).subtract(with);
        double[] removed = new LUDecomposition(MatrixUtils.createRealMatrix(Arrays.stream(with.getData())
                        .map(row ->
                                Arrays.stream(row).map(entry -> entry * entry).toArray())
                        .toArray(double[][]::new)))
                .getSolver()
                .solve(MatrixUtils.createRealVector(IntStream.range(0, N)
                        .mapToDouble(i -> projection.getEntry(i, i))
                        .toArray()))
                .toArray();
        RealMatrix residuals = with.multiply(values);
        double statistic = Math.pow(projection.multiply(values).getFrobeniusNorm(), 2)
                - IntStream.range(0, N)
                        .mapToDouble(i ->
                                removed[i] * Math.pow(residuals.getRowVector(i).getNorm(), 2))
                        .sum();
        double[] slopes = solver(design(3)).getRow(2);
        double[] errors = IntStream.range(0, WIDTH)
                .mapToDouble(j -> Math.sqrt(IntStream.range(0, N)
                        .mapToDouble(i -> Math.pow(slopes[i] * residuals.getEntry(i, j), 2) / with.getEntry(i, i))
                        .sum()))
                .toArray();

        TermTest test = test(draws(9), sample);
        assertThat(test.statistic()).isCloseTo(statistic, within(1e-6 * Math.abs(statistic)));
        Fixtures.assertClose(test.effects().get(0).estimates(), values.preMultiply(slopes));
        Fixtures.assertClose(test.effects().get(0).standardErrors(), errors);
    }

    /** A cluster of the last two rows makes every draw a refit, and changes no other row's sign. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theDrawsAreCloseToThoseThatRefit(boolean isSkewed) {
        Sample<Row> sample = sample(isSkewed);
        TermTest scores = test(draws(199), sample);
        TermTest refits = test(draws(199), sample.withClusters(Fixtures.labels(N, i -> Math.min(i, N - 2))));
        double spread = Vectors.length(refits.statistics());
        assertThat(Vectors.length(Vectors.minus(scores.statistics(), refits.statistics())))
                .isBetween(1e-3 * spread, 0.2 * spread);
        assertThat(scores.effects().get(0).criticalValue(0.95))
                .isCloseTo(refits.effects().get(0).criticalValue(0.95), within(0.15));
    }

    private static List<String> numbers(TermTest test) {
        return List.of(
                Arrays.toString(test.statistics()),
                Arrays.toString(test.effects().get(0).pValues()),
                Arrays.toString(test.effects().get(0).qValues()));
    }

    @Test
    void everyRunnerGivesTheSameBitsAndALongerRunBeginsWithAShorterOne() {
        Sample<Row> sample = sample(true);
        TermTest few = test(draws(40).withThreads(1), sample);
        assertThat(numbers(test(draws(40).withThreads(5), sample))).isEqualTo(numbers(few));
        assertThat(numbers(test(draws(40).withRunner(ShippingTest.ELSEWHERE), sample)))
                .isEqualTo(numbers(few));
        double[] many = test(draws(1030), sample).statistics();
        assertThat(many).startsWith(few.statistics()).doesNotHaveDuplicates();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-60, 1e60})
    void unitsBeyondTheRangeOfAFloatChangeNoPValue(double unit) {
        Sample<Row> sample = sample(true);
        TermTest plain = test(draws(40), sample);
        TermTest scaled = test(draws(40), sample.map(row -> Row.of(Vectors.times(unit, row.toArray()))));
        assertThat(scaled.pValue()).isEqualTo(plain.pValue());
        assertThat(scaled.effects().get(0).pValues())
                .isEqualTo(plain.effects().get(0).pValues());
    }
}
