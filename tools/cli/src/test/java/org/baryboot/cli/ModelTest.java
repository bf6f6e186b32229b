package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The terms that a user can write, and the checks that run unasked. */
class ModelTest {
    private static final Path FINDINGS = Path.of("src/test/resources/findings");
    private static final int N = 120;
    private static final String REGRESS = "regress scans --covariates table.csv --seed 1 --replicates 499 ";
    private static final String COMPARE =
            "compare scans --groups table.csv --group-column group --seed 1 --replicates 499 ";

    @TempDir
    Path folder;

    /** Writes correlation matrices whose first link has this mean, and their table. */
    private void write(IntToDoubleFunction link, String header, IntFunction<String> cells) {
        Random random = new Random(3);
        for (int k = 0; k < N; k++) {
            double a = link.applyAsDouble(k) + 0.05 * random.nextGaussian();
            double b = 0.05 * random.nextGaussian();
            double c = 0.05 * random.nextGaussian();
            Outputs.npy(
                    folder.resolve("scans/sub-" + (100 + k) + ".npy"),
                    new double[][] {{1, a, b}, {a, 1, c}, {b, c, 1}});
        }
        Outputs.write(
                folder.resolve("table.csv"),
                IntStream.range(0, N)
                        .mapToObj(k -> "sub-" + (100 + k) + "," + cells.apply(k))
                        .collect(Collectors.joining("\n", "id," + header + "\n", "\n")));
    }

    private void writeThreeGroups() {
        write(k -> 0.1 * (k % 3), "group,age", k -> "abc".charAt(k % 3) + "," + (20 + (k * 7) % 41));
    }

    private static JsonNode term(JsonNode result) {
        return result.has("tests") ? result.at("/tests/0") : result;
    }

    /** Runs the one command that a result offers, and returns its p-value for the links. */
    private static double pValueOfOffer(Path place, JsonNode result) {
        assertThat(result.get("otherModels")).hasSize(1);
        List<String> words = new ArrayList<>(Arrays.asList(result.get("otherModels")
                .elements()
                .next()
                .asText()
                .replace("'", "")
                .split(" ")));
        assertThat(words.remove(0)).isEqualTo("baryboot");
        words.add("--json");
        return term(Run.in(place, words).json()).at("/observed/pValue").asDouble();
    }

    private static List<String> overturning(JsonNode result) {
        List<String> kinds = new ArrayList<>();
        term(result).get("checks").forEach(check -> {
            if (!check.get("agrees").asBoolean()) {
                kinds.add(check.get("kind").asText());
            }
        });
        return kinds;
    }

    @ParameterizedTest
    @CsvSource({
        "regress dropout.npy --covariates dropout.csv --test visit --clusters dropout.csv --cluster-column subject, within-subjects",
        "compare dropout.npy --groups=dropout.csv --group-column visit --no-bands --method calibrated --clusters dropout.csv --cluster-column subject, within-subjects",
        "regress motion.npy --covariates motion.csv --test group --adjust fd, curved-adjusters"
    })
    void aConfoundedFindingIsOverturnedByTheCommandThatIsOffered(String line, String kind) {
        JsonNode result = Run.in(FINDINGS, line + " --seed 1 --json").json();

        assertThat(term(result).at("/observed/pValue").asDouble()).isLessThan(0.01);
        assertThat(overturning(result)).containsExactly(kind);
        assertThat(result.get("warnings").toString()).contains("depends on the model");
        assertThat(pValueOfOffer(FINDINGS, result)).isGreaterThan(0.2);
        assertThat(Run.in(FINDINGS, line + " --seed 1").prose())
                .contains("But that does not hold", "This command runs the model");
    }

