package org.baryboot.graphs;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;

/**
 * The edges of graphs, whose changes are measured in standard deviations. Only edges that at least half of the sample has
 * are measured: once it is scaled up, a rare one is an outlier of the few who have it, and would decide the test.
 */
final class StandardisedEdges {
    /** A standard deviation below this share of the mean is the rounding of a file. */
    private static final double ROUNDING = 2 * HermitianMatrix.SINGLE_PRECISION;

    private StandardisedEdges() {}

    static ObservedEntries of(Sample<Graph> sample) {
        Nodes nodes = Nodes.common(sample.observations(), sample::name);
        ObservedEntries plain = ObservedEntries.of(
                MatrixLayout.ofGraph(nodes.count(), nodes.labels()),
                i -> sample.get(i).observedEdges());
        double[] weights = sample.weights();
        double[] means = new double[plain.layout().entryCount()];
        for (int i = 0; i < weights.length; i++) {
            Vectors.add(weights[i], plain.entries(i), means);
        }
        double[] variances = new double[means.length];
        double[] shares = new double[means.length];
        for (int i = 0; i < weights.length; i++) {
            double[] edges = plain.entries(i);
            Vectors.addSquares(weights[i], Vectors.minus(edges, means), variances);
            for (int k = 0; k < shares.length; k++) {
                shares[k] += edges[k] == 0 ? 0 : weights[i];
            }
        }
        double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
        int[] common = IntStream.range(0, means.length)
                .filter(k -> shares[k] > 0.5 - 1e-9 && deviations[k] > ROUNDING * Math.abs(means[k]))
                .toArray();
        return common.length == 0
                ? plain.withMetric(
                        double[]::clone, "all edges as they are, since none that varies is in half of the graphs")
                : plain.withMetric(
                        change -> Arrays.stream(common)
                                .mapToDouble(k -> change[k] / deviations[k])
                                .toArray(),
                        "the edges that at least half of the graphs have, each divided by its standard deviation");
    }
}
