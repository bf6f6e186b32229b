package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated files in the forms that pipelines write. */
class PipelineFilesTest {
    private static final Path CASES = Path.of("src/test/resources/pipeline-files");

    @TempDir
    Path out;

    private static JsonNode json(String line) {
        return Run.in(CASES, line + " --json").json();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            xcpd --select *_relmat.tsv --common-nodes | xcpd --select *_timeseries.tsv --as series --common-nodes | 8 | 6
            r_zero_diagonal.npy --diagonal one | z_inf.npy --fisher-z | 8 | 6
            conn_square.mat --fisher-z | r_zero_diagonal.npy --diagonal one | 8 | 6
            conn_wide.mat --fisher-z | conn_square.mat --fisher-z | 8 | 6
            rolling_cov.csv | vech_numeric_dates.csv --triangle-order upper-diagonal | 41 | 3
            """)
    void twoFormsGiveOneMean(String first, String second, int count, int size) {
        JsonNode result = json("estimate " + first);
        double[][] mean = Run.matrix(result.get("estimate"));
        double[][] other = Run.matrix(json("estimate " + second).get("estimate"));

        assertThat(result.get("n").asInt()).isEqualTo(count);
        assertThat(mean).hasDimensions(size, size);
        for (int i = 0; i < size; i++) {
            assertThat(mean[i]).containsExactly(other[i], within(1e-9 * mean[0][0]));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            estimate conn_wide.mat --fisher-z | 8 matrices (6 x 6) | atlas.R5
            estimate dsi --as graph | 4 graphs on 6 nodes | a b c d e f
            estimate pconn | 4 matrices (4 x 4) | p0 p1 p2 p3
            estimate flat25.txt --triangle-order full | 8 matrices (5 x 5) | trace
            compare ids --groups participants.xlsx --replicates 20 | small (4) and large (4) | 3.861
            compare ids_ses --groups ids_plain.csv --replicates 20 | small (4) and large (4) | 3.861
            connectome sleep | 4 graphs | 4 recordings
            connectome chb --exclude-channels - | 4 graphs | FP1-F7, T8-P8, P7-O1, T8-P8#2
            connectome dotV.edf --assume-unit uV | 1 graph | 3 channels
            connectome nrec0.edf | 1 graph | 3 channels
            """)
    void aFileGivesItsResult(String line, String first, String second) {
        assertThat(Run.in(CASES, line + " --out " + out).prose()).contains(first, second);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            estimate xcpd | --select '*task-rest_seg-Toy_stat-mean_timeseries.tsv' for 8 files
            estimate xcpd --select *_relmat.tsv | --common-nodes to keep the 6 of 8 nodes
            estimate xcpd --select *_timeseries.tsv | --as series
            estimate r_zero_diagonal.npy | --diagonal one if these are correlations
            estimate z_inf.npy | --fisher-z
            estimate flat25.txt | --triangle-order full
            estimate vech_numeric_dates.csv | --triangle-order upper-diagonal if of a 3 x 3
            estimate octave_text.mat | save -v7
            estimate v5.mat.gz | gunzip
            estimate nrec0.edf | baryboot connectome
            estimate pconn --series-shrinkage oas | --as series
            estimate pconn --series-length 20 | --series-length is for time series
            estimate xcpd --as series --series-length 2 | at least 3 time points, not 2
            estimate xcpd --as series --series-length 20.5 | --series-length takes shortest or a whole number
            features pconn | --out
            """)
    void aRefusalNamesTheWayIn(String line, String advice) {
        Run.in(CASES, line).refused(advice);
    }

    @Test
    void seriesAreCutToOneLengthAndTheResultSaysSo() throws IOException {
        Files.writeString(out.resolve("a.csv"), "x,y\n1,2\n3,2\n2,5\n");
        Files.writeString(out.resolve("b.csv"), "x,y\n4,1\nn/a,n/a\n1,1\n1,4\n9,7\n8,3\n");
        String line = "estimate a.csv b.csv --as series --measure covariance --estimator euclidean";
        JsonNode whole = Run.in(out, line + " --json").json();
        JsonNode cut = Run.in(out, line + " --series-length shortest --json").json();

        assertThat(whole.get("series").has("length")).isFalse();
        assertThat(whole.get("warnings").toString()).contains("--series-length shortest");
        assertThat(cut.at("/series/length").intValue()).isEqualTo(3);
        // The first rows of the two covariances are (2/3, 0) and (2, -1).
        assertThat(Run.matrix(cut.get("estimate"))[0]).containsExactly(new double[] {4.0 / 3, -0.5}, within(1e-12));
        Run.in(out, line + " --series-length 4").refused("a.csv", "only 3 usable", "--series-length 3");

        Run.in(
                        CASES.resolveSibling("release-6ef98cc/inputs"),
                        "regress series --as series --series-length 10 --covariates people.csv --test age --out "
                                + out.resolve("saved"))
                .succeeded();
        assertThat(out.resolve("saved/report.html"))
                .content()
                .contains("was cut to its first 10 usable time points and gave");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bures-wasserstein", "bures-wasserstein-median", "affine-invariant", "log-euclidean", "euclidean"
            })
    void featuresAreAsLongAsDistancesAndKeepToASavedMean(String estimator) throws IOException {
        String line = "features xcpd --estimator " + estimator + " --select ";
        JsonNode training = json(line + "*_relmat.tsv --common-nodes --out " + out.resolve("training"));
        json(line + "sub-04*_relmat.tsv --mean " + out.resolve("training/estimate.csv") + " --out "
                + out.resolve("testing"));
        double[][] features = features("training");

        assertThat(training.get("warnings")).isEmpty();
        assertThat(features).hasDimensions(8, 21);
        assertThat(features("testing")[0]).containsExactly(features[3], within(1e-10));
        double[] balance = new double[21];
        for (double[] row : features) {
            Vectors.add(estimator.endsWith("median") ? 1 / Vectors.length(row) : 1, row, balance);
        }
        assertThat(Vectors.length(balance))
                .as("the features balance at their centre")
                .isLessThan(1e-6);
    }

    @Test
    void oneCommandGoesFromSeriesToAReportThatSaysHow() throws IOException {
        Files.writeString(
                out.resolve("people.tsv"),
                "id\tage\n"
                        + IntStream.rangeClosed(1, 8)
                                .mapToObj(k -> "sub-0" + k + "\t" + (20 + k) + "\n")
                                .collect(Collectors.joining()));
        JsonNode result = json(
                "regress xcpd --select *_timeseries.tsv --as series --common-nodes --series-shrinkage ledoit-wolf --test age --replicates 50 --covariates "
                        + out.resolve("people.tsv") + " --out " + out.resolve("study"));

        assertThat(result.at("/series/shrinkage").asText()).isEqualTo("ledoit-wolf");
        assertThat(out.resolve("study/report.html"))
                .content(StandardCharsets.UTF_8)
                .contains(
                        "usable time points gave one Pearson correlation matrix, shrunk by the rule of Ledoit and Wolf. We regressed",
                        "LH_Net_6");
    }

    /** For diagonal matrices the mean's root is the mean of the roots, and a feature is a root's deviation from it. */
    @Test
    void featuresOfDiagonalMatricesAreDifferencesOfRoots() throws IOException {
        Files.writeString(out.resolve("a.csv"), "1,0\n0,25\n");
        Files.writeString(out.resolve("b.csv"), "9,0\n0,1\n");
        Run.in(out, "features a.csv b.csv --out both").succeeded();

        assertThat(features("both")[0]).containsExactly(new double[] {-1, 0, 2}, within(1e-12));
    }

    private double[][] features(String run) throws IOException {
        return Files.readAllLines(out.resolve(run).resolve("features.csv")).stream()
                .skip(1)
                .map(line -> Stream.of(line.split(",", -1))
                        .skip(1)
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .toArray(double[][]::new);
    }
}
