package org.baryboot.formats.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.edf.EdfConnectomes;
import org.baryboot.formats.edf.EdfFiles;
import org.baryboot.formats.edf.EdfReader;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Graph;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Counts the clean samples whose values draw a warning.
 *
 * <p>Of 600 seeded samples of 2 to 16 observations from each source, the only ones with a warning are 10 of
 * thresholded EEG graphs, for a node that the threshold nearly cuts off.
 */
class FalseAlarmsTest {
    private static final int[] SIZES = {2, 3, 4, 6, 10, 16};
    private static final int DRAWS_OF_EACH_SIZE = 100;
    private static final int NODES = 12;

    private final Random random = new Random(1);

    @ParameterizedTest
    @ValueSource(strings = {"fmri", "abide"})
    void fmriCorrelations(String study) {
        Sample<HermitianMatrix> all = Inputs.matrices(
                        List.of(PublicData.path(study + "/correlations.npy")), ReadOptions.defaults())
                .value();

        assertThat(alarmsInSubsets(all.map(HermitianMatrix::real).observations(), false))
                .isZero();
    }

    @Test
    void mouseConnectomes() {
        Sample<Graph> all = Inputs.graphs(List.of(PublicData.path("mice/edgelists")), ReadOptions.defaults())
                .value();

        assertThat(alarmsInSubsets(all.map(Graph::adjacency).observations(), true))
                .isZero();
    }

    @Test
    void eegCovariancesAndGraphs() {
        List<Path> files = EdfFiles.find(List.of(PublicData.path("eegbci")), skipped -> {});
        EdfConnectomes eeg = EdfConnectomes.open(EdfFiles.separately(files), EdfReader.defaults(), warning -> {});
        Connectivity alpha = Connectivity.inBand(8, 12);
        List<double[][]> covariances = eeg.covariances(alpha, new ThreadedRunner().loop())
                .map(HermitianMatrix::real)
                .observations();
        List<double[][]> graphs = eeg.envelopeCorrelations(alpha, new ThreadedRunner().loop()).observations().stream()
                .map(matrix -> Connectivity.threshold(matrix, 0.2))
                .filter(graph -> graph.components().size() == 1)
                .map(Graph::adjacency)
                .toList();

        assertThat(List.of(alarmsInSubsets(covariances, false), alarmsInSubsets(graphs, true)))
                .containsExactly(0, 10);
    }

    /** Each observation is scaled by a lognormal gain with this standard deviation of the logarithm. */
    @ParameterizedTest
    @CsvSource({"false, 0", "false, 1", "true, 0", "true, 0.5"})
    void syntheticSamples(boolean graphs, double spread) {
        Function<Double, double[][]> draw = graphs ? this::graph : this::covariance;

        assertThat(alarms(
                        n -> Stream.generate(() -> draw.apply(Math.exp(spread * random.nextGaussian())))
                                .limit(n)
                                .toList(),
                        graphs))
                .isZero();
    }

    private double[][] covariance(double gain) {
        double[][] signals = new double[NODES][];
        Arrays.setAll(
                signals,
                i -> IntStream.range(0, 30)
                        .mapToDouble(t -> random.nextGaussian())
                        .toArray());
        return Arrays.stream(signals)
                .map(a -> Arrays.stream(signals)
                        .mapToDouble(b -> gain * Vectors.dot(a, b))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** A ring and half of the other edges, with lognormal weights. */
    private double[][] graph(double gain) {
        double[][] weights = new double[NODES][NODES];
        for (int i = 0; i < NODES; i++) {
            for (int j = 0; j < i; j++) {
                boolean linked = i - j == 1 || i - j == NODES - 1 || random.nextBoolean();
                weights[i][j] = linked ? gain * Math.exp(random.nextGaussian()) : 0;
                weights[j][i] = weights[i][j];
            }
        }
        return weights;
    }

    private int alarmsInSubsets(List<double[][]> all, boolean graphs) {
        assertThat(warnings(all, graphs)).isEmpty();
        List<double[][]> shuffled = new ArrayList<>(all);
        return alarms(
                n -> {
                    Collections.shuffle(shuffled, random);
                    return shuffled.subList(0, n);
                },
                graphs);
    }

    private static int alarms(IntFunction<List<double[][]>> draw, boolean graphs) {
        return (int) IntStream.of(SIZES)
                .flatMap(n -> IntStream.range(0, DRAWS_OF_EACH_SIZE).map(k -> n))
                .filter(n -> !warnings(draw.apply(n), graphs).isEmpty())
                .count();
    }

    /** The names form two groups, as the test by names needs. */
    private static List<String> warnings(List<double[][]> sample, boolean graphs) {
        List<RawMatrix> matrices = IntStream.range(0, sample.size())
                .mapToObj(k -> new RawMatrix(
                        (k % 2 == 0 ? "control" : "patient") + k,
                        sample.get(k),
                        null,
                        HermitianMatrix.DOUBLE_PRECISION))
                .toList();
        Notes notes = new Notes();
        new UnlikeKinds(matrices, graphs, notes).check();
        if (graphs) {
            WeakNodes.check(matrices, notes);
        } else {
            Diagonals.warnOfScaling(matrices, notes);
        }
        return notes.warnings(Remedy::advice);
    }
}
