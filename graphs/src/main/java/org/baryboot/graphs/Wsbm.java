package org.baryboot.graphs;

import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;

/**
 * The weighted stochastic block model of Kroshnin, Spokoiny and Suvorikova.
 *
 * <p>Of d nodes, the first d/2 + u form one block and the rest another, with u uniform on {−2, −1, 0, 1}. An edge is
 * present with probability 0.8 in the first block, 0.7 in the second and 0.3 across, and then has a Poisson weight of
 * mean 20, 15 and 6. Finally 1 is added to every pair of nodes, so that each graph is connected.
 */
public final class Wsbm {
    private static final int FEWEST_NODES = 6;
    // Indexed by how many ends of an edge lie in the second block.
    private static final double[] PROBABILITY = {0.8, 0.3, 0.7};
    private static final double[] MEAN_WEIGHT = {20, 6, 15};

    private final int nodes;

    private Wsbm(int nodes) {
        this.nodes = nodes;
    }

    /** Returns the model on this many nodes, at least 6. The paper has 40. */
    public static Wsbm onNodes(int nodes) {
        if (nodes < FEWEST_NODES) {
            throw new InvalidInputException(
                    "The block model needs at least " + FEWEST_NODES + " nodes, not " + nodes + ".");
        }
        return new Wsbm(nodes);
    }

    /** Draws one graph. */
    public Graph draw(RandomGenerator random) {
        UniformRandomProvider source = random::nextLong;
        DiscreteSampler[] weights = new DiscreteSampler[MEAN_WEIGHT.length];
        for (int kind = 0; kind < weights.length; kind++) {
            weights[kind] = PoissonSampler.of(source, MEAN_WEIGHT[kind]);
        }
        int firstBlock = nodes / 2 - 2 + source.nextInt(4);
        double[][] adjacency = new double[nodes][nodes];
        for (int i = 0; i < nodes; i++) {
            for (int j = i + 1; j < nodes; j++) {
                int kind = (i < firstBlock ? 0 : 1) + (j < firstBlock ? 0 : 1);
                adjacency[i][j] = 1 + (source.nextDouble() < PROBABILITY[kind] ? weights[kind].sample() : 0);
                adjacency[j][i] = adjacency[i][j];
            }
        }
        return Graph.of(adjacency);
    }

    /** Draws independent graphs. One seed always gives the same ones, and a larger sample begins with the smaller. */
    public Sample<Graph> sample(int size, long seed) {
        if (size < 1) {
            throw new InvalidInputException("A sample needs at least one graph, not " + size + ".");
        }
        RandomGenerator random = new SplittableRandom(seed);
        return Sample.of(Stream.generate(() -> draw(random)).limit(size).toList());
    }
}
