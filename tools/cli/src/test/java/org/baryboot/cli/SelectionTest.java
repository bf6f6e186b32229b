package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Observations are left out through their table, and their names serve as a table. */
class SelectionTest {
    private static final String SEEDED = " --seed 1 --replicates 20";

    @TempDir
    Path folder;

    /** The folder north holds copies of the matrices of that site. */
    @BeforeEach
    void writeSamples() throws IOException {
        SampleFiles.writeTo(folder);
        for (String row : Files.readAllLines(folder.resolve("participants.csv"))) {
            if (row.endsWith("north")) {
                String name = row.substring(0, row.indexOf(',')) + ".csv";
                Outputs.write(folder.resolve("north/" + name), Files.readString(folder.resolve("covariances/" + name)));
            }
        }
    }

    private Run run(String line) {
        return Run.in(folder, line);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            estimate  |                                                                  | --covariates participants.csv | /estimate
            distance  |                                                                  | --covariates participants.csv | /distances
            features  | --out out --force                                                | --covariates participants.csv | /estimate
            bootstrap | --seed 1 --clusters participants.csv --cluster-column subject    |                               | /statistics
            compare   | --seed 1 --groups participants.csv --group-column group          |                               | /statistics
            regress   | --seed 1 --covariates participants.csv --test group              |                               | /tests
            """)
    void aConditionGivesTheResultOfThoseFilesAlone(String command, String both, String table, String field) {
        String options = (both == null ? "" : " " + both) + " --json";
        JsonNode alone = run(command + " north" + options).json();

        Run selected = run(command + " covariances --where site=north" + options + (table == null ? "" : " " + table));

        assertThat(selected.json().at(field)).isNotEmpty().isEqualTo(alone.at(field));
        assertThat(selected.json().get("observations")).isEqualTo(alone.get("observations"));
        assertThat(selected.err())
                .contains("Dropped 12 of 24 observations that do not have site=north", "sub-03.csv (south)");
    }

    @Test
    void aListStillCoversEveryObservationThatWasRead() {
        JsonNode byList =
                run("compare covariances --groups groups.txt --covariates participants.csv --where site!=south --json"
                                + SEEDED)
                        .json();
        JsonNode alone = run("compare north --groups participants.csv --group-column group --json" + SEEDED)
                .json();

        assertThat(byList.get("statistics")).isEqualTo(alone.get("statistics"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            age<23                 | 3
            age<=23                | 4
            age>=40 --where age<42 | 2
            age=20.0,21,43         | 3
            """)
    void numbersAreComparedAsNumbers(String condition, int size) {
        writeAges("20");

        assertThat(run("estimate covariances --json --covariates ages.csv --where " + condition)
                        .json()
                        .get("n")
                        .asInt())
                .isEqualTo(size);
    }

    @Test
    void aMissingValueSatisfiesNoConditionUnasked() {
        writeAges("-9999");
        String line = "estimate covariances --json --covariates ages.csv --where age<23";

        run(line).refused("Line 2 (sub-01.csv)", "--missing-values -9999");
        run(line + " --missing-values=-9999").refused("is missing", "--drop-missing");
        assertThat(run(line + " --missing-values=-9999 --drop-missing")
                        .json()
                        .get("n")
                        .asInt())
                .isEqualTo(2);
    }

