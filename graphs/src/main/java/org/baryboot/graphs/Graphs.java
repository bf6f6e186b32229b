package org.baryboot.graphs;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.geometry.BarycenterEstimator.Algorithm;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.geometry.centres.MatrixCentres;

/**
 * Means and distances of aligned graphs: graphs on the same nodes in the same order.
 *
 * <p>The Bures-Wasserstein geometry of graphs is that of their {@linkplain #embed inverse Laplacians}.
 */
public final class Graphs {
    private Graphs() {}

    /**
     * Returns the estimator of the graph G that minimises Σ wᵢ W²(G, Gᵢ), with W the {@link #distance}. It takes
     * connected graphs without negative weights. The mean itself may have some, and then a warning says so. Its entries
     * are the edges i &lt; j, row by row.
     */
    public static Estimator<Graph, Graph> barycenter() {
        return new GraphBarycenter(BuresWasserstein.barycenter());
    }

    /** Returns the estimator of {@link #barycenter()}, solved by this algorithm. */
    public static Estimator<Graph, Graph> barycenter(Algorithm algorithm) {
        return new GraphBarycenter(BuresWasserstein.barycenter().withAlgorithm(algorithm));
    }

    /** Returns the estimator of the graph that minimises Σ wᵢ W(G, Gᵢ). It takes what {@link #barycenter()} takes, and resists outliers. */
    public static Estimator<Graph, Graph> median() {
        return new GraphBarycenter(MatrixCentres.median());
    }

    /**
     * Returns the estimator of the mean adjacency matrix, with the Frobenius distance between adjacency matrices. It
     * takes any aligned graphs, and has the same entries as {@link #barycenter()}.
     */
    public static Estimator<Graph, Graph> euclideanMean() {
        return new AdjacencyMean();
    }

    /**
     * Returns S = (UᵀLU)⁻¹, where L is the graph's Laplacian and U a fixed orthonormal basis of the vectors that sum to
     * zero. S has one row less than the graph has nodes, and the non-zero eigenvalues of L's pseudo-inverse. For a mean
     * graph it is the barycenter of the observations' embeddings.
     *
     * @throws InvalidInputException if the graph is disconnected, or UᵀLU is otherwise not positive definite
     */
    public static HermitianMatrix embed(Graph graph) {
        return graph.embedding();
    }

    /**
     * Returns the graph with Laplacian U S⁻¹ Uᵀ: the inverse of {@link #embed}. Some weights may be negative.
     *
     * @throws InvalidInputException unless S is real and positive definite
     */
    public static Graph fromEmbedding(HermitianMatrix embedding) {
        return Graph.fromEmbedding(embedding);
    }

    /**
     * Returns the Bures-Wasserstein distance between the embeddings of two graphs.
     *
     * @throws InvalidInputException if they are not aligned, or one has no embedding
     */
    public static double distance(Graph a, Graph b) {
        Sample<HermitianMatrix> pair = embedAll(Sample.of(List.of(a, b)));
        return BuresWasserstein.distance(pair.get(0), pair.get(1));
    }

    /**
     * Returns the symmetric matrix of all pairwise {@linkplain #distance distances}.
     *
     * @throws InvalidInputException naming the first graph that is not aligned with the others or has no embedding
     */
    public static double[][] distances(Sample<Graph> graphs, ParallelLoop loop) {
        return BuresWasserstein.distances(embedAll(graphs), loop);
    }

    /**
     * Returns what an estimator of any aligned graphs can offer as {@link Estimator#observed}: their edges. A change is measured
     * on the edges that at least half of the graphs have, in each one's standard deviation.
     */
    public static ObservedEntries observed(Sample<Graph> graphs) {
        return StandardisedEdges.of(graphs);
    }

    private static Sample<HermitianMatrix> embedAll(Sample<Graph> graphs) {
        Nodes.common(graphs.observations(), graphs::name);
        return graphs.map(Graph::embedding);
    }
}
