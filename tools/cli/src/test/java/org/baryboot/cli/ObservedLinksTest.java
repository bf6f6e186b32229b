package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.google.inject.multibindings.OptionalBinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.PublicData;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The answers for the links, the spread and the estimate, against NumPy and against the raw data. */
class ObservedLinksTest {
    private static final Path REFERENCE = Path.of("src/test/resources/reference");
    private static final Path FINDINGS = Path.of("src/test/resources/findings");
    private static final String REGRESS =
            "regress %s --covariates participants.csv --test group --seed 1 --replicates 199";
    private static final String COMPARE = "compare %s --groups groups.txt --seed 1 --replicates 199";

    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    private Run run(String line, String input) {
        return Run.in(folder, line.replace("%s", input));
    }

    /** Returns what holds the fields of the one term, or of the groups. */
    private static JsonNode term(JsonNode result) {
        return result.has("tests") ? result.at("/tests/0") : result;
    }

    private static List<String> flagged(JsonNode effect, String field) {
        double[] chances = Run.numbers(effect.get(field));
        return IntStream.range(0, chances.length)
                .filter(k -> chances[k] <= 0.05)
                .mapToObj(k -> effect.get("names").get(k).asText())
                .toList();
    }

    @ParameterizedTest
    @CsvSource({
        "aging, covariance",
        "aging-referenced, covariance",
        "aging-spectra, covariance",
        "aging-graphs, graph",
        "aging-sparse, graph --estimator euclidean"
    })
    void theNumbersAreNumPys(String name, String kind) throws IOException {
        JsonNode expected = Run.parse(Files.readString(REFERENCE.resolve(name + "-observed.json")));
        JsonNode test = term(Run.in(
                        REFERENCE,
                        "regress " + name + ".npy --as " + kind
                                + " --covariates covariates.csv --test age --adjust male --seed 1 --replicates 4000 --json")
                .json());
        JsonNode observed = test.get("observed");
        double[] limits = Run.numbers(observed.get("shareLimits"));

        Stream.of("statistic", "share")
                .forEach(field -> assertThat(observed.get(field).asDouble())
                        .isCloseTo(expected.get(field).asDouble(), withinPercentage(1e-6)));
        double share = expected.get("share").asDouble();
        for (double reach : new double[] {share - limits[0], limits[1] - Math.max(0, share)}) {
            assertThat(reach / 1.959964).isCloseTo(expected.get("shareError").asDouble(), withinPercentage(1e-4));
        }
        assertThat(test.at("/spread/slopes/0").asDouble())
                .isCloseTo(expected.at("/spread/slope").asDouble(), withinPercentage(1e-5));
        Stream.of("estimates", "tValues")
                .forEach(field -> assertThat(Run.numbers(observed.at("/effects/0/" + field)))
                        .containsExactly(Run.numbers(expected.get(field)), within(1e-9)));
        assertThat(Run.numbers(observed.at("/effects/0/means/all")))
                .containsExactly(Run.numbers(expected.get("means")), within(1e-9));
        assertDrawn(observed.get("wholePValue"), expected.get("wholePValue"));
        assertDrawn(test.at("/spread/pValue"), expected.at("/spread/pValue"));
    }

    private static void assertDrawn(JsonNode drawn, JsonNode expected) {
        double p = expected.asDouble();
        assertThat(drawn.asDouble()).isCloseTo(p, within(3.5 * Math.sqrt(p * (1 - p) / 4000) + 1.0 / 4000));
    }

    /** One correlation matrix underlies all; patients have 30 time points and controls 45. */
    @ParameterizedTest
    @CsvSource({
        "regress spread.npy --covariates spread.csv --test group, effects",
        "compare spread.npy --groups spread.csv, differences"
    })
    void noisierRecordingsChangeTheSpreadAndNoLink(String line, String field) {
        JsonNode result = Run.in(FINDINGS, line + " --seed 1 --json").json();
        JsonNode effect = term(result).at("/observed/effects/0");
        String prose = Run.in(FINDINGS, line + " --seed 1").prose();

        assertThat(term(result).at("/observed/pValue").asDouble()).isGreaterThan(0.1);
        assertThat(flagged(effect, "qValues")).isEmpty();
        assertThat(effect.at("/estimates/0").asDouble()).isZero();
        assertThat(Stream.of("pValues", "qValues")
                        .map(chances -> effect.get(chances).get(0).asDouble()))
                .containsOnly(1.0);
        assertThat(term(result).at("/spread/pValue").asDouble()).isLessThan(0.002);
        assertThat(result.get("warnings").toString()).contains(field, "never vary");
        assertThat(prose)
                .startsWith("The links show no clear ")
                .contains("none of 45 links")
                .doesNotContain("unequal length")
                .containsAnyOf("higher in patient than in control", "lower in control than in patient");
    }

