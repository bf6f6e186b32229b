package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;

/**
 * Whether comparisons and bands of barycenters hold their level on real connectomes. It uses the first few regions;
 * {@code -Dbaryboot.study=full} uses all, and prints the figures of docs/calibration.md.
 */
class InferenceStudyTest {
    private static final boolean FULL = "full".equals(System.getProperty("baryboot.study"));
    private static final int TRIALS = 100;
    /** At the level of 5 %, more errors than this occur in less than one study of 200. */
    private static final int MOST_ERRORS = 11;

    private final Bootstrap bootstrap =
            Bootstrap.using(Schemes.poisson()).withReplicates(499).withThreads(1);

    private static Sample<HermitianMatrix> fmri() {
        return Inputs.matrices(List.of(PublicData.path("fmri/correlations.npy")), ReadOptions.defaults())
                .value()
                .map(matrix -> FULL ? matrix : HermitianMatrix.of(corner(matrix.real(), 8)));
    }

    private static double[][] corner(double[][] matrix, int size) {
        return Arrays.stream(matrix)
                .limit(size)
                .map(row -> Arrays.copyOf(row, size))
                .toArray(double[][]::new);
    }

    private static long standingOut(Bands bands) {
        return bands.at(0.95).stream().filter(band -> !band.contains(0)).count();
    }

    private static void report(String figure, Object value) {
        if (FULL) {
            System.out.println(figure + ": " + value);
        }
    }

    @Test
    void unequalRandomSplitsSeldomDiffer() {
        Sample<HermitianMatrix> sample = fmri();
        List<String> groups = new ArrayList<>(IntStream.range(0, sample.size())
                .mapToObj(i -> i < 20 ? "few" : "many")
                .toList());
        Random random = new Random(1);
        Map<String, Integer> errors = new TreeMap<>();
        for (int trial = 0; trial < TRIALS; trial++) {
            Collections.shuffle(groups, random);
            Comparison<HermitianMatrix> comparison =
                    bootstrap.withSeed(trial).compare(BuresWasserstein.barycenter(), sample, groups);
            errors.merge("bootstrap", comparison.pValue() <= 0.05 ? 1 : 0, Integer::sum);
            errors.merge("permutation", comparison.permutationPValue().orElseThrow() <= 0.05 ? 1 : 0, Integer::sum);
            errors.merge("bands", standingOut(comparison.bands("few", "many")) > 0 ? 1 : 0, Integer::sum);
        }
        report("False findings in " + TRIALS + " splits", errors);
        assertThat(errors.values()).allMatch(count -> count <= MOST_ERRORS).anyMatch(count -> count > 0);
    }

    @Test
    void theBandsOfTwentySubjectsCoverThePopulationsMean() {
        Sample<HermitianMatrix> population = fmri();
        double[] truth = Fit.of(BuresWasserstein.barycenter(), population).entries();
        Random random = new Random(2);
        int misses = 0;
        for (int trial = 0; trial < TRIALS; trial++) {
            Sample<HermitianMatrix> sample =
                    population.select(random.ints(20, 0, population.size()).toArray());
            Fit<HermitianMatrix> fit = Fit.of(BuresWasserstein.barycenter(), sample, ParallelLoop.sequential());
            List<Interval> bands = bootstrap.withSeed(trial).bands(fit).at(0.95);
            misses +=
                    IntStream.range(0, truth.length).allMatch(j -> bands.get(j).contains(truth[j])) ? 0 : 1;
        }
        report("Bands that miss in " + TRIALS + " samples", misses);
        assertThat(misses).isLessThanOrEqualTo(MOST_ERRORS);
    }

    @Test
    void mouseGenotypesAreToldApart() {
        Input<Sample<Graph>> mice = Inputs.graphs(List.of(PublicData.path("mice/edgelists")), ReadOptions.defaults());
        List<String> genotypes = Inputs.labels(
                        PublicData.path("mice/participants.csv"), "genotype", mice, ReadOptions.defaults())
                .value();
        Sample<Graph> sample = mice.value().map(graph -> FULL ? graph : Graph.of(corner(graph.adjacency(), 60)));
        Comparison<Graph> comparison =
                bootstrap.withSeed(1).withReplicates(999).compare(Graphs.barycenter(), sample, genotypes);
        Bands bands = comparison.bands("BTBR", "B6");
        report("Edges that differ between BTBR and B6", standingOut(bands));
        assertThat(comparison.pValue()).isEqualTo(0.001);
        assertThat(comparison.permutationPValue()).hasValue(0.001);
        assertThat(standingOut(bands)).isPositive();
    }
}
