package org.baryboot.formats.sample;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.matrix.RawMatrix;

/**
 * Finds the nodes that a few graphs would erase from a mean of inverse Laplacians. A node of strength s has about 1 / s
 * on the diagonal there, and the barycenter averages the roots of those.
 *
 * <p>That is so if only a small added weight connects it, or if a barycenter would keep under a tenth of its median
 * strength.
 */
final class WeakNodes {
    /** A node is erased if it keeps less than this share of its median strength. */
    private static final double ERASED = 0.1;

    static final String EFFECT =
            " The weakest links of any one graph prevail in a Bures-Wasserstein mean, which can all but lose those nodes.";

    private WeakNodes() {}

    static void check(List<RawMatrix> graphs, Notes notes) {
        List<double[]> shares = graphs.stream().map(WeakNodes::shares).toList();
        List<String> found = new ArrayList<>();
        for (int node = 0; node < graphs.get(0).size(); node++) {
            int at = node;
            double[] own = shares.stream().mapToDouble(ofGraph -> ofGraph[at]).toArray();
            if (isErased(own)) {
                RawMatrix weakest = graphs.get(IntStream.range(0, own.length)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> own[k]))
                        .orElseThrow());
                found.add("node " + weakest.node(node) + " in " + weakest.name);
            }
        }
        if (!found.isEmpty()) {
            notes.warn(
                    "Nearly cut off, unlike in the other graphs: " + Words.some(found) + "." + EFFECT,
                    new Remedy.Action("leave out those nodes or graphs"));
        }
    }

    private static boolean isErased(double[] strengths) {
        double meanRoot =
                Arrays.stream(strengths).map(s -> 1 / Math.sqrt(s)).average().orElseThrow();
        double median = Arrays.stream(strengths).sorted().toArray()[strengths.length / 2];
        return 1 / (meanRoot * meanRoot) < ERASED * median;
    }

    /** Returns each node's share of the graph's strength: a graph that is weak all over cuts nothing off. */
    private static double[] shares(RawMatrix graph) {
        double[] strengths = Arrays.stream(graph.real())
                .mapToDouble(row -> Arrays.stream(row).sum())
                .toArray();
        return Vectors.times(1 / Arrays.stream(strengths).sum(), strengths);
    }
}