    @Test
    void onlyTheEdgeThatChangesIsNamed() {
        String line = "regress phantom/m --as graph --covariates phantom/p.tsv --test group --seed 1";
        JsonNode result = Run.in(FINDINGS, line + " --json").json();
        JsonNode effect = term(result).at("/observed/effects/0");

        assertThat(flagged(effect, "qValues")).containsExactly("2 -- 5");
        assertThat(effect.at("/estimates/6").asDouble()).isCloseTo(-296.83, within(0.005));
        assertThat(effect.at("/means/b/6").asDouble() - effect.at("/means/a/6").asDouble())
                .isCloseTo(-296.83, within(0.005));
        assertThat(effect.get("nodes")
                        .valueStream()
                        .filter(node -> node.get("pValue").asDouble() <= 0.05)
                        .map(node -> node.get("name").asText()))
                .containsExactly("2", "5");
        assertThat(result.get("warnings").toString())
                .contains("Of 5 flagged entries, 2 never vary and 2 do not change");
        assertThat(Run.in(FINDINGS, line).prose())
                .contains("1 of 6 varying edges", "mean in b")
                .doesNotContain("1 -- 3");
    }

    @Test
    void aWeightThatOnlyConnectsTheGraphsIsNotObserved() {
        String line =
                "regress aging-sparse.npy --as graph --covariates covariates.csv --test age --seed 1 --replicates 20 --json ";
        JsonNode plain = term(Run.in(REFERENCE, line + "--estimator euclidean").json());
        JsonNode connected = term(Run.in(REFERENCE, line + "--edge-epsilon 0.5").json());

        assertThat(connected.at("/observed/statistic").asDouble())
                .isCloseTo(plain.at("/observed/statistic").asDouble(), withinPercentage(1e-9));
        assertThat(Run.numbers(connected.at("/observed/effects/0/means/all")))
                .containsExactly(Run.numbers(plain.at("/observed/effects/0/means/all")), within(1e-12));
    }

    @Test
    void bothCommandsGiveOneAnswer() {
        JsonNode regressed = term(run(REGRESS + " --json", "covariances").json());
        JsonNode compared = run(COMPARE + " --json", "covariances").json();

        assertThat(compared.at("/observed/pValue")).isEqualTo(regressed.at("/observed/pValue"));
        assertThat(compared.at("/observed/effects/0/first").asText()).isEqualTo("control");
        assertThat(Run.numbers(compared.at("/observed/effects/0/estimates")))
                .containsExactly(
                        Vectors.times(-1, Run.numbers(regressed.at("/observed/effects/0/estimates"))), within(1e-12));
        assertThat(compared.at("/spread/slopes/0").asDouble())
                .isCloseTo(-regressed.at("/spread/slopes/0").asDouble(), within(1e-9));
    }

    /** The groups have the same mean matrix exactly, and the patients lie far from it. */
    @ParameterizedTest
    @ValueSource(strings = {REGRESS, COMPARE})
    void aSentenceSaysWhyTheEstimateAloneCanChange(String line) {
        Random random = new Random(1);
        double[] links = random.doubles(SampleFiles.N / 2, 0.9, 0.99).toArray();
        SampleFiles.writeStack(
                folder.resolve("mirrored.npy"),
                IntStream.range(0, SampleFiles.N)
                        .mapToObj(k -> {
                            double[][] matrix = new double[60][60];
                            for (int j = 0; j < matrix.length; j++) {
                                matrix[j][j] = 1;
                                matrix[j][j ^ 1] = (k < SampleFiles.N / 2 ? 0.1 : 1)
                                        * links[k / 2]
                                        * (new Random(100L * (k / 2) + j / 2).nextGaussian() > 0 == (k % 2 == 0)
                                                ? 1
                                                : -1);
                            }
                            return matrix;
                        })
                        .toArray(double[][][]::new));

        assertThat(run(line, "mirrored.npy --estimator log-euclidean --level 0.9")
                        .prose())
                .startsWith("The links show no clear")
                .contains("That can be so where no link changes");
    }

