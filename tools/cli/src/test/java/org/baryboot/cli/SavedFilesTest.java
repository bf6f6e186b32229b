package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Synthetic files in the forms that laboratories save. The expected entries are those of NumPy 2.4.6. */
class SavedFilesTest {
    private static final Path CASES = Path.of("src/test/resources/saved-files");
    private static final String BY_GROUP = " --test group --seed 1";

    @TempDir
    Path out;

    private static JsonNode json(String line) {
        return Run.in(CASES, line + " --json").json();
    }

    private static double pValue(String line) {
        return json("regress " + line + BY_GROUP).at("/tests/0/overallPValue").doubleValue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            netcc/m --select *.netcc                                 | 2 | 0.20395             | Read the matrix CC
            netcc/m                                                  | 2 | 0.20395             | Read the matrix CC
            netts/m --select *.netts --as series --time-axis columns | 2 | 0.20394137188384334 | 80 time points
            netts/m --as series                                      | 2 | 0.20394137188384334 | 80 time points
            roistats/m --as series                                   | 2 | 0.20394158939916252 | 80 time points
            connroi/m --as series                                    | 2 | 0.2688178405237947  | White Matter
            edgefiles/m                                              | 6 | 0.2290645           | sub-6.edge
            dotids/m --select cov*                                   | 6 | 0.15066033333333334 | cov.6.csv
            indefinite/m --indefinite clip                           | 8 | 0.4993009789047942  | pop3.csv (down to -0.26)
            series-header/floatcodes.csv --as series                 | 1 | -0.03310915586433355 | 40 time points
            series-header/floatlabels.csv --as series                | 1 | -0.03310915586433355 | 40 time points
            series-header/padded.csv --as series                     | 1 | -0.03310915586433355 | 40 time points
            series-header/timelast.csv --as series                   | 1 | -0.03310915586433355 | 40 time points
            series-header/wide.csv --as series                       | 1 | -0.03310915586433355 | 40 time points
            series-header/intser.csv --as series                     | 1 | -0.03616326119772884 | 40 time points
            """)
    void eachGivesItsFiveNodes(String input, int count, double firstLink, String told) {
        JsonNode result = json("estimate " + input + " --estimator euclidean");
        double[][] mean = Run.matrix(result.get("estimate"));

        assertThat(result.get("n").intValue()).isEqualTo(count);
        assertThat(mean).hasDimensions(5, 5);
        assertThat(mean[0][1]).isCloseTo(firstLink, within(1e-12));
        assertThat(result.toString()).contains(told);
        assertThat(result.get("warnings")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            netcc/m                                  | a b c d e
            netts/m --as series                      | 11 12 17
            connroi/m --as series                    | atlas.R0 atlas.R1
            series-header/floatcodes.csv --as series | 2001 2002 2101
            series-header/wide.csv --as series       | LAmy RAmy LHip
            """)
    void nodesKeepTheirNames(String input, String names) {
        assertThat(Run.in(CASES, "estimate " + input).prose()).contains(names);
    }

    @Test
    void regionsInRowsAreNotTakenForTime() {
        String input = "transposed/m --as series --series-shrinkage ledoit-wolf --covariates transposed/p.tsv";

        assertThat(pValue(input))
                .isEqualTo(pValue(input + " --time-axis columns"))
                .isLessThan(0.02);
    }

    @Test
    void aRowOfZerosIsAnAbsentNode() {
        String options = " --common-nodes --covariates emptyparcel/p.tsv";

        // The two folders hold different draws. The first value is that of its files with node 5 cut out.
        assertThat(pValue("emptyparcel/zero" + options)).isCloseTo(0.992, within(0.005));
        assertThat(pValue("emptyparcel/nan" + options)).isCloseTo(0.26, within(0.005));
        assertThat(json("estimate emptyparcel/zero").get("warnings").toString())
                .contains("sub-11.csv (node 5)", "--common-nodes");
    }

    @Test
    void tasksAreNotPooled() {
        Run.in(CASES, "estimate tree-kinds/t --select *.csv --as series")
                .refused("'*_rest_200.csv' for 3 files", "'*_nback_200.csv' for 3 files");
        assertThat(json("estimate tree-kinds/t --select *_rest_200.csv --as series")
                        .get("n")
                        .intValue())
                .isEqualTo(3);
    }

    @Test
    void fishersZOfCorrelationsIsDoubted() {
        JsonNode z = json("estimate netcc/m --variable FZ --fisher-z --estimator euclidean");

        assertThat(json("estimate netcc/m --fisher-z").get("warnings").toString())
                .contains("exactly 1");
        assertThat(z.get("warnings")).isEmpty();
        assertThat(z.at("/estimate/0/1").doubleValue()).isCloseTo(0.20395, within(1e-4));
    }

    @Test
    void aNetccFileIsRefusedForItsTrueCause() throws IOException {
        String whole = Files.readString(CASES.resolve("netcc/m/sub-01_000.netcc"));
        Outputs.write(out.resolve("cut.netcc"), whole.substring(0, whole.indexOf("# FZ")));
        Outputs.write(out.resolve("pasted.netcc"), whole.replace(' ', '\u00a0'));

        assertThat(Run.in(out, "estimate pasted.netcc").prose()).contains("a b c d e");
        Run.in(out, "estimate cut.netcc").refused("cut.netcc", "1 of the 2 matrices", "cut off");
        Run.in(CASES, "estimate netcc/m --variable PC").refused("only CC and FZ", "--variable");
        Run.in(CASES, "estimate netcc/m --as series").refused("holds matrices", "--as covariance");
    }

