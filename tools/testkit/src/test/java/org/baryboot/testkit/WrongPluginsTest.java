package org.baryboot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Refit;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.Solution;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.description.Fact;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each check fails on a plugin with the mistake that it is there to catch. */
class WrongPluginsTest {
    private static final ParameterSpace<double[]> LINE = ParameterSpace.euclidean(List.of("mean"));

    private static List<String> failures(Stream<DynamicTest> checks) {
        return checks.filter(WrongPluginsTest::fails)
                .map(DynamicTest::getDisplayName)
                .toList();
    }

    private static boolean fails(DynamicTest check) {
        try {
            check.getExecutable().execute();
            return false;
        } catch (Throwable failure) {
            return true;
        }
    }

    private static Model<double[], Row> mean(ParameterSpace<double[]> space) {
        return Model.of(space, (theta, row) -> Math.pow(theta[0] - row.get(0), 2));
    }

    private static double average(Sample<Row> sample, double[] weights, DoubleUnaryOperator effect) {
        return IntStream.range(0, weights.length)
                        .mapToDouble(i ->
                                effect.applyAsDouble(weights[i]) * sample.get(i).get(0))
                        .sum()
                / Arrays.stream(weights).map(effect).sum();
    }

    private static List<String> failuresOfSolver(BiFunction<Sample<Row>, double[], Solution<double[]>> solver) {
        return failures(new EstimatorChecks<double[], Row>(
                        sample -> mean(LINE).withSolver((weights, loop) -> solver.apply(sample, weights.clone())),
                        Samples.of(Row.class))
                .all());
    }

    private static List<String> failuresOfModel(
            ParameterSpace<double[]> space, UnaryOperator<Model<double[], Row>> change) {
        return failures(
                new EstimatorChecks<double[], Row>(sample -> change.apply(mean(space)), Samples.of(Row.class)).all());
    }

    @Test
    void aRightPluginPasses() {
        assertThat(failuresOfModel(LINE, model -> model)).isEmpty();
        assertThat(failuresOfModel(LINE, model -> model.withHessian((theta, row) -> v -> new double[] {2 * v[0]})))
                .isEmpty();
        assertThat(failuresOfSolver((sample, weights) -> () -> new double[] {average(sample, weights, w -> w)}))
                .isEmpty();
    }

    @Test
    void wrongDerivatives() {
        assertThat(failuresOfModel(
                        LINE, model -> model.withGradient((theta, row) -> new double[] {theta[0] - row.get(0)})))
                .containsExactly("the gradient matches the loss");
        assertThat(failuresOfModel(LINE, model -> model.withHessian((theta, row) -> v -> new double[] {2.02 * v[0]})))
                .containsExactly(
                        "the Hessian matches the gradient",
                        "influence values match reweighting",
                        "standard errors equal those from the loss alone");
    }

    @Test
    void wrongEquations() {
        Model<double[], Row> right = Model.ofEquations(LINE, (theta, row) -> new double[] {row.get(0) - theta[0]});

        assertThat(failuresOfModel(LINE, model -> right)).isEmpty();
        assertThat(failuresOfModel(LINE, model -> right.withHessian((theta, row) -> v -> new double[] {-1.02 * v[0]})))
                .containsExactly(
                        "the Hessian matches the gradient",
                        "influence values match reweighting",
                        "standard errors equal those from the equations alone");
        assertThat(failuresOfModel(
                        LINE,
                        model -> right.withSolver((weights, loop) ->
                                () -> new double[] {average(Samples.of(Row.class), weights, w -> w) + 1e-3})))
                .contains("the estimate solves the equations");
    }

    @Test
    void wrongSolvers() {
        assertThat(failuresOfSolver((sample, weights) -> () -> new double[] {average(sample, weights, w -> 1)}))
                .contains("the estimate depends on the weights");
        assertThat(failuresOfSolver((sample, weights) -> () -> new double[] {average(sample, weights, w -> w * w)}))
                .contains("weights equal repeated observations");
        assertThat(failuresOfSolver((sample, weights) -> () -> new double[] {average(sample, weights, w -> w) + 1e-3}))
                .contains("the estimate minimises the loss");
    }

    @Test
    void aRefitThatRemembersEarlierCalls() {
        assertThat(failuresOfSolver((sample, weights) -> new Solution<>() {
                    @Override
                    public double[] estimate() {
                        return new double[] {average(sample, weights, w -> w)};
                    }

                    @Override
                    public Optional<Supplier<Refit<double[]>>> prepareRefit(double tolerance) {
                        return Optional.of(() -> drifting(sample, estimate()[0]));
                    }
                }))
                .containsExactly("refits equal fresh solutions", "results are reproducible");
    }

    private static Refit<double[]> drifting(Sample<Row> sample, double centre) {
        return new Refit<>() {
            private double last = centre;

            @Override
            public double solve(double[] weights) {
                last = 0.99 * average(sample, weights, w -> w) + 0.01 * last;
                return Math.abs(last - centre);
            }

            @Override
            public double[] estimate() {
                return new double[] {last};
            }
        };
    }

    private record Stretched(int dimension, List<String> entryNames) implements ParameterSpace<double[]> {
        @Override
        public double[] coordinates(double[] point) {
            return point.clone();
        }

        @Override
        public double[] point(double[] coordinates) {
            return coordinates.clone();
        }

        @Override
        public LinearOperator localMetric(double[] at) {
            return v -> new double[] {2 * v[0]};
        }

