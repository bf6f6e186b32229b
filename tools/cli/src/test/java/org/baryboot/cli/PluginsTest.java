package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Provider;
import org.baryboot.api.Row;
import org.baryboot.api.Solver;
import org.baryboot.api.observations.MatrixWithCovariates;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.graphs.GraphWithCovariates;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plugins as their users meet them. */
class PluginsTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    private record Plugin<X>(String name, String description, Class<X> observationType, Estimator<?, X> estimator)
            implements EstimatorProvider<X> {
        @Override
        public Estimator<?, X> create(OptionValues options) {
            return estimator;
        }
    }

    private <X> Run with(Class<X> type, Estimator<?, X> estimator, String line) {
        return Run.in(
                folder,
                List.of((line + " --estimator mine --json").split(" ")),
                binder -> Multibinder.newSetBinder(binder, Provider.class)
                        .addBinding()
                        .toInstance(new Plugin<>("mine", "for tests", type, estimator)));
    }

    /** The regression of one number of each observation on its covariates. */
    private static <X> Estimator<double[], X> regression(ToDoubleFunction<X> response, Function<X, Row> covariates) {
        return sample -> Model.of(
                ParameterSpace.euclidean(covariates.apply(sample.get(0)).columns()),
                (beta, x) ->
                        Math.pow(response.applyAsDouble(x) - covariates.apply(x).dot(beta), 2));
    }

    private Run withCovariates(String line) {
        return with(
                MatrixWithCovariates.class,
                regression(x -> x.matrix().real(0, 1), MatrixWithCovariates::covariates),
                line);
    }

    @Test
    void aMatrixComesWithItsCovariatesMatchedById() throws IOException {
        List<String> lines = new ArrayList<>(Files.readAllLines(folder.resolve("participants.csv")));
        Collections.reverse(lines.subList(1, lines.size()));
        lines.set(1, lines.get(1).replace("patient", "n/a"));
        Files.write(folder.resolve("reversed.csv"), lines);
        double patients = Stream.of(SampleFiles.covariances())
                .limit(23)
                .skip(12)
                .mapToDouble(matrix -> matrix[0][1])
                .average()
                .orElseThrow();
        String line = "bootstrap covariances --covariates reversed.csv --columns group --seed 1 --replicates 50";

        JsonNode result = withCovariates(line + " --drop-missing").json();

        assertThat(result.at("/estimate/0").asDouble()).isCloseTo(patients, within(1e-8));
        assertThat(result.at("/names/0").asText()).isEqualTo("grouppatient");
        assertThat(result.get("n").asInt()).isEqualTo(23);
        withCovariates(line).refused("sub-24", "--drop-missing");
        withCovariates(
                        "compare covariances --covariates reversed.csv --columns group --drop-missing --groups participants.csv --group-column site --replicates 50")
                .succeeded();
        withCovariates("regress covariances --covariates participants.csv --columns group --test site --replicates 50")
                .succeeded();
    }

    @Test
    void soDoesAGraph() {
        JsonNode result = with(
                        GraphWithCovariates.class,
                        regression(x -> x.graph().weight(0, 1), GraphWithCovariates::covariates),
                        "estimate graphs --covariates participants.csv --columns group")
                .json();

        assertThat(result.at("/estimate/0").asDouble()).isBetween(3.0, 4.0);
    }

    @Test
    void covariatesAndInstrumentsThatAreMissingOrIdleAreRefused() {
        withCovariates("estimate covariances").refused("--covariates FILE and --columns");
        Run.in(folder, "estimate covariances --covariates participants.csv").refused("baryboot regress");
        Run.in(folder, "estimate table.csv --estimator least-squares --response y --instruments x1")
                .refused("instrumental-variables");
        Run.in(folder, "estimate table.csv --estimator instrumental-variables --response y --columns x1")
                .refused("--instruments");
        Run.in(
                        folder,
                        "estimate table.csv --estimator instrumental-variables --response y --columns x1,x2 --instruments count")
                .refused("exogenous");
    }

    @Test
    void predictorsThatAreTheirOwnInstrumentsGiveLeastSquares() {
        String line =
                "bootstrap table.csv --response y --columns x1,site --seed 1 --replicates 50 --scheme exponential --standard-errors hc1 --json --estimator ";
        JsonNode plain = Run.in(folder, line + "least-squares").json();

        JsonNode instrumented = Run.in(folder, line + "instrumental-variables --instruments site,x1")
                .json();

        for (String field : List.of("estimate", "standardErrors", "statistics")) {
            assertThat(Run.numbers(instrumented.get(field)))
                    .containsExactly(Run.numbers(plain.get(field)), within(1e-5));
        }
    }

    @Test
    void anIntervalThatNobodyAskedForEndsNoRun() {
        Estimator<double[], Row> withoutCurvature =
                sample -> Model.<double[], Row>of(ParameterSpace.euclidean(List.of("y")), (theta, row) -> 0)
                        .withSolver(Estimators.mean()
                                .model(sample)
                                .solver()
                                .map(solver -> (Solver<double[]>) (weights, loop) ->
                                        solver.solve(weights, loop).estimate()::clone)
                                .orElseThrow());
        String line = "bootstrap table.csv --columns y --seed 1 --replicates 99";

        JsonNode result = with(Row.class, withoutCurvature, line).json();

        assertThat(result.get("intervals").fieldNames()).toIterable().containsExactly("percentile", "basic", "normal");
        assertThat(result.get("warnings").toString()).contains("no bca intervals");
        assertThat(with(Row.class, withoutCurvature, line + " --interval bca").status())
                .isEqualTo(3);
    }

    @Test
    void aJarWithoutProvidersIsNamed() throws IOException {
        jar("idle.jar", "# nothing\n");
        jar("busy.jar", "org.baryboot.example.Expectile\n");

        assertThat(Run.in(folder, "plugins --plugin idle.jar --plugin busy.jar")
                        .succeeded()
                        .err())
                .contains("idle.jar", "META-INF/services/org.baryboot.api.EstimatorProvider")
                .doesNotContain("busy.jar");
    }

    private void jar(String name, String providers) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + EstimatorProvider.class.getName()));
            jar.write(providers.getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void dominantMatricesPointToTheMedian() {
        double[][][] matrices = SampleFiles.covariances();
        Arrays.stream(matrices[3]).forEach(row -> Arrays.setAll(row, j -> 100 * row[j]));
        SampleFiles.writeStack(folder.resolve("artefact.npy"), matrices);
        String line = "bootstrap artefact.npy --seed 1 --replicates 99 --json";

        JsonNode mean = Run.in(folder, line).json();
        JsonNode median =
                Run.in(folder, line + " --estimator bures-wasserstein-median").json();

        assertThat(mean.get("warnings").toString()).contains("bures-wasserstein-median resists them");
        assertThat(median.get("warnings")).isEmpty();
        assertThat(median.get("radius").asDouble())
                .isLessThan(mean.get("radius").asDouble() / 3);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "covariances --estimator affine-invariant",
                "covariances --estimator bures-wasserstein-median",
                "graphs --as graph --estimator bures-wasserstein-median"
            })
    void theFurtherCentresServeEveryCommand(String input) {
        String common = " " + input + " --seed 1 --replicates 199 --json ";

        assertThat(Run.in(folder, "compare" + common + "--groups groups.txt --out a")
                        .json()
                        .get("overallPValue")
                        .asDouble())
                .isLessThan(0.02);
        assertThat(Run.in(folder, "regress" + common + "--covariates participants.csv --test group --at group=patient")
                        .json()
                        .at("/tests/0/overallPValue")
                        .asDouble())
                .isLessThan(0.02);
        assertThat(Run.in(folder, "bootstrap" + common + "--method auto --interval studentized --out b")
                        .json()
                        .get("failedReplicates")
                        .asInt())
                .isZero();
        assertThat(Run.in(folder, "distance " + input + " --json")
                        .json()
                        .at("/distances/0/1")
                        .asDouble())
                .isPositive();
    }
}
