package org.baryboot.cli;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.Gradient;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Hessian;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Loss;
import org.baryboot.api.Model;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.api.spaces.Spaces;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.Sandwich;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.geometry.MatrixFunctions;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files on which a model's form, or a scheme's silence, once decided the answer. The reference values are those of R 4.2.2 and sandwich. */
class PluginCasesTest {
    private static final Path FINDINGS = Path.of("src/test/resources/findings");
    private static final String GRID = "grid.csv --seed 1 --estimator mean --columns y ";
    private static final Bootstrap BOOTSTRAP =
            Bootstrap.using(Schemes.poisson()).withSeed(1);

    private static Table table(String file) {
        return Inputs.table(FINDINGS.resolve(file), List.of(), ReadOptions.defaults())
                .value();
    }

    private static JsonNode json(String line) {
        return Run.in(FINDINGS, line + " --json").succeeded().json();
    }

    private static void assertClose(double[] actual, double tolerance, double... expected) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int j = 0; j < expected.length; j++) {
            assertThat(actual[j]).isCloseTo(expected[j], withinPercentage(100 * tolerance));
        }
    }

    @Test
    void aPredictorThatIsItsOwnInstrumentGivesTheErrorsOfLeastSquares() {
        JsonNode result = json(
                "bootstrap iv.csv --estimator instrumental-variables --response y --columns x --instruments x --standard-errors hc3 --method auto --seed 1");
        assertClose(Run.numbers(result.get("standardErrors")), 1e-8, 0.21880083056, 0.04107232131);
        assertThat(result.get("method").asText()).isEqualTo("wild");
    }

    @Test
    void theFirstStageRespectsClusters() {
        Sample<InstrumentedRow> rows = table("iv.csv").instrumented("y", List.of("x"), List.of("z"), true);
        // Noise on the predictor makes the instrument weak enough for a warning that states F.
        Random random = new Random(1);
        double[] noise = random.doubles(6, -9, 9).toArray();
        Iterator<Integer> index = IntStream.range(0, rows.size()).iterator();
        Sample<InstrumentedRow> noisy = rows.map(row -> new InstrumentedRow(
                new RegressionRow(
                        row.regression().response(),
                        Row.of(
                                List.of("1", "x"),
                                1,
                                row.regression().predictors().get(1) + noise[index.next() / 5])),
                Row.of(List.of("1", "z"), row.instruments().toArray())));
        List<String> clusters =
                IntStream.range(0, rows.size()).mapToObj(i -> "c" + i / 5).toList();
        for (Sample<InstrumentedRow> sample : List.of(noisy, noisy.withClusters(clusters))) {
            Fit<double[]> firstStage = Fit.of(
                    Estimators.leastSquares(),
                    sample.map(row ->
                            new RegressionRow(row.regression().predictors().get(1), row.instruments())));
            double t = firstStage.estimate()[1] / firstStage.standardErrors(Sandwich.HC1)[1];
            assertThat(Fit.of(Estimators.instrumentalVariables(), sample).warnings())
                    .singleElement(as(STRING))
                    .contains(String.format(Locale.ROOT, "effective F is %.1f, and one instrument needs 16", t * t));
        }
    }

    static Map<String, Model<double[], Row>> poissonForms() {
        ParameterSpace<double[]> space = ParameterSpace.euclidean(List.of("b_0", "b_x", "b_z"));
        Function<Row, Row> x = row -> Row.of(1, row.get(1), row.get(2));
        Loss<double[], Row> loss = (b, row) ->
                Math.exp(x.apply(row).dot(b)) - row.get(0) * x.apply(row).dot(b);
        Gradient<double[], Row> gradient =
                (b, row) -> x.apply(row).times(Math.exp(x.apply(row).dot(b)) - row.get(0));
        Hessian<double[], Row> hessian = (b, row) -> v ->
                x.apply(row).times(Math.exp(x.apply(row).dot(b)) * x.apply(row).dot(v));
        Model<double[], Row> plain = Model.of(space, loss);
        return Map.of(
                "a loss alone", plain,
                "a gradient", plain.withGradient(gradient),
                "a Hessian", plain.withGradient(gradient).withHessian(hessian),
                "a design",
                        plain.withDesign((b, row) ->
                                x.apply(row).times(Math.exp(x.apply(row).dot(b) / 2))),
                "equations",
                        Model.ofEquations(
                                space, (b, row) -> Row.of(gradient.at(b, row)).times(-1)),
                "equations and their Jacobian",
                        Model.ofEquations(space, gradient).withHessian(hessian),
                "mixed equations",
                        Model.ofEquations(space, (b, row) -> {
                            double[] g = gradient.at(b, row);
                            return new double[] {1e6 * g[2], g[0] + g[1], -1e-6 * g[1]};
                        }));
    }

    @TestFactory
    Stream<DynamicTest> aPoissonRegressionHasTheSameErrorsInEveryForm() {
        Sample<Row> rows = table("counts.csv").rows(List.of("y", "x", "z"));
        Interval builtIn = wildLimitsOfX(
                Fit.of(Estimators.poissonRegression(), table("counts.csv").regression("y", List.of("x", "z"))));
        return new TreeMap<>(poissonForms())
                .entrySet().stream()
                        .map(form -> DynamicTest.dynamicTest(form.getKey(), () -> {
                            Fit<double[]> fit = Fit.of(sample -> form.getValue(), rows);
                            assertClose(
                                    fit.standardErrors(Sandwich.HC1), 1e-5, 0.3247078979, 0.1795296978, 0.2408799175);
                            assertClose(
                                    fit.standardErrors(Sandwich.HC2), 1e-5, 0.3510601532, 0.2259569357, 0.2992883704);
                            assertClose(
                                    fit.standardErrors(Sandwich.HC3), 1e-5, 0.4095498577, 0.3024283910, 0.3999770200);
                            assertThat(fit.standardErrorWarnings(Sandwich.HC3)).isEmpty();
                            Interval own = wildLimitsOfX(fit);
                            assertClose(
                                    new double[] {own.lower(), own.upper()}, 1e-4, builtIn.lower(), builtIn.upper());
                        }));
    }

    private static Interval wildLimitsOfX(Fit<double[]> fit) {
        ConfidenceSet<double[]> set = BOOTSTRAP.withMethod(Method.AUTO).run(fit);
        assertThat(set.method()).isEqualTo(Method.WILD);
        return set.intervals().at(IntervalType.STUDENTIZED, 0.95).get(1);
    }

    @Test
    void crossedClustersGiveTheErrorsOfR() {
        JsonNode result = json("bootstrap " + GRID + "--clusters r,cl --bands");
        assertClose(Run.numbers(result.get("standardErrors")), 1e-9, 0.2867115581);
        assertThat(result.get("crossedClusters").asInt()).isEqualTo(20);
        assertThat(result.get("radius").asDouble()).isBetween(0.55, 0.65);
        double[] band = Run.numbers(result.at("/bands/limits/0"));
        assertThat((band[1] - band[0]) / 2).isBetween(0.55, 0.65);
    }

    @ParameterizedTest
    @CsvSource({"hc0, 0.4047933990, 0.4645758131", "hc1, 0.4053016144, 0.4651590849", "hc2, 0.4148470420, 0.4782113837"
    })
    void soDoThoseOfARegression(String type, double intercept, double slope) {
        JsonNode result = json(
                "bootstrap grid.csv --seed 1 --estimator least-squares --response y --columns t --clusters cl,r --standard-errors "
                        + type);
        assertClose(Run.numbers(result.get("standardErrors")), 1e-8, intercept, slope);
    }

    @Test
    void nestedClustersAreTheLargerOnes() {
        Run nested =
                Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,g --json").succeeded();
        assertThat(nested.json().get("statistics"))
                .isEqualTo(json("bootstrap " + GRID + "--clusters g").get("statistics"));
        assertThat(nested.err()).contains("only the larger ones count");
    }

    @Test
    void whatWouldIgnoreTheCrossingIsRefused() {
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,cl --method wild").refused("ignore the crossed clusters");
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,cl --interval bca").refused("crossed clusters");
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,cl --strata g").refused("strata");
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,cl --scheme moving-block")
                .refused("crossed clusters");
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,cl,g").refused("two that are crossed");
        Run.in(FINDINGS, "bootstrap " + GRID + "--clusters r,nothing").refused("no column \"nothing\"");
        Run.in(FINDINGS, "regress " + GRID + "--clusters r,cl --test t").refused("ignore the crossed clusters");
    }

    @Test
    void aColumnWithACommaInItsNameIsOneKindOfCluster(@TempDir Path folder) throws IOException {
        Files.writeString(folder.resolve("t.csv"), "y,\"a,b\",a,b\n1,p,1,1\n2,p,1,2\n4,q,2,1\n8,r,2,2\n");
        JsonNode result = Run.in(folder, "bootstrap t.csv --estimator mean --columns y --clusters a,b --json")
                .succeeded()
                .json();
        assertThat(result.get("clusters").asInt()).isEqualTo(3);
        assertThat(result.has("crossedClusters")).isFalse();
    }

    /** Owen's product of a weight for the row and one for the column. */
    private static WeightScheme products(IntUnaryOperator row, IntUnaryOperator column) {
        return (weights, random) -> {
            double[] drawn = new double[40];
            Schemes.exponential().fill(drawn, random);
            Arrays.setAll(weights, i -> drawn[row.applyAsInt(i)] * drawn[20 + column.applyAsInt(i)]);
        };
    }

    private static double halfWidth(Bands bands) {
        return (bands.at(0.95).get(0).upper() - bands.at(0.95).get(0).lower()) / 2;
    }

    @Test
    void bandsFollowASchemeThatDoesNotSayThatItsWeightsAreRelated() {
        Fit<double[]> fit = Fit.of(Estimators.mean(), table("grid.csv").rows(List.of("y")));
        Bootstrap bootstrap =
                Bootstrap.using(products(i -> i / 20, i -> i % 20)).withSeed(1);
        ConfidenceSet<double[]> set = bootstrap.run(fit);
        assertThat(halfWidth(bootstrap.bands(fit)))
                .isCloseTo(set.radius(0.95), withinPercentage(1))
                .isBetween(0.5, 0.65);
        assertThat(set.warnings()).anyMatch(warning -> warning.contains("isExchangeable"));
        assertThat(bootstrap.bands(fit).warnings()).isEmpty();
        assertThat(bootstrap.withMethod(Method.AUTO).run(fit).method()).isEqualTo(Method.REFIT);
    }

    @Test
    void aSchemeSeesTheLabels() {
        WeightScheme byLabels = new WeightScheme() {
            @Override
            public void fill(double[] weights, RandomGenerator random) {
                throw new InvalidInputException("This scheme needs crossed clusters.");
            }

            @Override
            public Optional<WeightScheme> forLabels(List<List<String>> labels) {
                return Optional.of(products(
                        i -> Integer.parseInt(labels.get(0).get(i)) - 1,
                        i -> Integer.parseInt(labels.get(1).get(i)) - 1));
            }
        };
        Sample<Row> rows = table("grid.csv").rows(List.of("y"));
        Sample<Row> grid = rows.withCrossedClusters(
                IntStream.range(0, 400).mapToObj(i -> "" + (1 + i / 20)).toList(),
                IntStream.range(0, 400).mapToObj(i -> "" + (1 + i % 20)).toList());
        assertThat(Bootstrap.using(byLabels)
                        .withSeed(1)
                        .run(Estimators.mean(), grid)
                        .statistics())
                .containsExactly(
                        Bootstrap.using(products(i -> i / 20, i -> i % 20))
                                .withSeed(1)
                                .run(Estimators.mean(), rows)
                                .statistics(),
                        within(1e-12));
    }

    /** The leading eigenvectors of the groups are (0.0025, 1.0000, -0.0066) and (-0.0356, 0.9992, -0.0200), up to their signs. */
    @Test
    void anAxisHasNoSign() {
        JsonNode result = json("compare axis.csv --estimator leading-axis --groups g --seed 1");
        assertThat(result.at("/distances/0/1").asDouble()).isCloseTo(0.040419, within(1e-5));
        assertThat(Run.numbers(result.at("/differences/0/pValues")))
                .satisfies(p -> assertThat(Arrays.stream(p).min().orElseThrow()).isGreaterThan(0.05));
        assertThat(result.get("overallPValue").asDouble()).isGreaterThan(0.05);
    }

    private static Model<double[], Row> axis(ParameterSpace<double[]> space) {
        return Model.of(space, (unit, row) -> -Math.pow(row.dot(unit), 2));
    }

    /** Its sign follows the last digits of the weights. */
    private static Estimator<double[], Row> byEigenvectors(Function<List<String>, ParameterSpace<double[]>> spaces) {
        return sample -> axis(spaces.apply(sample.get(0).columns())).withSolver((weights, loop) -> {
            double[][] moments = new double[3][3];
            for (int i = 0; i < weights.length; i++) {
                for (int k = 0; k < 9; k++) {
                    moments[k / 3][k % 3] += weights[i]
                            * sample.get(i).get(k / 3)
                            * sample.get(i).get(k % 3);
                }
            }
            Row leading = Row.of(MatrixFunctions.eigenvectors(HermitianMatrix.of(moments))[0]);
            return () -> leading.times(
                    Math.signum(leading.get(0)) * (Double.doubleToLongBits(moments[1][1]) % 2 == 0 ? 1 : -1));
        });
    }

    @Test
    void aSolverMayGiveAnAxisEitherSign() {
        Sample<Row> rows = table("axis.csv").rows(List.of("a", "b", "c"));
        ConfidenceSet<double[]> generic = BOOTSTRAP
                .withTolerance(1e-7)
                .run(sample -> axis(Spaces.axes(sample.get(0).columns())), rows);
        ConfidenceSet<double[]> own = BOOTSTRAP.run(byEigenvectors(Spaces::axes), rows);
        assertThat(own.statistics()).containsExactly(generic.statistics(), within(1e-4));
        assertThat(own.intervals().standardErrors())
                .containsExactly(generic.intervals().standardErrors(), within(1e-6));
        assertThat(BOOTSTRAP
                        .compare(
                                byEigenvectors(Spaces::axes),
                                rows,
                                table("axis.csv").text("g"))
                        .bands("A", "B")
                        .at(0.95))
                .allMatch(band -> band.contains(0));
    }

    @Test
    void anAxisOnASphereIsNoticed() {
        Comparison<double[]> comparison = BOOTSTRAP.compare(
                sample -> axis(Spaces.sphere(sample.get(0).columns())),
                table("axis.csv").rows(List.of("a", "b", "c")),
                table("axis.csv").text("g"));
        assertThat(comparison.distance("A", "B")).isCloseTo(0.040419, within(1e-5));
        assertThat(comparison.warnings()).anyMatch(warning -> warning.contains("Spaces.axes"));
    }

    @Test
    void autoMeansTheSameInEveryCommand() {
        for (String design : List.of("", "--clusters r ", "--scheme moving-block ")) {
            JsonNode set = json("bootstrap " + GRID + design + "--method auto --bands");
            JsonNode comparison = json("compare " + GRID + design + "--method auto --groups g");
            assertThat(List.of(set.at("/bands/method"), comparison.get("method")))
                    .containsOnly(set.get("method"));
            assertThat(comparison.get("methodReason")).isEqualTo(set.get("methodReason"));
        }
    }

    @Test
    void blocksAreChosenOrWarnedOf(@TempDir Path folder) throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("t.csv"),
                DoubleStream.iterate(0, value -> 0.8 * value + random.nextGaussian())
                        .limit(1000)
                        .mapToObj(Double::toString)
                        .collect(Collectors.joining("\n", "y\n", "\n")));
        for (String estimator : List.of("mean", "quantile")) {
            String line = "bootstrap t.csv --seed 1 --json --scheme moving-block --estimator " + estimator;
            Run plain = Run.in(folder, line).succeeded();
            Run chosen = Run.in(folder, line + " --block-length auto").succeeded();
            assertThat(plain.err()).contains("would be needed, but these have 10");
            assertThat(chosen.err()).doesNotContain("would be needed");
            assertThat(chosen.json().get("blockLength").asInt())
                    .isBetween(20, 125)
                    .isEqualTo(chosen.json().at("/schemeOptions/block-length").asInt());
            // The long-run standard deviation is 1 / (1 - 0.8), and a median's a little more.
            assertThat(chosen.json().get("radius").asDouble())
                    .isGreaterThan(plain.json().get("radius").asDouble())
                    .isCloseTo(1.96 * 5 / Math.sqrt(1000), withinPercentage(40));
        }
    }

    @Test
    void factsHaveIntervalsOnRequest(@TempDir Path folder) {
        SampleFiles.writeTo(folder);
        String compare = "compare covariances.npy --groups groups.txt --seed 1 --replicates 199";
        assertThat(Run.in(folder, compare + " --json").succeeded().json().has("factDifferences"))
                .isFalse();
        JsonNode result =
                Run.in(folder, compare + " --json --fact-intervals").succeeded().json();
        double[] traces = IntStream.range(0, 2)
                .mapToDouble(g -> HermitianMatrix.of(Run.matrix(result.at("/groups/" + g + "/estimate")))
                        .trace())
                .toArray();
        assertThat(result.at("/factDifferences/0/names/0").asText()).isEqualTo("trace");
        assertThat(result.at("/factDifferences/0/estimates/0").asDouble())
                .isCloseTo(traces[0] - traces[1], within(1e-9));
        assertThat(Run.in(folder, "bootstrap covariances.npy --interval percentile --seed 1")
                        .succeeded()
                        .prose())
                .contains("The facts, each with a 95% interval", "frechetVariance");
    }

    @Test
    void anExtremeQuantileOfFewRowsIsWarnedOf() {
        assertThat(Run.in(FINDINGS, "bootstrap iv.csv --estimator quantile --columns y --probability 0.95")
                        .succeeded()
                        .err())
                .contains("beyond this quantile: y (1.5 of 30)");
        Sample<RegressionRow> groups = Sample.of(IntStream.range(0, 100)
                .mapToObj(i -> new RegressionRow(Math.sin(i), Row.of(List.of("1", "g"), 1, i < 20 ? 1 : 0)))
                .toList());
        assertThat(Fit.of(Estimators.quantileRegression(0.95), groups).warnings())
                .singleElement(as(STRING))
                .contains("beyond this quantile: g (1.5 of 31).");
        assertThat(Fit.of(Estimators.quantileRegression(0.5), groups).warnings())
                .isEmpty();
    }
}
