package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Outputs;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CohortCommandsTest {
    private static final int N = 510;
    private static final int D = 25;

    @TempDir
    static Path folder;

    @BeforeAll
    static void writeCohort() {
        Random random = new Random(1);
        double[] values = new double[N * D * D];
        for (int at = 0; at < values.length; at++) {
            int row = at / D % D;
            int column = at % D;
            values[at] = column < row
                    ? values[at - (row - column) * (D - 1)]
                    : (column == row ? 5 : 0)
                            + 0.1 * random.nextGaussian()
                            + (at % (D * D) == 1 && at / (D * D) % 2 == 1 ? 0.1 : 0);
        }
        Outputs.npy(folder.resolve("cohort.npy"), new int[] {N, D, D}, values);
        Outputs.npy(folder.resolve("few.npy"), new int[] {30, D, D}, Arrays.copyOf(values, 30 * D * D));
        Outputs.csv(
                folder.resolve("people.csv"),
                List.of("group", "site"),
                IntStream.range(0, N)
                        .mapToObj(i -> List.of("g" + i % 2, "s" + i % 7))
                        .toList());
    }

    private static JsonNode test(String estimator) {
        return Run.in(
                        folder,
                        "regress cohort.npy --covariates people.csv --test group --adjust site --seed 1 --replicates 99 --json --estimator "
                                + estimator)
                .json()
                .get("tests")
                .get(0);
    }

    @Test
    void thePlainMeanGivesTheSameFindingsAboutTheLinksAndItsOwnTestAgreesWithThem() {
        JsonNode plain = test("euclidean");
        assertThat(plain.get("observed")).isEqualTo(test("bures-wasserstein").get("observed"));
        double[] links = Run.numbers(plain.at("/observed/effects/0/estimates"));
        assertThat(links[1]).isCloseTo(0.1, within(0.03));
        assertThat(Run.numbers(plain.at("/observed/effects/0/pValues"))[1]).isEqualTo(0.01);
        assertThat(Run.numbers(plain.at("/effects/0/estimates"))).containsExactly(links, within(1e-12));
        // The mean is nearly 5 I, so whitening divides every squared length by 5.
        assertThat(plain.get("statistic").asDouble()
                        / plain.at("/observed/statistic").asDouble())
                .isCloseTo(5, within(0.05));
    }

    @Test
    void sitesInARowResembleEachOtherOnlyUntilTheyAreFitted() {
        Random random = new Random(2);
        int size = 40;
        double[] values = new double[N * size * size];
        for (int at = 0; at < values.length; at++) {
            int row = at / size % size;
            int column = at % size;
            double ofSite = new SplittableRandom(at / (size * size) / 51 * 10_000L + at % (size * size)).nextGaussian();
            values[at] = column < row
                    ? values[at - (row - column) * (size - 1)]
                    : (column == row ? 5 : 0) + 0.1 * (random.nextGaussian() + ofSite);
        }
        Outputs.npy(folder.resolve("sorted.npy"), new int[] {N, size, size}, values);
        Outputs.csv(
                folder.resolve("sorted.csv"),
                List.of("group", "site"),
                IntStream.range(0, N)
                        .mapToObj(i -> List.of("g" + i % 2, "s" + i / 51))
                        .toList());
        String line =
                "regress sorted.npy --covariates sorted.csv --test group --seed 1 --replicates 99 --json --estimator euclidean";

        // The sites have nine tenths of the noise's variance, and so 0.47 of all.
        assertThat(Run.in(folder, line).json().get("warnings").toString())
                .containsPattern("resembles the next one in the input \\(their correlation is 0.4[4-9]");
        assertThat(Run.in(folder, line + " --adjust site")
                        .json()
                        .get("warnings")
                        .toString())
                .doesNotContain("resembles");
    }

    @Test
    void theRadiusIsTheSameHoweverItIsAskedFor() {
        String line = "bootstrap few.npy --seed 1";
        double radius = Run.in(folder, line + " --json").json().get("radius").asDouble();
        JsonNode loose = Run.in(folder, line + " --json --tolerance 0.01").json();
        assertThat(loose.get("radius").asDouble()).isEqualTo(radius);
        assertThat(Arrays.stream(Run.numbers(loose.get("statistics"))).sorted().toArray()[949] / Math.sqrt(30))
                .isEqualTo(radius);
        assertThat(Run.in(folder, line).prose()).contains("radius " + Words.number(radius) + " ");
    }

    @Test
    void clustersAndWeightsMayBeColumnsOfTheCovariates() {
        List<List<String>> rows = IntStream.range(0, 30)
                .mapToObj(i -> List.of("g" + i / 2 % 2, "f" + i / 2, String.valueOf(1 + i / 2 % 3)))
                .toList();
        Outputs.csv(folder.resolve("families.csv"), List.of("group", "family", "share"), rows);
        Outputs.csv(
                folder.resolve("shares.csv"),
                List.of("share"),
                rows.stream().map(row -> row.subList(2, 3)).toList());
        String line =
                "regress few.npy --covariates families.csv --test group --seed 1 --replicates 99 --json --estimator euclidean";
        assertThat(Run.in(folder, line + " --clusters family --weights share")
                        .json()
                        .get("tests"))
                .isEqualTo(
                        Run.in(folder, line + " --clusters families.csv --cluster-column family --weights shares.csv")
                                .json()
                                .get("tests"))
                .isNotEqualTo(Run.in(folder, line + " --clusters family").json().get("tests"));
        Run.in(folder, line + " --clusters famly")
                .refused("no file \"famly\"", "families.csv are group, family and share.");
    }

    @Test
    void theEffectiveDimensionOfALargeCohortIsThatOfItsDistribution() {
        int n = 2100;
        Random random = new Random(3);
        double[] values = new double[n * 4];
        for (int i = 0; i < n; i++) {
            values[4 * i] = 50 + 2 * random.nextGaussian();
            values[4 * i + 3] = 50 + random.nextGaussian();
        }
        Outputs.npy(folder.resolve("many.npy"), new int[] {n, 2, 2}, values);
        JsonNode set = Run.in(folder, "bootstrap many.npy --estimator euclidean --seed 1 --replicates 99 --json")
                .json();
        // The variances 4 and 1 give 5² / 17, with a standard error of 0.02 at this size.
        assertThat(set.at("/diagnostics/effectiveDimension").asDouble()).isCloseTo(25.0 / 17, within(0.06));
    }
}