    @ParameterizedTest
    @ValueSource(strings = {REGRESS, COMPARE})
    void indefiniteMatricesGetTwoAnswersAndANote(String line) throws IOException {
        double[][][] matrices = SampleFiles.covariances();
        Stream.of(matrices).forEach(matrix -> IntStream.range(0, SampleFiles.D).forEach(j -> matrix[j][j] -= 0.9));
        SampleFiles.writeStack(folder.resolve("indefinite.npy"), matrices);
        Run run = run(line + " --out out", "indefinite.npy").succeeded();
        JsonNode test = term(Run.parse(Files.readString(folder.resolve("out/result.json"))));

        assertThat(run.prose())
                .startsWith("The links or variances ")
                .contains("The spread of", "mean could not be computed");
        assertThat(run.err()).contains("There is no Bures-Wasserstein mean", "not positive semi-definite");
        assertThat(flagged(test.at("/observed/effects/0"), "pValues")).containsExactly("(1, 2)", "(2, 2)");
        assertThat(test.has("overallPValue")).isFalse();
        assertThat(Files.readString(folder.resolve("out/report.html")))
                .contains("<h1>The links or variances ", "could not be computed");
    }

    @Test
    void seriesAreTestedWithoutTheirShrinkage() {
        String input = "derivatives --select *.tsv --as series";
        JsonNode plain = term(run(REGRESS + " --json", input).json());
        JsonNode shrunk = term(
                run(REGRESS + " --json --series-shrinkage ledoit-wolf", input).json());

        assertThat(shrunk.get("observed")).isEqualTo(plain.get("observed"));
        assertThat(shrunk.get("statistic")).isNotEqualTo(plain.get("statistic"));
    }

    @ParameterizedTest
    @ValueSource(strings = {REGRESS, COMPARE})
    void aLengthThatGoesWithTheGroupsIsWarnedOfWhateverItsRatio(String line) throws IOException {
        Outputs.write(folder.resolve("participants.csv"), "group\n" + Files.readString(folder.resolve("groups.txt")));
        writeSeries("by-group", k -> k < SampleFiles.N / 2 ? 100 : 98);
        writeSeries("unrelated", k -> 90 + k % 4 * 5);

        assertThat(run(line, "by-group --as series").succeeded().err().replaceAll("\\s+", " "))
                .contains(
                        "length of the series goes with",
                        "-2 time points (patient minus control)",
                        "--series-length shortest");
        assertThat(run(line, "by-group --as series --series-length shortest")
                        .succeeded()
                        .err())
                .doesNotContain("goes with");
        assertThat(run(line, "unrelated --as series").succeeded().err()).doesNotContain("goes with");
    }

    @Test
    void theWarningOnLengthsHasTheBaselineThatWasAskedFor() {
        writeSeries("by-group", k -> k < SampleFiles.N / 2 ? 100 : 98);

        assertThat(run(COMPARE, "by-group --as series --reference patient")
                        .succeeded()
                        .err()
                        .replaceAll("\\s+", " "))
                .contains("by 2 time points (control minus patient)");
    }

    private void writeSeries(String name, IntUnaryOperator length) {
        Random random = new Random(1);
        for (int k = 0; k < SampleFiles.N; k++) {
            double[][] points = new double[length.applyAsInt(k)][];
            Arrays.setAll(points, t -> random.doubles(SampleFiles.D).toArray());
            for (int t = 1; t < points.length; t++) {
                Vectors.add(0.6, points[t - 1], points[t]);
            }
            Outputs.npy(folder.resolve(name).resolve(Words.format("sub-%02d.npy", k + 1)), points);
        }
    }

    /** A regression's distance test is then a job of its own, and a comparison has a permutation test. */
    @ParameterizedTest
    @CsvSource({REGRESS + ", 2, 2", COMPARE + ", 3, 5"})
    void theEstimateIsLocatedOnlyWhereThatIsSavedOrAskedFor(String line, int shownJobs, int savedJobs) {
        List<String> shown = jobs(line);
        List<String> saved = jobs(line + " --json");

        assertThat(shown).hasSize(shownJobs).containsOnlyOnce("TermDraws");
        assertThat(saved).hasSize(savedJobs).filteredOn("TermDraws"::equals).hasSize(2);
        assertThat(run(line, "covariances").prose().replaceAll("in [\\d.]+ s", ""))
                .isEqualTo(run(line + " --out out", "covariances").prose().replaceAll("in [\\d.]+ s", ""));
    }

