package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.Module;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.multibindings.OptionalBinder;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Provider;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Row;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a host application or a plugin can add, and what happens when that fails. */
class HostTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @Test
    void aBoundRunnerVisitsTheReplicatesAndChangesNoNumber() {
        AtomicInteger visited = new AtomicInteger();
        String line = "bootstrap covariances.npy --seed 1 --replicates 25 --threads 1 --json";

        JsonNode hosted = run(line, runner((job, indices, sink) -> {
                    visited.addAndGet(indices.length);
                    new ThreadedRunner(3).run(job, indices, sink);
                }))
                .json();

        assertThat(visited).hasValue(25);
        assertThat(hosted.get("statistics"))
                .isEqualTo(Run.in(folder, line).json().get("statistics"));
    }

    @ParameterizedTest
    @CsvSource({"5, 0", "6, 3"})
    void failedReplicatesCountAsInfinite(int failing, int status) {
        Outputs.write(folder.resolve("two.csv"), "x\n1\n2\n");
        Outputs.write(folder.resolve("rows.csv"), "0 1\n".repeat(failing) + "1 2\n".repeat(100 - failing));

        Run run = run(
                "bootstrap two.csv --estimator fragile --replicate-weights rows.csv --json", provider(new Fragile()));

        JsonNode result = Run.parse(run.out());
        assertThat(run.status()).as(run.err()).isEqualTo(status);
        assertThat(result.get("failedReplicates").asInt()).isEqualTo(failing);
        assertThat(result.at("/failures/0/cause").asText()).isEqualTo("It stalled.");
        assertThat(result.at("/statistics/0").asText()).isEqualTo("Infinity");
        assertThat(result.get("radius").isNumber()).isEqualTo(status == 0);
        assertThat(run.err()).contains("It stalled.").doesNotContain("\tat ");
    }

    @Test
    void anInterruptedRunPrintsAndSavesNothing() {
        Run run = run("bootstrap covariances.npy --out out", runner((job, indices, sink) -> {
            Thread.currentThread().interrupt();
            new ThreadedRunner(1).run(job, indices, sink);
        }));
        Thread.interrupted();

        assertThat(run.status()).isEqualTo(130);
        assertThat(run.out()).isEmpty();
        assertThat(run.err().strip()).isEqualTo("baryboot: Interrupted.");
        assertThat(folder.resolve("out/result.json")).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bootstrap covariances.npy --interval basic", "compare covariances.npy --groups groups.txt"})
    void anInterruptedRunResumesToTheSameNumbers(String command) {
        String line = command + " --replicates 50 --bands --json";
        AtomicInteger computed = new AtomicInteger();
        Run stopped = run(line + " --out out", runner((job, indices, sink) -> {
            new ThreadedRunner(1).run(job, Arrays.copyOf(indices, 20), sink);
            throw new CancellationException();
        }));
        Run.in(folder, line + " --out out --estimator euclidean").refused("checkpoint", "--estimator");

        JsonNode resumed = run(line + " --out out", runner((job, indices, sink) -> {
                    computed.compareAndSet(0, indices.length);
                    new ThreadedRunner(2).run(job, indices, sink);
                }))
                .json();

        JsonNode whole = Run.in(folder, line + " --seed " + resumed.get("seed")).json();
        assertThat(stopped.status()).isEqualTo(130);
        assertThat(computed).hasValue(30);
        for (String field : List.of("statistics", "intervals", "bands", "permutationPValue", "differences")) {
            assertThat(resumed.get(field)).isEqualTo(whole.get(field));
        }
        assertThat(folder.resolve("out/checkpoint")).doesNotExist();
    }

    @Test
    void onlyABugPrintsAStackTrace() {
        Run run = run("bootstrap covariances.npy", runner((job, indices, sink) -> {
            throw new IllegalStateException("wrong");
        }));

        assertThat(run.status()).isEqualTo(1);
        assertThat(run.err()).contains("This is a bug", "IllegalStateException: wrong", "\tat ");
    }

    @Test
    void aPluginJarBringsItsOptionsEvenOneThatACommandHasTaken() throws IOException {
        writeJar("first.jar", FirstOnly.class.getName());
        String line = "bootstrap covariances.npy --plugin first.jar --scheme first-only --replicates 1 --json";

        JsonNode result = Run.in(folder, line + " --backwards --option level=2").json();

        assertThat(result.get("schemeOptions")).isEqualTo(Run.parse("{\"backwards\": true, \"level\": 2}"));
        assertThat(result.get("level").asDouble()).isEqualTo(0.95);
        assertThat(result.get("statistics"))
                .isNotEqualTo(Run.in(folder, line).json().get("statistics"));
        assertThat(Run.in(folder, "plugins --plugin first.jar").prose()).contains("first-only", "--backwards");
        assertThat(Run.in(folder, "plugins").prose()).doesNotContain("first-only");
    }

    @Test
    void aBrokenPluginIsNamedByItsJar() throws IOException {
        writeJar("broken.jar", "org.example.Absent");

        Run.in(folder, "plugins --plugin broken.jar").refused("broken.jar", "org.example.Absent");
    }

    @Test
    void aHostCanBindAProvider() {
        Run run = run("plugins --json", provider(new FirstOnly()));

        assertThat(run.json().get("schemes").findValuesAsText("name")).contains("first-only", "poisson");
    }

    private Run run(String line, Module host) {
        return Run.in(folder, List.of(line.split(" ", -1)), host);
    }

    private static Module provider(Provider provider) {
        return binder ->
                Multibinder.newSetBinder(binder, Provider.class).addBinding().toInstance(provider);
    }

    static Module runner(ReplicateRunner runner) {
        return binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                .setBinding()
                .toInstance(runner);
    }

    private void writeJar(String name, String provider) throws IOException {
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve(name)))) {
            jar.putNextEntry(new JarEntry("META-INF/services/" + SchemeProvider.class.getName()));
            jar.write(provider.getBytes(StandardCharsets.UTF_8));
        }
    }

    /** The mean of two numbers, which fails if the first has no weight. */
    private record Fragile(String name, String description, Class<Row> observationType)
            implements EstimatorProvider<Row> {
        Fragile() {
            this("fragile", "for tests", Row.class);
        }

        @Override
        public Estimator<double[], Row> create(OptionValues options) {
            return sample -> Model.<double[], Row>of(
                            ParameterSpace.euclidean(List.of("x")), (theta, row) -> Math.pow(theta[0] - row.get(0), 2))
                    .withSolver((weights, loop) -> {
                        if (weights[0] == 0) {
                            throw new NumericalException(NumericalException.Reason.NOT_CONVERGED, "It stalled.");
                        }
                        double mean = weights[0] * sample.get(0).get(0)
                                + weights[1] * sample.get(1).get(0);
                        return () -> new double[] {mean};
                    });
        }
    }

    /** Puts more weight on one end of the sample. */
    public static final class FirstOnly implements SchemeProvider {
        private static final Option<Boolean> BACKWARDS =
                Option.flag("backwards", "take the last").withDefault(false);
        private static final Option<Integer> LEVEL =
                Option.integer("level", "the extra weight").withDefault(1);

        @Override
        public String name() {
            return "first-only";
        }

        @Override
        public String description() {
            return "for tests";
        }

        @Override
        public List<Option<?>> options() {
            return List.of(BACKWARDS, LEVEL);
        }

        @Override
        public WeightScheme create(OptionValues options) {
            return (weights, random) -> {
                Arrays.fill(weights, 1);
                weights[options.get(BACKWARDS) ? weights.length - 1 : 0] += options.get(LEVEL);
            };
        }
    }
}
