package org.baryboot.estimation.linear;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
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
    private final IntToDoubleFunction sizes;
    private final ReplicateRandom random = new ReplicateRandom();
    private final int[] sources;
    private final double[] factors;
    private boolean shuffled;

    public NullDraw(TermDesign design) {
        this(design, design::root);
    }

    /** Takes the size of each row's noise, to which a residual is scaled when it moves there. */
    public NullDraw(TermDesign design, IntToDoubleFunction sizes) {
        this.design = design;
        this.sizes = sizes;
        sixPoint = design.restsOnFewClusters();
        pools = design.poolsBySize();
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
     * Lets clusters of one size trade places. That allows any skewness, but takes the spreads to be as the sizes say. A cluster with
     * few of its size has hardly anyone to trade with, and gets a random sign too.
     */
    public void shuffle(long seed, int replicate) {
        startMoving(seed, replicate);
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

    /** Draws each pool's clusters with replacement. That allows each pool a law of its own, and needs residuals centred in it. */
    public void resample(long seed, int replicate, List<int[]> alike) {
        startMoving(seed, replicate);
        for (int[] pool : alike) {
            for (int cluster : pool) {
                take(cluster, pool[random.nextInt(pool.length)], 1);
            }
        }
    }

    private void startMoving(long seed, int replicate) {
        // Streams beyond those of any replicate.
        random.restart(seed, replicate + (1L << Integer.SIZE));
        shuffled = true;
    }

    private void take(int cluster, int partner, double sign) {
        for (int offset = 0; offset < design.size(cluster); offset++) {
            int row = design.start(cluster) + offset;
            sources[row] = design.start(partner) + offset;
            factors[row] = sign * sizes.applyAsDouble(row) / sizes.applyAsDouble(sources[row]);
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