    private List<String> jobs(String line) {
        List<String> jobs = new ArrayList<>();
        ReplicateRunner counting = (job, indices, sink) -> {
            jobs.add(job.getClass().getSimpleName());
            new ThreadedRunner(1).run(job, indices, sink);
        };
        Run.in(
                        folder,
                        List.of(line.replace("%s", "covariances").split(" ")),
                        binder -> OptionalBinder.newOptionalBinder(binder, ReplicateRunner.class)
                                .setBinding()
                                .toInstance(counting))
                .succeeded();
        return jobs;
    }

    @Test
    void aBlockSchemeSaysThatOnlyTheEstimateWasCompared() {
        JsonNode result =
                run(COMPARE + " --scheme moving-block --json", "covariances").json();

        assertThat(result.has("observed")).isFalse();
        assertThat(result.get("warnings").toString()).contains("Only the Bures-Wasserstein mean was compared");
    }

    @ParameterizedTest
    @CsvSource({
        "fmri, age --adjust sex, 296.5103, 0.02394231, 0.0053, 0.0001, '(2, 25)', 0.01717225, 6.927826, -0.02482332, 0.005",
        // The baseline is autism, so the effects are those of the controls.
        "abide, 'diagnosis --adjust age,sex,mean_fd', 32.92878, 0.001592047, 0.00078, 0.003, '(29, 64)', 0.1140439, 5.076510, -0.06636726, 0.013"
    })
    void theKnownAnswersOfPublicData(
            String data,
            String terms,
            double statistic,
            double share,
            double error,
            double p,
            String clearest,
            double slope,
            double t,
            double spreadSlope,
            double spreadP) {
        JsonNode test = term(Run.in(
                        PublicData.path(data),
                        "regress correlations.npy --estimator euclidean --covariates participants.csv --seed 1 --replicates 4000 --json --test "
                                + terms)
                .json());
        JsonNode observed = test.get("observed");
        JsonNode effect = observed.at("/effects/0");
        double[] tValues = Run.numbers(effect.get("tValues"));
        int largest = IntStream.range(0, tValues.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> Math.abs(tValues[k])))
                .orElseThrow();

        assertThat(observed.get("statistic").asDouble()).isCloseTo(statistic, withinPercentage(1e-3));
        assertThat(observed.get("share").asDouble()).isCloseTo(share, withinPercentage(1e-3));
        // The known error is the statistic's alone; a new sample's covariates add up to a fifth of the share.
        assertThat((observed.at("/shareLimits/1").asDouble() - share) / 1.96)
                .isBetween(0.99 * error, Math.hypot(1.01 * error, share / 5));
        assertDrawn(observed.get("wholePValue"), DoubleNode.valueOf(p));
        assertThat(effect.get("names").get(largest).asText()).isEqualTo(clearest);
        assertThat(effect.get("estimates").get(largest).asDouble()).isCloseTo(slope, withinPercentage(1e-3));
        assertThat(tValues[largest]).isCloseTo(t, withinPercentage(1e-3));
        assertThat(test.at("/spread/slopes/0").asDouble()).isCloseTo(spreadSlope, withinPercentage(1e-3));
        assertDrawn(test.at("/spread/pValue"), DoubleNode.valueOf(spreadP));
        if (data.equals("abide")) {
            assertThat(flagged(effect, "pValues")).hasSizeBetween(5, 11);
            // Nodes 15 and 29 lie within the Monte Carlo error of 0.05.
            assertThat(effect.get("nodes")
                            .valueStream()
                            .filter(node -> node.get("pValue").asDouble() <= 0.025)
                            .map(node -> node.get("name").asText()))
                    .containsExactly("63", "64");
        }
    }

    @Test
    void noMouseEdgeIsFoundThatNobodyHasOrAgainstItsSign() {
        JsonNode effects = term(Run.in(
                                PublicData.path("mice"),
                                "regress edgelists --as graph --covariates participants.csv --test genotype --adjust sex --seed 1 --replicates 199 --json")
                        .json())
                .at("/observed/effects");

        assertThat(effects).hasSize(3).allSatisfy(effect -> {
            List<double[]> means =
                    effect.get("means").valueStream().map(Run::numbers).toList();
            double[] estimates = Run.numbers(effect.get("estimates"));
            double[] q = Run.numbers(effect.get("qValues"));
            assertThat(IntStream.range(0, q.length)
                            .filter(k -> q[k] <= 0.05)
                            .mapToDouble(k -> estimates[k] * (means.get(0)[k] - means.get(1)[k]))
                            .summaryStatistics())
                    .satisfies(products -> assertThat(products.getCount()).isGreaterThan(500))
                    .satisfies(products -> assertThat(products.getMin()).isPositive());
        });
    }
}
