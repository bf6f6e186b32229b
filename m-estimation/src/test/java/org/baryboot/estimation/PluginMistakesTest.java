package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.baryboot.estimation.Fixtures.assertRefused;
import static org.baryboot.estimation.Fixtures.poisson;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.spaces.Spaces;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** What authors of plugins naturally leave out gives the right number, or a message that names the method to write. */
class PluginMistakesTest {
    private static final Sample<Row> PAIRS = Sample.of(Fixtures.rows(60, 2, 3, 1, new Random(1)));

    private static class Plain implements ParameterSpace<double[]> {
        private final int dimension;

        Plain(int dimension) {
            this.dimension = dimension;
        }

        @Override
        public int dimension() {
            return dimension;
        }

        @Override
        public double[] coordinates(double[] point) {
            return point.clone();
        }

        @Override
        public double[] point(double[] coordinates) {
            return coordinates.clone();
        }

        @Override
        public List<String> entryNames() {
            return Fixtures.labels(dimension, j -> j);
        }
    }

    private static Estimator<double[], Row> meanIn(ParameterSpace<double[]> space) {
        return sample ->
                Model.of(space, (theta, row) -> Math.pow(Vectors.length(Vectors.minus(theta, row.toArray())), 2));
    }

    private static double spread(Sample<Row> sample) {
        return Fit.of(Fixtures.MEAN, sample).standardErrors()[0] * Math.sqrt(sample.size());
    }

    private static Model<double[], Row> scaledCoordinates(Sample<Row> sample) {
        double unit = spread(sample);
        return meanIn(new Plain(1) {
                    @Override
                    public double[] coordinates(double[] point) {
                        return Vectors.times(1 / unit, point);
                    }

                    @Override
                    public double[] point(double[] coordinates) {
                        return Vectors.times(unit, coordinates);
                    }
                })
                .model(sample);
    }

    /** Here the parameter itself is in units of the spread, and the model has a solver. */
    private static Model<double[], Row> scaledParameter(Sample<Row> sample) {
        double unit = spread(sample);
        Plain space = new Plain(1) {
            @Override
            public double[] entries(double[] point) {
                return Vectors.times(unit, point);
            }
        };
        return Model.<double[], Row>of(space, (theta, row) -> Math.pow(unit * theta[0] - row.get(0), 2))
                .withSolver((weights, loop) -> Vectors.times(
                        1 / unit,
                        Fit.of(Fixtures.MEAN, sample.withWeights(weights), loop).estimate())::clone);
    }

    @ParameterizedTest
    @EnumSource(names = {"REFIT", "CALIBRATED", "WILD"})
    void coordinatesThatDependOnTheSampleCompareAsThePlainMeanDoes(Method method) {
        Random random = new Random(2);
        Sample<Row> sample = Sample.of(
                Stream.concat(Fixtures.rows(15, 1, 9, 5, random).stream(), Fixtures.rows(45, 1, 9, 1, random).stream())
                        .toList());
        List<String> groups = Fixtures.labels(60, i -> i < 15);
        Bootstrap bootstrap = poisson(1).withReplicates(199).withMethod(method);
        Comparison<double[]> plain = bootstrap.compare(Fixtures.MEAN, sample, groups);

        for (Estimator<double[], Row> scaled : List.<Estimator<double[], Row>>of(
                PluginMistakesTest::scaledCoordinates, PluginMistakesTest::scaledParameter)) {
            Comparison<double[]> comparison = bootstrap.compare(scaled, sample, groups);

            assertThat(comparison.pValue()).isEqualTo(plain.pValue());
            assertThat(comparison.overallPValue()).isEqualTo(plain.overallPValue());
            assertThat(comparison.bands("true", "false").pValues())
                    .containsExactly(plain.bands("true", "false").pValues(), within(1e-6));
        }
    }

    @Test
    void aDistanceWithoutItsMetricGetsOne() {
        Plain space = new Plain(2) {
            @Override
            public double distance(double[] a, double[] b) {
                return Math.hypot(Math.log(a[0] / b[0]), 5 * (a[0] + a[1] - b[0] - b[1]));
            }
        };
        Fit<double[]> fit = Fit.of(meanIn(space), PAIRS);
        double[] psi = fit.influence()[0];

        assertThat(fit.gram()[0][0])
                .isCloseTo(
                        Math.pow(psi[0] / fit.estimate()[0], 2) + 25 * Math.pow(psi[0] + psi[1], 2),
                        withinPercentage(1e-4));
        assertThat(poisson(1).withMethod(Method.LINEAR).run(fit).radius(0.95))
                .isCloseTo(poisson(1).run(fit).radius(0.95), withinPercentage(1));
    }

    @Test
    void aDistanceThatHasNoMetricServesOnlyRefits() {
        Plain space = new Plain(2) {
            @Override
            public double distance(double[] a, double[] b) {
                return Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);
            }
        };

