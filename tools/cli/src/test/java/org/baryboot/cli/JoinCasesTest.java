package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as people keep them give the result of the clean table, or a refusal that names their flaw. */
class JoinCasesTest {
    private static final Path CASES = Path.of("src/test/resources/joins");
    private static final String SEEDED = " --seed 1 --replicates 199 --json";
    private static final String STUDY = "regress m --test group --adjust age,sex --covariates ";
    private static final String VISITS =
            "regress bids --select *_timeseries.tsv --as series --test treatment --covariates ";

    @TempDir
    Path folder;

    private static Run run(String place, String line) {
        return Run.in(CASES.resolve(place), line + SEEDED);
    }

    /** A check names its subject as the table spells it. */
    private static JsonNode test(String place, String line) {
        JsonNode test = run(place, line).json().at("/tests/0");
        test.get("checks").forEach(check -> ((ObjectNode) check).remove("name"));
        return test;
    }

    @ParameterizedTest
    @ValueSource(strings = {"float_SubjectID.csv", "other_SubjectID.csv", "sidenote.xlsx", "textcomma.xlsx"})
    void theseTablesGiveTheCleanResult(String table) {
        JsonNode clean = test("study", STUDY + "clean.csv");

        assertThat(clean.get("overallPValue").asDouble()).isLessThan(0.05);
        assertThat(test("study", STUDY + table)).isEqualTo(clean);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            counter_dup.csv  | Several ids match sub-05.csv                   | "sub-05" on line 2 and "sub-05" on line 14
            counter_typo.csv | "participant_id" matches sub-05.csv            | "sub-O5" on line 2
            age_m9999.csv    | Line 4 (sub-01.csv), column "age": -9999 is    | --missing-values -9999
            sex_dot.csv      | Line 2 (sub-05.csv), column "sex"              | --missing-values
            err_text.xlsx    | Line 4 (sub-01.csv), column "group"            | "#REF!"
            age_date58.xlsx  | Line 4 (sub-01.csv), column "age"              | "2020-08-24", which is not a real number
            """)
    void theseAreRefusedWithTheirFlaw(String table, String place, String detail) {
        run("study", STUDY + table).refused(table, place, detail);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age_m9999.csv --missing-values=-9999,999 --drop-missing | 11 | sub-01.csv (age)
            age_m9999.csv --missing-values -9999 --drop-missing     | 11 | sub-01.csv (age)
            age_m9999.csv --missing-values none                     | 12 | participant_id
            sex_dot.csv --drop-missing                              | 10 | sub-05.csv (sex) and sub-09.csv (sex)
            counter_typo.csv --drop-missing                         | 11 | an id may be mistyped. Nothing matches "sub-O5"
            """)
    void theRemediesWork(String table, int size, String said) {
        Run run = run("study", STUDY + table);

        assertThat(run.json().get("n").asInt()).isEqualTo(size);
        assertThat(run.err()).contains(said);
    }

    @Test
    void aColumnMayHaveACommaInItsName() {
        List<String> words = Stream.concat(
                        Stream.of(("regress m --covariates names.csv" + SEEDED).split(" ")),
                        Stream.of("--test", "dx: group", "--adjust", "Age (years),sex, at birth"))
                .toList();

        JsonNode result = Run.in(CASES.resolve("study"), words).json();

        assertThat(result.at("/terms/2").asText()).isEqualTo("sex, at birth");
        assertThat(result.at("/tests/0/statistic"))
                .isEqualTo(test("study", STUDY + "clean.csv").get("statistic"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"code.csv", "float.csv", "no_P.csv --id-columns Code"})
    void idsInOtherSpellingsAreThePeople(String table) {
        Outputs.write(folder.resolve("clean.csv"), "group\n" + "ctl\n".repeat(8) + "pat\n".repeat(8));
        String line = "regress m --test group --covariates ";

        assertThat(test("rownumber", line + table)).isEqualTo(test("rownumber", line + folder.resolve("clean.csv")));
    }

    @Test
    void aCounterDoesNotWinOverCodes() {
        run("rownumber", "regress m --test group --covariates no_P.csv")
                .refused("\"No\"", "\"Code\"", "--id-columns Code");
    }

    @Test
    void theNumberOfAFolderIsNobodysId() {
        run("folder-number", "regress wave1 --test group --covariates no6.csv").refused("matches sub-06.csv");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "long.tsv",
                "long_num.tsv",
                "long_record.tsv",
                "long_subj.tsv",
                "long_subj.tsv --id-columns subj,visit"
            })
    void aKeyMayHaveSeveralColumns(String table) {
        JsonNode joined = test("visits", VISITS + "joined.tsv");

        assertThat(joined.get("overallPValue").asDouble()).isLessThan(0.05);
        assertThat(test("visits", VISITS + table)).isEqualTo(joined);
    }

    @Test
    void aScanWithoutARowCanBeLeftOut() {
        String line = "regress m --test group --covariates short.csv";
        Run dropped = run("rownumber", line + " --drop-missing");

        run("rownumber", line).refused("sub-05.csv", "--drop-missing");
        assertThat(dropped.json().get("n").asInt()).isEqualTo(15);
        assertThat(dropped.err()).contains("that have no row, as asked: sub-05.csv.");
    }

    @Test
    void aScanWithoutAGroupCanBeLeftOut() throws IOException {
        Outputs.write(folder.resolve("g.csv"), Files.readString(CASES.resolve("rownumber/short.csv")) + "sub-05,n/a\n");
        String line = "compare m --groups " + folder.resolve("g.csv");
        Run dropped = run("rownumber", line + " --drop-missing");

        run("rownumber", line).refused("The label of sub-05.csv is missing", "--drop-missing");
        assertThat(dropped.json().get("n").asInt()).isEqualTo(15);
        assertThat(dropped.json().get("groups").findValuesAsText("n")).containsExactly("7", "8");
        assertThat(dropped.err()).contains("missing labels, as asked: sub-05.csv (group).");
    }

    @ParameterizedTest
    @ValueSource(strings = {"design.txt", "design.mat"})
    void aDesignWithoutAHeaderHasNumberedColumns(String design) throws IOException {
        Outputs.write(folder.resolve("named.txt"), "x1 x2 x3\n" + Files.readString(CASES.resolve("design/design.txt")));
        String line = "regress m --test x2 --adjust x3 --covariates ";

        assertThat(test("design", line + design)).isEqualTo(test("design", line + folder.resolve("named.txt")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            m                                  | net.csv       | limbic,limbic,memory,memory,default mode,default mode
            m                                  | net_lower.csv | limbic,limbic,memory,memory,default mode,default mode
            unnamed --as series --common-nodes | atlas1.csv    | limbic,limbic,memory,memory,default
            unnamed --as series --common-nodes | atlas0.csv    | limbic,limbic,memory,memory,default
            """)
    void eachNodeGetsItsOwnNetwork(String input, String atlas, String networks) {
        JsonNode result = run("study", "regress " + input + " --covariates clean.csv --test group --networks " + atlas)
                .json();

        assertThat(result.get("nodeNetworks").valueStream().map(JsonNode::asText))
                .containsExactly(networks.split(","));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --network-column name"})
    void aSchaeferNameHoldsItsNetwork(String column) {
        JsonNode result = run("rownumber", "compare m --groups code.csv --networks ../atlas_dseg.tsv" + column)
                .json();

        assertThat(result.get("nodeNetworks").valueStream().map(JsonNode::asText))
                .containsExactly("Vis", "Vis", "Default", "Vis", "Default");
    }
}