    @ParameterizedTest
    @ValueSource(strings = {"log(fd)", "spline(fd)"})
    void theRightAdjusterLeavesNoEffectAndNoDoubt(String adjuster) {
        JsonNode result = Run.in(
                        FINDINGS,
                        "regress motion.npy --covariates motion.csv --test group --seed 1 --json --adjust " + adjuster)
                .json();

        assertThat(term(result).at("/observed/pValue").asDouble()).isGreaterThan(0.2);
        assertThat(overturning(result)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {REGRESS + "--test group", COMPARE + "--no-bands"})
    void aLabelOfTheSitesIsTestedAgainstTheSites(String line) {
        double[] sites = {0.55, 0.1, 0, 0.25, 0.1, -0.2};
        write(k -> sites[k % 6], "group,clinic", k -> (k % 6 < 3 ? "east" : "west") + ",c" + k % 6);

        JsonNode result = Run.in(folder, line + " --json").json();

        assertThat(overturning(result)).containsExactly("sites-as-clusters");
        assertThat(pValueOfOffer(folder, result)).isGreaterThan(0.05);
    }

    @ParameterizedTest
    @CsvSource({
        "unknown, '',                       true",
        "unknown, --missing-values unknown, false",
        "NA,      '',                       false",
        "-999,    '',                       false",
        "-999,    --missing-values none,    true"
    })
    void aColumnWithGapsNamesNoSites(String lastSite, String options, boolean namesSites) {
        double[] sites = {0.55, 0.1, 0, 0.25, 0.1, -0.2};
        write(k -> sites[k % 6], "group,clinic", k -> (k % 6 < 3 ? "east," : "west,") + (k % 6 < 5 ? k % 6 : lastSite));

        JsonNode result = Run.in(folder, (REGRESS + "--test group --json " + options).strip())
                .json();

        assertThat(overturning(result).contains("sites-as-clusters")).isEqualTo(namesSites);
    }

    @Test
    void subtypesOfOneGroupAreNotTakenForSites() {
        write(k -> 0.1 * (k % 3), "group,subtype", k -> (k % 3 == 0 ? "control" : "patient") + ",t" + k % 3);

        assertThat(term(Run.in(folder, REGRESS + "--test group --json").json())
                        .get("checks")
                        .toString())
                .contains("without-subject")
                .doesNotContain("subtype");
    }

    @Test
    void aFindingOfOneSiteIsOverturnedWithoutIt() {
        write(k -> k % 8 == 0 ? 0.5 : 0, "group,site", k -> (k % 8 < 4 ? "patient" : "control") + ",s" + k % 4);

        JsonNode result =
                Run.in(folder, REGRESS + "--test group --adjust site --json").json();

        assertThat(overturning(result)).containsExactly("without-site");
        assertThat(result.get("otherModels").toString()).contains("site!=s0");
        assertThat(pValueOfOffer(folder, result)).isGreaterThan(0.05);
    }

    @Test
    void whatIsConstantInASubjectLeavesTheModelWithinSubjects() {
        // Those with a high link come back twice, and the others once.
        IntFunction<Integer> subject = k -> k < 72 ? k / 3 : 24 + (k - 72) / 2;
        IntFunction<Integer> visit = k -> k < 72 ? k % 3 : k % 2;
        write(
                k -> k < 72 ? 0.4 : 0,
                "person,visit,sex",
                k -> subject.apply(k) + 500 + "," + visit.apply(k) + "," + "FM".charAt(subject.apply(k) % 2));

        JsonNode result = Run.in(
                        folder,
                        REGRESS + "--test visit --adjust sex --clusters table.csv --cluster-column person --json")
                .json();

        assertThat(overturning(result)).containsExactly("within-subjects");
        assertThat(pValueOfOffer(folder, result)).isGreaterThan(0.05);
    }

    @Test
    void oneReferenceGivesBothCommandsOneSign() {
        write(k -> 0.2 * (k % 2), "group", k -> k % 2 == 0 ? "control" : "patient");

        for (String reference : List.of("control", "patient")) {
            for (String line : List.of(REGRESS + "--test group ", COMPARE)) {
                JsonNode effect = term(Run.in(folder, line + "--json --reference group=" + reference)
                                .json())
                        .at("/observed/effects/0");

                assertThat(effect.at("/estimates/1").asDouble())
                        .isCloseTo(reference.equals("control") ? 0.2 : -0.2, within(0.03));
            }
        }
        assertThat(Run.in(folder, COMPARE + "--reference control").prose()).contains("patient minus control");
    }

    @Test
    void aContrastNeedsNoOtherTerm() {
        writeThreeGroups();

        JsonNode tests = Run.in(folder, REGRESS + "--contrast group=c-a --contrast group=1/2*a+1/2*c-b --json")
                .json()
                .get("tests");

        assertThat(tests.at("/0/observed/effects/0/estimates/1").asDouble()).isCloseTo(0.2, within(0.03));
        assertThat(tests.at("/1/observed/effects/0/estimates/1").asDouble()).isCloseTo(0, within(0.03));
        assertThat(tests.at("/1/familyPValue").asDouble())
                .isGreaterThan(tests.at("/1/observed/pValue").asDouble());
    }

    @Test
    void blocksThresholdsAndLimitsReachTheResult() {
        writeThreeGroups();

        JsonNode result = Run.in(
                        folder, REGRESS + "--test group+age --blocks 6 --component-threshold auto --at group=c --json")
                .json();

        assertThat(result.get("tests")).hasSize(1);
        assertThat(result.get("blockLength").asInt()).isEqualTo(6);
        assertThat(Run.numbers(result.get("componentThresholds"))).contains(2, 3, 4);
        assertThat(result.at("/means/0/limits/1/0").asDouble()).isBetween(0.15, 0.2);
        assertThat(result.at("/means/0/limits/1/1").asDouble()).isBetween(0.2, 0.25);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "--test group --reference group=d | no level \"d\"",
                "--test group --reference a | as in group=control",
                "--test group --reference sex=F | sex",
                "--test age --reference age=20 | age",
                "--contrast group=a+b | sum to 0",
                "--test group --blocks some | a number of observations or auto",
                "--test group --blocks 0 | at least 1",
                "--test group --component-threshold high | or auto",
                "--test log(group) | group"
            })
    void aFaultyModelIsRefused(String options, String words) {
        writeThreeGroups();

        Run.in(folder, REGRESS + options).refused(words);
    }

    @Test
    void aReferenceOfAComparisonIsOneOfItsGroups() {
        writeThreeGroups();

        Run.in(folder, COMPARE + "--reference d").refused("no level \"d\"");
        Run.in(folder, COMPARE + "--reference age=a").refused("the groups are in \"group\"");
    }
}