        assertThat(poisson(1).withReplicates(20).run(meanIn(space), PAIRS).warnings())
                .anyMatch(warning -> warning.contains("localMetric"));
        assertRefused(
                () -> poisson(1).withMethod(Method.LINEAR).run(meanIn(space), PAIRS), "ParameterSpace.localMetric");
    }

    @Test
    void entriesWithoutTheirDerivativeGetOne() {
        Plain space = new Plain(2) {
            @Override
            public double[] entries(double[] point) {
                return new double[] {Math.exp(point[0]), point[1]};
            }
        };
        Fit<double[]> plain = Fit.of(Fixtures.MEAN, PAIRS);

        assertThat(Fit.of(meanIn(space), PAIRS).standardErrors()[0])
                .isCloseTo(Math.exp(plain.estimate()[0]) * plain.standardErrors()[0], withinPercentage(1e-4));
    }

    @Test
    void aDerivativeWithoutItsFunctionIsRefused() {
        Plain space = new Plain(2) {
            @Override
            public LinearOperator localMetric(double[] at) {
                return direction -> Vectors.times(2, direction);
            }

            @Override
            public LinearOperator entriesDerivative(double[] at) {
                return localMetric(at);
            }
        };
        Fit<double[]> fit = Fit.of(meanIn(space), PAIRS);

        assertRefused(fit::gram, "ParameterSpace.distance");
        assertRefused(fit::standardErrors, "ParameterSpace.entries");
    }

    /** The root is the first column's mean, and the second's less 1.9 times that. */
    private static double[] triangular(double[] theta, Row row) {
        return new double[] {theta[0] - row.get(0), 1.9 * theta[0] + theta[1] - row.get(1)};
    }

    @Test
    void aJacobianThatIsNotSymmetricIsNotMadeSo() {
        Function<double[], double[]> root = mean -> new double[] {mean[0], mean[1] - 1.9 * mean[0]};
        Model<double[], Row> generic = Model.<double[], Row>of(
                        new Plain(2), (theta, row) -> Math.pow(Vectors.length(triangular(theta, row)), 2))
                .withGradient(PluginMistakesTest::triangular);
        Model<double[], Row> solved = generic.withSolver((weights, loop) ->
                root.apply(Fit.of(Fixtures.MEAN, PAIRS.withWeights(weights)).estimate())::clone);
        double[] expected = Fit.of(Fixtures.MEAN, PAIRS.map(row -> Row.of(root.apply(row.toArray()))))
                .standardErrors();

        for (Model<double[], Row> model :
                List.of(solved, solved.withHessian((theta, row) -> v -> triangular(v, Row.of(0, 0))))) {
            assertThat(Fit.<double[], Row>of(sample -> model, PAIRS).standardErrors())
                    .containsExactly(expected, within(1e-8));
        }
        assertRefused(() -> Fit.<double[], Row>of(sample -> generic, PAIRS), "Model.ofEquations");
    }

    @ParameterizedTest
    @CsvSource({"5000, 3", "-2e6, 40", "0.02, 0.001", "300, 1e4"})
    void aGaussianLikelihoodIsFoundFromAFarStart(double mean, double deviation) {
        Sample<Row> sample = Sample.of(Fixtures.rows(100, 1, mean, deviation, new Random(3)));
        double[] expected = {Fit.of(Fixtures.MEAN, sample).estimate()[0], spread(sample)};
        List<String> names = List.of("mean", "scale");
        Map<DoubleUnaryOperator, ParameterSpace<double[]>> forms = Map.of(
                scale -> scale,
                ParameterSpace.euclidean(names),
                Math::sqrt,
                ParameterSpace.euclidean(names),
                Math::exp,
                ParameterSpace.euclidean(names),
                Math::abs,
                Spaces.partlyPositive(names, List.of("scale")));

        forms.forEach((sigma, space) -> {
            Model<double[], Row> model = Model.<double[], Row>of(
                            space,
                            (theta, row) -> Math.log(sigma.applyAsDouble(theta[1]))
                                    + Math.pow((row.get(0) - theta[0]) / sigma.applyAsDouble(theta[1]), 2) / 2)
                    .withStart(new double[] {0, 1});
            double[] found = Fit.<double[], Row>of(same -> model, sample).estimate();

            assertThat(new double[] {found[0], sigma.applyAsDouble(found[1])})
                    .containsExactly(expected, within(1e-6 * deviation));
        });
    }

    @Test
    void onlyADeclaredRegressionIsToldToDropPredictors() {
        assertThatThrownBy(() -> Fit.<double[], Row>of(
                        sample -> Model.of(new Plain(1), (theta, row) -> Math.exp(-theta[0])), PAIRS))
                .hasMessageContaining("Model.withStart")
                .hasMessageNotContaining("drop them");
    }

    @Test
    void cornersThatWereNotDeclaredAreNamed() {
        Model<double[], Row> median = Model.of(new Plain(1), (theta, row) -> Math.abs(theta[0] - row.get(0)));

        assertThatThrownBy(() -> Fit.<double[], Row>of(
                                sample -> median,
                                PAIRS.select(IntStream.range(0, 59).toArray()))
                        .standardErrors())
                .hasMessageContaining("Model.nonSmooth");
        assertRefused(() -> Fit.<double[], Row>of(sample -> median.nonSmooth(), PAIRS), "Model.withGradient");
    }

    @Test
    void aSurfaceWithoutItsTangentsIsNamed() {
        Plain sphere = new Plain(2) {
            @Override
            public double[] move(double[] from, double step, double[] direction) {
                double[] moved = Vectors.plus(from, step, direction);
                return Vectors.times(1 / Vectors.length(moved), moved);
            }
        };

        assertThatThrownBy(() -> Fit.<double[], Row>of(
                        sample -> meanIn(sphere).model(sample).withStart(new double[] {1, 0}), PAIRS))
                .hasMessageContaining("ParameterSpace.tangent");
    }
}
