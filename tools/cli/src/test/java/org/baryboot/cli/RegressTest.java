package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.inject.multibindings.OptionalBinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.Outputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressTest {
    private static final Path REFERENCE = Path.of("src/test/resources/reference");
    private static final String BY_GROUP =
            "regress covariances --covariates participants.csv --seed 1 --replicates 199 --test group";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
        Outputs.write(folder.resolve("networks.txt"), "front\nfront\nback\nback\nback\n");
    }

    private Run run(String line) {
        return Run.in(folder, line);
    }

    private void writeCovariates(String header, IntFunction<Object> cells) {
        Outputs.write(
                folder.resolve("more.csv"),
                IntStream.range(0, SampleFiles.N)
                        .map(k -> SampleFiles.N - 1 - k)
                        .mapToObj(k -> "sub-" + (k + 1) + "," + cells.apply(k))
                        .collect(Collectors.joining("\n", "id," + header + "\n", "\n")));
    }

    @ParameterizedTest
    @CsvSource({"aging, covariance", "aging-referenced, covariance", "aging-graphs, graph"})
    void theDistanceTestIsNumPys(String name, String kind) throws IOException {
        JsonNode expected = Run.parse(Files.readString(REFERENCE.resolve(name + ".json")));

        JsonNode test = Run.in(
                        REFERENCE,
                        "regress " + name + ".npy --as " + kind
                                + " --covariates covariates.csv --test age --adjust male --seed 1 --replicates 4000 --json")
                .json()
                .at("/tests/0");

        assertThat(test.get("statistic").asDouble())
                .isCloseTo(expected.get("statistic").asDouble(), withinPercentage(1e-4));
        assertThat(test.get("share").asDouble()).isCloseTo(expected.get("share").asDouble(), withinPercentage(1e-4));
        double p = expected.get("pValue").asDouble();
        assertThat(test.get("pValue").asDouble()).isCloseTo(p, within(3.5 * Math.sqrt(p * (1 - p) / 4000)));
    }

    @Test
    void effectsAndPredictionsAreNumPys() throws IOException {
        JsonNode expected = Run.parse(Files.readString(REFERENCE.resolve("aging.json")));

        JsonNode result = Run.in(
                        REFERENCE,
                        "regress aging.npy --covariates covariates.csv --test age --adjust male --at age=60,male=1 --json")
                .json();

        assertThat(Run.numbers(result.at("/tests/0/effects/0/estimates")))
                .containsExactly(Run.numbers(expected.get("estimates")), within(1e-9));
        assertThat(Run.numbers(result.at("/tests/0/effects/0/tValues")))
                .containsExactly(Run.numbers(expected.get("tValues")), within(1e-6));
        assertThat(result.at("/predictions/0/at/age").doubleValue()).isEqualTo(60);
        for (int i = 0; i < 4; i++) {
            assertThat(Run.numbers(result.at("/predictions/0/estimate/" + i)))
                    .containsExactly(Run.numbers(expected.at("/prediction/" + i)), within(1e-8));
        }
    }

    /** In the patients, channel 2 takes up channel 1. */
    @ParameterizedTest
    @CsvSource({
        BY_GROUP + ", /tests/0/effects/0, 1",
        "compare covariances --groups groups.txt --seed 1 --replicates 199, /differences/0, -1"
    })
    void networksAndComponentsFindTheLink(String line, String place, int sign) {
        JsonNode effect = run(line + " --networks networks.txt --component-threshold 4 --json")
                .json()
                .at(place);

        assertThat(effect.get("networks")
                        .valueStream()
                        .filter(block -> block.get("pValue").asDouble() <= 0.05))
                .singleElement()
                .satisfies(block -> {
                    assertThat(block.get("first").asText() + block.get("second").asText())
                            .isEqualTo("frontfront");
                    assertThat(sign * block.get("estimate").asDouble()).isCloseTo(1, within(0.25));
                });
        assertThat(effect.at("/components/0/entries").toString()).isEqualTo("[\"(1, 2)\"]");
        assertThat(effect.at("/components/0/sign").asInt()).isEqualTo(sign);
        assertThat(effect.at("/qValues/1").asDouble()).isLessThan(0.01);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "spectra.npy",
                "covariances --estimator log-euclidean",
                "covariances --estimator euclidean",
                "graphs --as graph",
                "graphs --as graph --estimator euclidean",
                "covariances --clusters subjects.txt --weights weights.txt"
            })
    void theMeanAtALevelIsThatGroupsOwn(String input) {
        JsonNode groups = run("compare " + input + " --groups groups.txt --replicates 20 --json")
                .json();

        JsonNode result = run("regress " + input
                        + " --covariates participants.csv --test group --at group=patient --json")
                .json();

        Function<JsonNode, double[]> firstRow =
                estimate -> Run.numbers(estimate.has("re") ? estimate.at("/re/0") : estimate.get(0));
        assertThat(firstRow.apply(result.at("/predictions/0/estimate")))
                .containsExactly(firstRow.apply(groups.at("/groups/1/estimate")), within(1e-7));
    }

    @Test
    void aTableHoldsItsOwnCovariates() {
        JsonNode result = run("regress table.csv --estimator mean --columns y --test x1,x2 --adjust site --json")
                .json();
        JsonNode line = run("estimate table.csv --estimator least-squares --response y --columns x1,x2,site --json")
                .json();
        JsonNode rest = run("regress table.csv --estimator mean --test x1 --adjust site --clusters subject --json")
                .json();

        assertThat(result.at("/tests/1/effects/0/estimates/0").asDouble())
                .isCloseTo(line.at("/estimate/2").asDouble(), withinPercentage(1e-7));
        assertThat(rest.get("names").toString()).contains("x2").doesNotContain("x1");
    }

    @Test
    void aMissingCovariateNamesItsSubjectAndCanBeDropped() {
        writeCovariates("age", k -> k == 6 ? "n/a" : 20 + k * 7 % 24);
        String line = "regress covariances --covariates more.csv --test age --weights weights.txt";

        run(line).refused("more.csv", "sub-07", "\"age\"", "--drop-missing");
        JsonNode result = run(line + " --drop-missing --json").json();

        assertThat(result.get("n").asInt()).isEqualTo(SampleFiles.N - 1);
        assertThat(result.get("observations").toString()).doesNotContain("sub-07");
        assertThat(result.get("notes").toString()).contains("sub-07.csv (age)");
    }

    @Test
    void numericCodesAreWarnedOfUntilTheyAreText() {
        writeCovariates("age,place", k -> 20 + k * 7 % 24 + "," + (1 + k % 4));
        String line = "regress covariances --covariates more.csv --test place --adjust age";

        JsonNode asText = run(line + " --text-columns place --json").json();

        assertThat(run(line).succeeded().err()).contains("--text-columns place").doesNotContain("--text-columns age");
        assertThat(asText.at("/tests/0/effects")).hasSize(3);
        assertThat(asText.get("warnings").toString()).doesNotContain("--text-columns");
    }

    @Test
    void mistakesAreNamed() {
        run("regress covariances --test group").refused("--covariates");
        run(BY_GROUP + "s").refused("participants.csv", "\"groups\"", "site");
        run(BY_GROUP + " --adjust subject").refused("confounded", "group", "subject");
        run(BY_GROUP + " --at group").refused("--at", "age=30");
        run(BY_GROUP + " --at group=sick").refused("\"sick\"", "patient");
        run(BY_GROUP + " --networks groups.txt").refused("groups.txt", "24 network labels for 5 nodes");
        run(BY_GROUP + " --component-threshold 0").refused("positive");
        run(BY_GROUP + " --both-hemispheres").refused("needs --networks");
        run("regress table.csv --estimator mean --columns y --test x1 --component-threshold 3")
                .refused("not tables");
    }

    @Test
    void aMeanThatDoesNotExistCostsNoOtherResult() {
        Run run = Run.in(
                REFERENCE,
                "regress aging.npy --covariates covariates.csv --test age --at age=-5000 --at age=80 --json");

        assertThat(run.status()).isEqualTo(3);
        assertThat(run.err()).contains("no mean at age = -5000", "age = 80 lies outside the range");
        assertThat(Run.parse(run.out()).get("predictions")).hasSize(1);
    }

    @Test
    void theReportOpensWithTheAnswerAndKeepsLabelsAsText() throws IOException {
        writeCovariates("group,noise", k -> (k < 12 ? "<b>well" : "=sick") + "," + Math.sin(k * k));

        Run run =
                run("regress covariances --covariates more.csv --test group,noise --seed 1 --networks networks.txt --component-threshold 3 --at noise=0 --out out")
                        .succeeded();

        assertThat(run.prose())
                .containsPattern(
                        "^The links or variances change with group \\(p = [\\d.]+\\), but show no clear change with noise");
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains(
                        "<h1>The links or variances change with group",
                        "&lt;b&gt;well",
                        "wild bootstrap with 1,000 draws (seed 1)")
                .doesNotContain("<b>");
        Stream.of(
                        "tests.csv",
                        "observed/effect-1-1.csv",
                        "observed/effect-1-1-nodes.csv",
                        "observed/effect-2-1-networks.csv",
                        "effects/effect-1-1.csv",
                        "effects/effect-2-1-networks.csv",
                        "effects/effect-1-1-components.csv",
                        "effects/effect-1-1-scores.csv",
                        "predictions/estimate-1.npy",
                        "figures/effect-1-1-scores.svg",
                        "figures/effect-2-1-networks.png")
                .forEach(file -> assertThat(folder.resolve("out").resolve(file)).isNotEmptyFile());
    }

    @Test
    void manyEntriesAreSavedBesideTheResult() throws IOException {
        int nodes = 250;
        Random random = new Random(1);
        SampleFiles.writeStack(
                folder.resolve("wide.npy"),
                Stream.generate(() -> {
                            double[] strengths = random.doubles(nodes).toArray();
                            return IntStream.range(0, nodes)
                                    .mapToObj(i -> IntStream.range(0, nodes)
                                            .mapToDouble(j -> i == j ? 0 : strengths[i] * strengths[j])
                                            .toArray())
                                    .toArray(double[][]::new);
                        })
                        .limit(SampleFiles.N)
                        .toArray(double[][][]::new));
        String line =
                "regress wide.npy --as graph --estimator euclidean --covariates participants.csv --test group --seed 1 --replicates 20 --json";

        JsonNode effect = run(line + " --out out").json().at("/tests/0/effects/0");
        Table saved = Inputs.table(
                        folder.resolve("out").resolve(effect.get("file").asText()), List.of(), ReadOptions.defaults())
                .value();

        // The tests of the nodes take 16 kB.
        assertThat(Files.size(folder.resolve("out/result.json"))).isLessThan(30_000);
        assertThat(effect.at("/columns/5").asText()).isEqualTo("t");
        assertThat(saved.numbers("x6"))
                .containsExactly(Run.numbers(run(line).json().at("/tests/0/effects/0/tValues")));
    }

    @Test
    void aRunThatWasStoppedInItsSecondTermResumes() {
        String line = BY_GROUP + ",site --json";
        AtomicInteger jobs = new AtomicInteger();
        ReplicateRunner stopping = (job, indices, sink) -> {
            boolean stops = jobs.incrementAndGet() == 2;
            new ThreadedRunner(1).run(job, Arrays.copyOf(indices, stops ? 50 : indices.length), sink);
            if (stops) {
                throw new CancellationException();
            }
        };
        assertThat(Run.in(
                                folder,
                                List.of((line + " --out out").split(" ")),
                                binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                                        .setBinding()
                                        .toInstance(stopping))
                        .status())
                .isEqualTo(130);

        Run resumed = run(line + " --out out");

        assertThat(resumed.err()).contains("Resuming after the 249 replicates");
        assertThat(resumed.json().get("tests")).isEqualTo(run(line).json().get("tests"));
    }
}
