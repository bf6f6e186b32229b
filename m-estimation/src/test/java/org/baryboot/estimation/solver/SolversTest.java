package org.baryboot.estimation.solver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.OLSMultipleLinearRegression;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Loss;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SolversTest {
    enum Given {
        LOSS,
        GRADIENT,
        HESSIAN
    }

    /** A loss of the linear predictor and the response, with its two derivatives. */
    private record Link(DoubleBinaryOperator loss, DoubleBinaryOperator slope, DoubleBinaryOperator bend) {
        Solution<double[]> solve(Given given, List<RegressionRow> rows) {
            Model<double[], RegressionRow> model = Model.of(
                    ParameterSpace.euclidean(rows.get(0).predictors().columns()), (beta, row) -> at(loss, beta, row));
            if (given != Given.LOSS) {
                model = model.withGradient((beta, row) -> row.predictors().times(at(slope, beta, row)));
            }
            if (given == Given.HESSIAN) {
                model = model.withHessian((beta, row) -> {
                    double factor = at(bend, beta, row);
                    return v -> row.predictors().times(factor * row.predictors().dot(v));
                });
            }
            return SolversTest.solve(model, rows);
        }

        private static double at(DoubleBinaryOperator function, double[] beta, RegressionRow row) {
            return function.applyAsDouble(row.predictors().dot(beta), row.response());
        }
    }

    private static final Link SQUARE = new Link((t, y) -> (t - y) * (t - y) / 2, (t, y) -> t - y, (t, y) -> 1);
    private static final Link POISSON =
            new Link((t, y) -> Math.exp(t) - y * t, (t, y) -> Math.exp(t) - y, (t, y) -> Math.exp(t));
    private static final Link LOGISTIC = new Link(
            (t, y) -> Math.max(t, 0) - y * t + Math.log1p(Math.exp(-Math.abs(t))),
            (t, y) -> 1 / (1 + Math.exp(-t)) - y,
            (t, y) -> 1 / (2 + 2 * Math.cosh(t)));
    private static final Link HUBER = new Link(
            (t, y) -> Math.abs(t - y) <= 1 ? (t - y) * (t - y) / 2 : Math.abs(t - y) - 0.5,
            (t, y) -> Math.max(-1, Math.min(1, t - y)),
            (t, y) -> Math.abs(t - y) <= 1 ? 1 : 0);

    private static <X> Solution<double[]> solve(Model<double[], X> model, List<X> observations) {
        Sample<X> sample = Sample.of(observations);
        return Solvers.of(model, sample).solve(sample.weights(), ParallelLoop.sequential());
    }

    private static Model<double[], Double> scalar(Loss<double[], Double> loss) {
        return Model.of(ParameterSpace.euclidean(List.of("theta")), loss);
    }

    private static RegressionRow row(double response, double... predictors) {
        return new RegressionRow(response, Row.of(predictors));
    }

    private static List<RegressionRow> rows(int n, IntFunction<RegressionRow> row) {
        return IntStream.range(0, n).mapToObj(row).toList();
    }

    private static double[] byQr(List<RegressionRow> rows) {
        OLSMultipleLinearRegression regression = new OLSMultipleLinearRegression();
        regression.setNoIntercept(true);
        regression.newSampleData(
                rows.stream().mapToDouble(RegressionRow::response).toArray(),
                rows.stream().map(row -> row.predictors().toArray()).toArray(double[][]::new));
        return regression.estimateRegressionParameters();
    }

    private static void assertRelative(double[] actual, double[] expected, double tolerance) {
        for (int j = 0; j < expected.length; j++) {
            assertThat(actual[j]).as("entry %d", j).isCloseTo(expected[j], within(tolerance * Math.abs(expected[j])));
        }
    }

    private static void assertFails(Runnable solve, Reason reason) {
        assertThatThrownBy(solve::run)
                .isInstanceOfSatisfying(
                        NumericalException.class,
                        failure -> assertThat(failure.reason()).isEqualTo(reason));
    }

    @ParameterizedTest
    @EnumSource
    void findsLeastSquaresInANarrowValley(Given given) {
        Random random = new Random(1);
        List<RegressionRow> rows =
                rows(60, i -> row(i + random.nextGaussian(), 1, 1990 + i / 2.0, random.nextDouble()));
        assertRelative(SQUARE.solve(given, rows).estimate(), byQr(rows), 1e-7);
    }

    @ParameterizedTest
    @EnumSource
    void ignoresTheUnitsOfColumns(Given given) {
        for (Link link : List.of(LOGISTIC, POISSON, HUBER)) {
            Solution<double[]> plain = link.solve(Given.HESSIAN, binary(1));
            for (double unit : new double[] {1e-12, 1, 1e12}) {
                Solution<double[]> scaled = link.solve(given, binary(unit));
                assertRelative(unscaled(scaled.estimate(), unit), plain.estimate(), 1e-8);
                assertRelative(
                        unscaled(scaled.influence().orElseThrow()[3], unit),
                        plain.influence().orElseThrow()[3],
                        1e-5);
            }
        }
    }

    private static List<RegressionRow> binary(double unit) {
        Random random = new Random(2);
        return rows(80, i -> {
            double x = random.nextGaussian();
            return row(x + random.nextGaussian() > 0.5 ? 1 : 0, 1, x * unit, (9 + random.nextGaussian()) / unit);
        });
    }

    private static double[] unscaled(double[] beta, double unit) {
        return new double[] {beta[0], beta[1] * unit, beta[2] / unit};
    }

    @ParameterizedTest
    @EnumSource
    void matchesTheClosedFormOfAPoissonRate(Given given) {
        for (double size : new double[] {1e-3, 1, 1e9}) {
            Solution<double[]> solution =
                    POISSON.solve(given, List.of(row(size, 1), row(2 * size, 1), row(6 * size, 1)));
            assertThat(solution.estimate()[0]).isCloseTo(Math.log(3 * size), within(1e-8));
            assertThat(solution.influence().orElseThrow()[2][0]).isCloseTo(1, within(1e-6));
        }
    }

    @ParameterizedTest
    @EnumSource
    void crossesAStretchWithoutCurvature(Given given) {
        DoubleUnaryOperator line = x -> 1e6 + 300 * x;
        List<RegressionRow> rows =
                rows(40, i -> row(line.applyAsDouble(i >> 1) + (i % 2 == 0 ? 0.5 : -0.5), 1, i >> 1));
        assertRelative(HUBER.solve(given, rows).estimate(), new double[] {1e6, 300}, 1e-9);
    }

    @ParameterizedTest
    @EnumSource
    void acceptsAnExactFit(Given given) {
        assertThat(SQUARE.solve(given, rows(9, i -> row(0.1 + 0.3 * i, 1, i, i * i)))
                        .estimate())
                .containsExactly(new double[] {0.1, 0.3, 0}, within(1e-12));
        assertThat(SQUARE.solve(given, rows(9, i -> row(0, 1, i))).estimate())
                .containsExactly(new double[2], within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void reportsCollinearColumnsAsSingular(Given given) {
        for (Link link : List.of(SQUARE, LOGISTIC)) {
            assertFails(
                    () -> link.solve(given, rows(30, i -> row(i % 3 % 2, 1, i, 0.1 * i + 7))), Reason.SINGULAR_HESSIAN);
            assertFails(() -> link.solve(given, rows(30, i -> row(i % 3 % 2, 1, 0))), Reason.SINGULAR_HESSIAN);
        }
    }

    @ParameterizedTest
    @EnumSource
    void reportsSeparationAsDivergence(Given given) {
        assertFails(() -> LOGISTIC.solve(given, rows(20, i -> row(i < 8 ? 0 : 1, 1, i))), Reason.DIVERGED);
        for (Link link : List.of(LOGISTIC, POISSON)) {
            for (int level : new int[] {0, 1}) {
                List<RegressionRow> oneGroupAllZero =
                        rows(30, i -> row(i < 6 ? 0 : i % 2, 1, i < 6 ? level : 1 - level, Math.sin(i)));
                assertFails(() -> link.solve(given, oneGroupAllZero), Reason.DIVERGED);
            }
        }
    }

    @Test
    void tellsTheOtherFailuresApart() {
        List<Double> data = List.of(1.0, 2.0, 6.0);
        Model<double[], Double> square = scalar((t, x) -> (t[0] - x) * (t[0] - x));
        assertFails(() -> solve(square.withGradient((t, x) -> new double[] {t[0] + x}), data), Reason.NOT_CONVERGED);
        assertFails(() -> solve(scalar((t, x) -> x * Math.cos(t[0])), data), Reason.NOT_CONVERGED);
        assertFails(() -> solve(scalar((t, x) -> x * t[0]), data), Reason.DIVERGED);
        assertFails(() -> solve(scalar((t, x) -> Math.log(t[0])), data), Reason.NOT_FINITE);
        assertThatThrownBy(() -> solve(square.nonSmooth(), data)).isInstanceOf(InvalidInputException.class);
        assertThatThrownBy(() -> solve(square.withGradient((t, x) -> new double[2]), data))
                .hasMessageContaining("returned 2 numbers");
    }

    @Test
    void staysInsideTheDomainAndDescendsWhereTheLossIsConcave() {
        Model<double[], Double> scale =
                scalar((t, x) -> t[0] > 0 ? Math.log(t[0]) + x / t[0] : Double.POSITIVE_INFINITY);
        for (double start : new double[] {1e-4, 1, 1e4}) {
            assertThat(solve(scale.withStart(new double[] {start}), List.of(1.0, 2.0, 6.0))
                            .estimate()[0])
                    .isCloseTo(3, within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource
    void refitsAgreeWithRepeatedRows(Given given) {
        List<RegressionRow> rows = binary(1);
        Solution<double[]> fit = LOGISTIC.solve(given, rows);
        Refit<double[]> refit = fit.prepareRefit(1e-6).orElseThrow().get();
        Random random = new Random(3);
        for (int replicate = 0; replicate < 10; replicate++) {
            double[] weights = new double[rows.size()];
            List<RegressionRow> drawn = new ArrayList<>();
            random.ints(rows.size(), 0, rows.size()).forEach(i -> {
                weights[i] += 1.0 / rows.size();
                drawn.add(rows.get(i));
            });
            double[] change = Vectors.minus(LOGISTIC.solve(Given.HESSIAN, drawn).estimate(), fit.estimate());
            assertRelative(
                    new double[] {refit.solve(weights)}, new double[] {Math.sqrt(Vectors.dot(change, change))}, 1e-6);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"GRADIENT", "HESSIAN"})
    void solvesWideProblemsWithoutAMatrix(Given given) {
        Random random = new Random(4);
        List<RegressionRow> rows = rows(300, i -> {
            double[] predictors = new double[120];
            Arrays.setAll(predictors, j -> random.nextGaussian() * Math.pow(10, j % 13 - 6));
            return row(random.nextGaussian(), predictors);
        });
        assertRelative(SQUARE.solve(given, rows).estimate(), byQr(rows), 1e-6);
        assertFails(() -> SQUARE.solve(given, rows.subList(0, 100)), Reason.SINGULAR_HESSIAN);
    }

    @Test
    void givesInfluenceValuesOfThousandsOfCoordinates() {
        Random random = new Random(5);
        List<Row> rows = IntStream.range(0, 4)
                .mapToObj(i -> Row.of(random.doubles(2000).toArray()))
                .toList();
        Solution<double[]> mean = solve(
                Model.<double[], Row>of(
                                ParameterSpace.euclidean(rows.get(0).columns()),
                                (t, x) -> Vectors.dot(t, t) / 2 - x.dot(t))
                        .withGradient((t, x) -> Vectors.minus(t, x.toArray()))
                        .withHessian((t, x) -> double[]::clone),
                rows);
        assertThat(mean.influence().orElseThrow()[1])
                .containsExactly(Vectors.minus(rows.get(1).toArray(), mean.estimate()), within(1e-8));
    }
}
