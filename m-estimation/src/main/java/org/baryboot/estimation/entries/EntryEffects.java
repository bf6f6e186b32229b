package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/**
 * The effects of a term on many entries: their slopes, standard errors (HC2, or CR2 with clusters) and t values, and the
 * t values of draws without an effect.
 */
public final class EntryEffects {
    /** A fit without residuals has this t value, in the sample and in a draw. */
    static final double LARGEST_T = 1e4;

    /** So many entries of all rows of Qᵀy stay in the cache. */
    private static final int BLOCK = 1024;

    /** From this mean leverage on, residuals mix the rows' spreads enough to raise the error rate. */
    private static final double MIXING_LEVERAGE = 0.2;

    private static final int FEWEST_POOLED = 20;

    private final TermDesign design;
    private final int count;
    private final double[][] estimates;
    private final double[][] errors;
    private final double[][] slopes;
    private final double[][] restoredSlopes;
    private final double[] stretches;
    private final double[] skewness;
    private final boolean[] varies;

    /** By block, row and entry: the residuals without the term, of size 1. Single precision is plenty for a draw. */
    private final float[][][] residuals;

    /**
     * @param values a row for each observation of the sample; only read
     * @param magnitudes the size of each entry, to which its rounding error is proportional
     */
    public EntryEffects(TermDesign design, double[][] values, double[] magnitudes, ParallelLoop loop) {
        this.design = design;
        count = magnitudes.length;
        estimates = new double[design.effects()][count];
        errors = new double[design.effects()][count];
        skewness = new double[count];
        varies = new boolean[count];
        ResidualMaker without = design.without();
        ResidualMaker with = design.with();
        slopes = IntStream.range(0, design.effects()).mapToObj(design::slopes).toArray(double[][]::new);
        restoredSlopes = Arrays.stream(slopes).map(with::restored).toArray(double[][]::new);
        stretches = stretches(Arrays.stream(slopes).map(without::restored).toArray(double[][]::new));
        residuals = new float[(count + BLOCK - 1) / BLOCK][][];
        loop.forEach(residuals.length, block -> {
            int from = block * BLOCK;
            double[][] rows = design.weighted(values, from, Math.min(count, from + BLOCK));
            double[] raw = Rows.columnLengths(rows);
            without.subtractFit(rows);
            double[] lengths = Rows.columnLengths(rows);
            for (int j = 0; j < lengths.length; j++) {
                varies[from + j] = lengths[j]
                        > 10 * Rows.ROUNDING * (raw[j] + Math.sqrt(rows.length) * Math.abs(magnitudes[from + j]));
            }
            for (double[] row : rows) {
                Arrays.setAll(row, j -> varies[from + j] ? row[j] / lengths[j] : 0);
            }
            observe(rows, lengths, from, with);
            without.restoreVariance(rows);
            keep(rows, block);
        });
        if (design.clusters() == design.rows()
                && design.others() >= MIXING_LEVERAGE * design.rows()
                && IntStream.range(0, count).filter(j -> varies[j]).count() >= FEWEST_POOLED) {
            unmixSpreads(without);
        }
    }

    /** In a small site, a wide row lends its spread to the others' residuals. All entries together show by how much. */
    private void unmixSpreads(ResidualMaker without) {
        double[] mixed = new double[design.rows()];
        for (float[][] block : residuals) {
            for (int row = 0; row < mixed.length; row++) {
                for (float value : block[row]) {
                    mixed[row] += value * value;
                }
            }
        }
        double[] own = without.unmixed(mixed);
        Arrays.setAll(stretches, row -> stretches[row] * (mixed[row] > 0 ? Math.sqrt(own[row] / mixed[row]) : 1));
    }

    /**
     * Returns for each row the factor that allows for its leverage in the whole model, and not only in that without the
     * term. Without it, draws understate the noise of the few rows that carry an effect.
     */
    private double[] stretches(double[][] lessRestored) {
        double[] whole = design.clusterSums(row -> Arrays.stream(restoredSlopes)
                .mapToDouble(effect -> effect[row] * effect[row])
                .sum());
        double[] less = design.clusterSums(row -> Arrays.stream(lessRestored)
                .mapToDouble(effect -> effect[row] * effect[row])
                .sum());
        double negligible = Rows.ROUNDING * Arrays.stream(less).sum();
        double[] factors = new double[design.rows()];
        for (int cluster = 0; cluster < whole.length; cluster++) {
            Arrays.fill(
                    factors,
                    design.start(cluster),
                    design.end(cluster),
                    less[cluster] > negligible ? Math.sqrt(Math.max(1, whole[cluster] / less[cluster])) : 1);
        }
        return factors;
    }

    private void observe(double[][] restricted, double[] lengths, int from, ResidualMaker with) {
        double[][] rows = Rows.copy(restricted);
        double[][] fit = with.subtractFit(rows);
        double[] sum = new double[lengths.length];
        for (int effect = 0; effect < design.effects(); effect++) {
            double[] slope = Vectors.combination(design.reading(effect), fit);
            // Where two groups agree exactly, the slope and its error are both rounding, and their ratio is anything.
            double rounding = 10 * Rows.ROUNDING * Vectors.length(slopes[effect]);
            Arrays.setAll(slope, j -> Math.abs(slope[j]) <= rounding ? 0 : slope[j]);
            double[] variance = new double[lengths.length];
            for (int cluster = 0; cluster < design.clusters(); cluster++) {
                Vectors.combine(restoredSlopes[effect], rows, design.start(cluster), design.end(cluster), sum);
                for (int j = 0; j < sum.length; j++) {
                    variance[j] += sum[j] * sum[j];
                }
            }
            for (int j = 0; j < sum.length; j++) {
                estimates[effect][from + j] = lengths[j] * slope[j];
                errors[effect][from + j] =
                        lengths[j] * Math.max(Math.sqrt(variance[j]), Math.abs(slope[j]) / LARGEST_T);
            }
        }
    }

    private void keep(double[][] rows, int block) {
        residuals[block] = new float[rows.length][rows[0].length];
        for (int row = 0; row < rows.length; row++) {
            for (int j = 0; j < rows[row].length; j++) {
                double value = rows[row][j];
                residuals[block][row][j] = (float) value;
                skewness[block * BLOCK + j] += Math.sqrt(rows.length) * value * value * value;
            }
        }
    }

    public int count() {
        return count;
    }

    /** Returns whether an entry varies by more than rounding, once the other columns are fitted. */
    public boolean varies(int entry) {
        return varies[entry];
    }

    public double[] estimates(int effect) {
        return estimates[effect];
    }

    public double[] errors(int effect) {
        return errors[effect];
    }

    /** Returns the t values; 0 for an entry that does not vary. */
    public double[] tValues(int effect) {
        double[] t = new double[count];
        Arrays.setAll(t, j -> errors[effect][j] == 0 ? 0 : estimates[effect][j] / errors[effect][j]);
        return t;
    }

    /** Returns the largest size of any entry's skewness. */
    public double largestSkewness() {
        return Arrays.stream(skewness).map(Math::abs).max().orElse(0);
    }

    /** Returns the means to compute draws on one thread. */
    public DrawnTValues newDraws() {
        return new DrawnTValues(design, residuals, slopes, restoredSlopes, stretches, count);
    }
}
