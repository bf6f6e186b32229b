package org.baryboot.paper.calibration;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.PublicData;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.graphs.Graph;

/** Public graphs, from which any number of new ones with the same mean edges are mixed. */
final class RealGraphs {
    private final MatrixLayout layout;
    private final double[][] members;

    /** Keeps so many nodes, which are evenly spread from the first that is named. */
    private RealGraphs(List<double[][]> adjacencies, int nodes, int first) {
        int step = (adjacencies.get(0).length - first) / nodes;
        layout = MatrixLayout.ofGraph(nodes, List.of());
        members = adjacencies.stream()
                .map(weights -> IntStream.range(0, layout.entryCount())
                        .mapToDouble(k -> weights[first + step * layout.row(k)][first + step * layout.column(k)])
                        .toArray())
                .toArray(double[][]::new);
    }

    /** Returns the counts of streamlines in mice. Between distant nodes, most edges are rare. */
    static RealGraphs mice(int nodes, int first) {
        return new RealGraphs(
                Inputs.graphs(List.of(PublicData.path("mice").resolve("edgelists")), ReadOptions.defaults())
                        .value()
                        .observations()
                        .stream()
                        .map(Graph::adjacency)
                        .toList(),
                nodes,
                first);
    }

    /** Returns a mixture of so many members. The more they are, the smaller the spread and the fewer edges are absent. */
    double[] mixed(int count, Random random) {
        double[] shares = new double[members.length];
        for (int k = 0; k < count; k++) {
            shares[random.nextInt(shares.length)] += 1.0 / count;
        }
        return Vectors.combination(shares, members);
    }

    /** Counts the streamlines afresh with a share of the seeds, and scales the counts back up. Weak edges go missing. */
    Graph recounted(double[] edges, double share, Random random) {
        return Graph.of(layout.realPart(Arrays.stream(edges)
                .map(mean -> poisson(share * mean, random) / share)
                .toArray()));
    }

    /** Large counts are as good as normal. */
    private static double poisson(double mean, Random random) {
        if (mean > 50) {
            return Math.rint(mean + Math.sqrt(mean) * random.nextGaussian());
        }
        int count = 0;
        for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
            count++;
        }
        return count;
    }
}
