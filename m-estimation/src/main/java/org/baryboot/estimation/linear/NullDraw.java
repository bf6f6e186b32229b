package org.baryboot.estimation.linear;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.estimation.weights.ReplicateRandom;

/**
 * A sample on which the term has no effect: row i becomes factor(i) times row source(i) of the residuals without the
 * term. It starts as the identity. One thread owns it.
 */
public final class NullDraw {

    private final TermDesign design;
    private final boolean sixPoint;
    private final List<int[]> pools;
    private final ReplicateRandom random = new ReplicateRandom();
    private final int[] sources;
    private final double[] factors;
    private boolean shuffled;

    public NullDraw(TermDesign design) {
        this.design = design;
        sixPoint = design.restsOnFewClusters();
        pools = IntStream.range(0, design.clusters())
                .boxed()
                .collect(Collectors.groupingBy(design::size, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(pool -> pool.stream().mapToInt(Integer::intValue).toArray())
                .toList();
        sources = IntStream.range(0, design.rows()).toArray();
        factors = new double[design.rows()];
        Arrays.fill(factors, 1);
    }

    /** Gives each cluster a random sign. That allows any spreads, but takes the errors to be symmetric. */
    public void flip(long seed, int replicate) {
        random.restart(seed, replicate);
        shuffled = false;
        for (int cluster = 0; cluster < design.clusters(); cluster++) {
            double factor = sixPoint ? random.nextSixPoint() : random.nextSign();
            for (int row = design.start(cluster); row < design.end(cluster); row++) {
                sources[row] = row;
                factors[row] = factor;
            }
        }
    }

    /**
     * Lets clusters of one size trade places. That allows any skewness, but takes the spreads to be alike. A cluster with
     * few of its size has hardly anyone to trade with, and gets a random sign too.
     */
    public void shuffle(long seed, int replicate) {
        // Streams beyond those of any replicate.
        random.restart(seed, replicate + (1L << Integer.SIZE));
        shuffled = true;
        for (int[] pool : pools) {
            int[] partners = new int[pool.length];
            for (int k = 0; k < pool.length; k++) {
                int other = random.nextInt(k + 1);
                partners[k] = partners[other];
                partners[other] = pool[k];
            }
            for (int k = 0; k < pool.length; k++) {
                take(pool[k], partners[k], 4 * pool.length < design.clusters() ? random.nextSign() : 1);
            }
        }
    }

    private void take(int cluster, int partner, double sign) {
        for (int offset = 0; offset < design.size(cluster); offset++) {
            int row = design.start(cluster) + offset;
            sources[row] = design.start(partner) + offset;
            factors[row] = sign * design.root(row) / design.root(sources[row]);
        }
    }

    public int source(int row) {
        return sources[row];
    }

    public double factor(int row) {
        return factors[row];
    }

    public boolean isShuffled() {
        return shuffled;
    }

    /** Returns whether every row has surely kept its place and its size. */
    public boolean changesOnlySigns() {
        return !shuffled && !sixPoint;
    }
}