        @Override
        public double[] entries(double[] point) {
            return new double[] {3 * point[0]};
        }
    }

    @Test
    void aLocalMetricWithoutItsDistance() {
        assertThat(failuresOfModel(new Stretched(1, List.of("mean")), model -> model))
                .containsExactly("the local metric matches the distance");
    }

    private static List<String> failuresOfScheme(WeightScheme scheme) {
        return failures(new SchemeChecks(scheme).all());
    }

    /** Keeps the weights, and forgets what the scheme states about them. */
    @SuppressWarnings("UnnecessaryMethodReference")
    private static WeightScheme unstated(WeightScheme scheme) {
        return scheme::fill;
    }

    @Test
    void schemesThatMisstateThemselves() {
        assertThat(failuresOfScheme(unstated(Schemes.gamma(1.5))))
                .containsExactly("the scale is the deviation of a weight", "confidence sets cover a mean");
        assertThat(failuresOfScheme(unstated(Schemes.poisson())))
                .containsExactly("the chance of all zeros is as stated");
        assertThat(failuresOfScheme(unstated(Schemes.movingBlock(2))))
                .containsExactly("neighbours are no more alike than others");
    }

    @Test
    void aDesignWithoutItsCurvature() {
        Estimator<double[], RegressionRow> counts = sample -> Estimators.poissonRegression()
                .model(sample)
                .withDesign((beta, row) -> row.predictors().toArray());
        Sample<RegressionRow> steep = Samples.of(RegressionRow.class)
                .map(row -> new RegressionRow(
                        row.response() * Math.exp(row.predictors().get(1)), row.predictors()));
        assertThat(failures(new EstimatorChecks<>(counts, steep).all()))
                .hasSize(3)
                .allMatch(name -> name.startsWith("standard errors equal"));
    }

    @Test
    void aFactThatIgnoresTheWeights() {
        Estimator<double[], Row> unweighted = new Estimator<>() {
            @Override
            public Model<double[], Row> model(Sample<Row> sample) {
                return mean(LINE);
            }

            @Override
            public List<Fact> facts(Sample<Row> sample, double[] estimate) {
                return List.of(Fact.of(
                        "square",
                        sample.observations().stream()
                                .mapToDouble(row -> row.get(0) * row.get(0))
                                .average()
                                .orElseThrow()));
            }
        };
        assertThat(failures(new EstimatorChecks<>(unweighted, Samples.of(Row.class)).all()))
                .containsExactly("facts heed the weights");
    }

    /** The product of a weight for the row and one for the column, which it reads from labels or takes from its own grid. */
    private record Crossed(double stated, int columns, boolean readsLabels) implements WeightScheme {
        @Override
        public void fill(double[] weights, RandomGenerator random) {
            double[] drawn = new double[weights.length + columns];
            Schemes.exponential().fill(drawn, random);
            Arrays.setAll(weights, i -> drawn[i % columns] * drawn[columns + i / columns]);
        }

        @Override
        public double scale(int n) {
            return stated;
        }

        @Override
        public boolean isExchangeable() {
            return readsLabels;
        }

        @Override
        public Optional<WeightScheme> forLabels(List<List<String>> labels) {
            return readsLabels
                    ? Optional.of(new Crossed(stated, Set.copyOf(labels.get(1)).size(), true))
                    : Optional.empty();
        }
    }

    @Test
    void aSchemeForCrossedClustersPassesWithItsRightScaleOnly() {
        assertThat(failuresOfScheme(new Crossed(1, 20, false))).isEmpty();
        assertThat(failuresOfScheme(new Crossed(1, 10, false))).isEmpty();
        assertThat(failuresOfScheme(new Crossed(1, 1, true))).isEmpty();
        assertThat(failuresOfScheme(new Crossed(0.7, 20, false)))
                .containsExactly("the scale is the deviation of a weight");
        assertThat(failuresOfScheme(new Crossed(1.3, 20, false)))
                .containsExactly("the scale is the deviation of a weight");
    }

    @Test
    void wrongWeights() {
        assertThat(failuresOfScheme((weights, random) -> Arrays.setAll(weights, i -> 1 + random.nextGaussian())))
                .contains("weights are finite and not negative");
        RandomGenerator own = new Random(1);
        assertThat(failuresOfScheme((weights, random) -> Schemes.exponential().fill(weights, own)))
                .containsExactly("weights depend on the generator alone");
        assertThat(failuresOfScheme((weights, random) -> {
                    Schemes.exponential().fill(weights, random);
                    weights[weights.length - 1] = 0;
                }))
                .containsExactly("all observations have the same mean weight");
    }

    private record Unlisted(String name, String description) implements SchemeProvider {
        @Override
        public WeightScheme create(OptionValues options) {
            return Schemes.poisson();
        }
    }

    @Test
    void aProviderThatIsBadlyNamedAndNotDeclared() {
        assertThat(failures(new SchemeContract(new Unlisted("My Scheme", "Weights.")) {}.contract()))
                .containsExactly("describes itself", "is declared as a service");
    }

    @Test
    void aModuleThatOmitsAListedProvider(@TempDir Path root) throws IOException {
        Files.copy(Path.of("target/classes/module-info.class"), root.resolve("module-info.class"));
        Files.writeString(
                Files.createDirectories(root.resolve("META-INF/services")).resolve("a.Service"), "a.B # ours\n");
        assertThatThrownBy(() -> ProviderChecks.isDeclaredIn(root, "a.B", "a.Service"))
                .hasMessageContaining("module-info.java must provide");
    }
}