    private void writeAges(String first) {
        Outputs.write(
                folder.resolve("ages.csv"),
                IntStream.range(0, SampleFiles.N)
                        .mapToObj(k -> "sub-" + (k + 1) + "," + (k == 0 ? first : 20 + k))
                        .collect(Collectors.joining("\n", "id,age\n", "\n")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --covariates participants.csv --where site=North | the values are north and south
            --covariates participants.csv --where place=a    | the columns are id, group, subject, site
            --covariates participants.csv --where site       | as in site=NYU
            --covariates participants.csv --where site<3     | "north", which is not a real number
            --where site=north                               | No table has a column "site"
            --id-columns id                                  | needs a table
            --missing-values 9                               | none is given
            --covariates participants.csv                    | give --where
            """)
    void mistakesAreNamed(String options, String message) {
        run("estimate covariances " + options).refused(message);
    }

    @Test
    void weightsAndClustersLeaveOutWhatTheyLack() {
        Outputs.write(folder.resolve("w.txt"), "NA\n" + "1\n".repeat(SampleFiles.N - 1));
        Outputs.write(folder.resolve("c.txt"), "a\nn/a\n" + "b\nc\n".repeat(SampleFiles.N / 2 - 1));

        JsonNode result = run("estimate covariances --weights w.txt --clusters c.txt --drop-missing --json")
                .json();

        assertThat(result.get("observations")).hasSize(SampleFiles.N - 2);
        assertThat(result.at("/observations/0").asText()).isEqualTo("sub-03.csv");
        assertThat(result.get("clusters").asInt()).isEqualTo(2);
    }

    @Test
    void theRowsOfATableAreLeftOutBeforeAFactorIsCoded() {
        Outputs.write(folder.resolve("t.csv"), "y,g\n1,a\n3,a\n5,b\n9,b\nNA,c\n-1,a\n");

        JsonNode result =
                run("estimate t.csv --estimator least-squares --response y --where g!=c --missing-values=-1 --drop-missing --json")
                        .json();

        assertThat(result.get("n").asInt()).isEqualTo(4);
        assertThat(result.get("estimate").valueStream().map(value -> Math.round(value.asDouble())))
                .containsExactly(2L, 5L);
    }

    @Test
    void aCodeAmongTheDataThemselvesIsWarnedOf() {
        Outputs.write(folder.resolve("t.csv"), "y\n1.5\n3\n999\n2\n");

        assertThat(run("estimate t.csv --estimator mean").succeeded().err())
                .contains("warning: t.csv: Row 3", "--missing-values 999");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ses", "folder"})
    void theNamesServeAsGroupsAndCovariates(String part) {
        double[][][] matrices = SampleFiles.covariances();
        for (int k = 0; k < matrices.length; k++) {
            String visit = k < 12 ? "control" : "patient";
            Outputs.csv(
                    folder.resolve(
                            "tree/" + visit + "/func/sub-" + k % 12 + "_ses-" + visit + "_run-" + k % 2 + ".csv"),
                    HermitianMatrix.of(matrices[k]));
        }
        String tree = " tree/control/func tree/patient/func --json" + SEEDED;

        assertThat(run("compare" + tree + " --groups " + part).json().get("statistics"))
                .isEqualTo(run("compare" + tree + " --groups groups.txt").json().get("statistics"));
        Outputs.write(folder.resolve("named.csv"), part + "\n" + "control\n".repeat(12) + "patient\n".repeat(12));
        assertThat(run("regress" + tree + " --where run=1 --test " + part)
                        .json()
                        .get("tests"))
                .isEqualTo(run("regress" + tree + " --where run=1 --covariates named.csv --test " + part)
                        .json()
                        .get("tests"));
    }

    @Test
    void theJoinIsShownAndSaved() throws IOException {
        writeAges("=1+1");

        Run run = run(
                "compare covariances --groups participants.csv --group-column group --covariates ages.csv --where site=north --out out"
                        + SEEDED);
        List<String> saved = Files.readAllLines(folder.resolve("out/joined-rows.csv"));

        assertThat(run.succeeded().err())
                .contains("sub-01.csv has \"sub-01\" on line 2, sub-02.csv has \"sub-02\" on line 3");
        assertThat(saved).hasSize(1 + SampleFiles.N);
        assertThat(saved.get(0))
                .isEqualTo("observation,used,line,id,group,subject,site,line in ages.csv,id in ages.csv,age");
        assertThat(saved.get(1)).isEqualTo("sub-01.csv,yes,2,sub-01,control,s1,north,2,sub-1,'=1+1");
        assertThat(saved.get(3)).startsWith("sub-03.csv,no,");
    }
}