    @Test
    void connsAtlasIsAskedForAndItsConditionIsKept() {
        String line = "estimate connroi/two-atlases.mat --as series";
        JsonNode result = json(line + " --variable atlas.* --estimator euclidean");

        Run.in(CASES, line).refused("--variable 'atlas.*' for 3", "'networks.*' for 2");
        assertThat(result.at("/estimate/0/1").doubleValue()).isCloseTo(-0.02932492741805084, within(1e-12));
        assertThat(result.get("notes").toString()).contains("3 nodes from 12 time points");
    }

    @Test
    void roiStatsGiveOneStatisticOfOneScan() {
        String table = """
                File\tSub-brick\tMean_4\tNZMean_4\tMean_9\tNZMean_9
                a.nii\t0[?]\t1.5\t1.5\t3.5\t-1.5
                a.nii\t1[?]\t2.5\t0.5\t1.5\t-0.5
                a.nii\t2[?]\t0.5\t2.5\t2.5\t-2.5
                """;
        Outputs.write(out.resolve("a.1D"), table);
        Outputs.write(out.resolve("b.1D"), table + "b.nii\t0[?]\t1\t2\t3\t4\n");
        JsonNode result = Run.in(out, "estimate a.1D --as series --variable NZMean --estimator euclidean --json")
                .json();

        assertThat(result.at("/estimate/0/1").doubleValue()).isCloseTo(-1, within(1e-12));
        Run.in(out, "estimate a.1D --as series").refused("Mean and NZMean", "--variable");
        Run.in(CASES, "estimate roistats/m").refused("3dROIstats", "--as series");
        Run.in(out, "estimate b.1D --as series").refused("a.nii and b.nii");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bures-wasserstein", "bures-wasserstein-median", "log-euclidean", "affine-invariant"})
    void allIndefiniteMatricesAreNamed(String estimator) {
        for (int k = 1; k <= 12; k++) {
            Outputs.write(out.resolve("m/p" + k + ".csv"), k % 4 == 0 ? k + ",0\n0,1\n" : k + ",9\n9,1\n");
        }
        String all = "p1.csv, p2.csv, p3.csv, p5.csv, p6.csv, p7.csv, p9.csv, p10.csv and p11.csv";

        Run.in(out, "estimate m --estimator " + estimator).refused(all, "--indefinite clip");
        Run.in(out, "features m --out f --estimator " + estimator).refused(all, "--indefinite clip");
    }

    @Test
    void indefiniteMatricesAreClippedOnlyWhenThatIsAskedFor() {
        Run.in(CASES, "estimate indefinite/m").refused("pop3.csv", "--indefinite clip");
        assertThat(json("estimate indefinite/m --indefinite clip").get("n").intValue())
                .isEqualTo(8);
        assertThat(json("estimate indefinite/m/pop3.csv --estimator euclidean")
                        .at("/estimate/0/1")
                        .doubleValue())
                .isEqualTo(0.95);
        Run.in(CASES, "estimate edgefiles/m --as graph --indefinite clip").refused("not those of graphs");
    }

    @Test
    void featuresFollowATrainingSetThatLostItsLastNode() throws IOException {
        String options = " --as series --common-nodes --out ";
        Run.in(CASES, "features features-last-node/last" + options + out.resolve("train"))
                .succeeded();
        String mean = " --mean " + out.resolve("train/estimate.csv");
        Run.in(
                        CASES,
                        "features features-last-node/last/sub-01.txt features-last-node/test" + mean + options
                                + out.resolve("test"))
                .succeeded();

        assertThat(Files.readAllLines(out.resolve("test/features.csv"))).hasSize(4);
        assertThat(firstFeatures("test")).containsExactly(firstFeatures("train"), within(1e-9));
        Run.in(CASES, "features features-last-node/test --as series" + mean + " --out " + out.resolve("other"))
                .refused("as many nodes");
    }

    private double[] firstFeatures(String folder) throws IOException {
        String row =
                Files.readAllLines(out.resolve(folder).resolve("features.csv")).get(1);
        return Arrays.stream(row.split(",", -1))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"strict.xlsx", "iso.xlsx", "nostyles.xlsx", "second.xlsx --sheet Sheet"})
    void aValidWorkbookGivesWhatItsCsvDoes(String table) {
        String line = "regress workbooks/m --adjust age,sex --replicates 50" + BY_GROUP + " --covariates workbooks/";

        assertThat(json(line + table).get("tests"))
                .isNotEmpty()
                .isEqualTo(json(line + "clean.csv").get("tests"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            second.xlsx               | --sheet NAME to pick among the sheets README and Sheet
            second.xlsx --sheet Other | Give --sheet NAME
            sstindex.xlsx             | Cell A2 refers to the text "2000000000"
            age_date58.xlsx           | 2020-08-24
            """)
    void aWorkbookIsRefusedForItsTrueCause(String table, String cause) {
        Run.in(CASES, "regress workbooks/m --adjust age,sex" + BY_GROUP + " --covariates workbooks/" + table)
                .refused(cause);
    }
}
