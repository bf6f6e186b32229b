package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/** The effects of a term on many entries, with the residuals from which draws without an effect are refitted. */
public final class EntryEffects extends EntrySummary {
    /** So many entries of all rows of Qᵀy stay in the cache. */
    private static final int BLOCK = 1024;

    /** From this mean leverage on, residuals mix the rows' spreads enough to raise the error rate. */
    private static final double MIXING_LEVERAGE = 0.2;

    /**
     * The least share of its observed variance that an effect has in a resample. A small resample has so few distinct rows
     * that some entry's variance all but vanishes, which no real sample's does. Chosen on the study's tuning settings.
     */
    private static final double RESAMPLED_FLOOR = 0.17;

    private final double[] lengths;
    private final double[][] slopes;
    private final double[][] restoredSlopes;
    private final double[] stretches;

    /** By block and row: the summed squares of the residuals with the term, each entry having the size 1. */
    private final double[][] squares;

    /** By block, row and entry: the residuals without the term, of size 1. Single precision is plenty for a draw. */
    private final float[][][] residuals;

    /**
     * @param values a row for each observation of the sample; only read
     * @param magnitudes the size of each entry, to which its rounding error is proportional
     */
    public EntryEffects(TermDesign design, double[][] values, double[] magnitudes, ParallelLoop loop) {
        super(design, magnitudes.length);
        lengths = new double[count];
        ResidualMaker without = design.without();
        ResidualMaker with = design.with();
        slopes = IntStream.range(0, design.effects()).mapToObj(design::slopes).toArray(double[][]::new);
        restoredSlopes = Arrays.stream(slopes).map(with::restored).toArray(double[][]::new);
        stretches = stretches(Arrays.stream(slopes).map(without::restored).toArray(double[][]::new));
        residuals = new float[(count + BLOCK - 1) / BLOCK][][];
        squares = new double[residuals.length][];
        loop.forEach(residuals.length, block -> {
            int from = block * BLOCK;
            double[][] rows = design.weighted(values, from, Math.min(count, from + BLOCK));
            double[] raw = Rows.columnLengths(rows);
            without.subtractFit(rows);
            System.arraycopy(Rows.columnLengths(rows), 0, lengths, from, raw.length);
            for (int j = 0; j < raw.length; j++) {
                varies[from + j] = isBeyondRounding(lengths[from + j], raw[j], magnitudes[from + j]);
            }
            for (double[] row : rows) {
                Arrays.setAll(row, j -> varies[from + j] ? row[j] / lengths[from + j] : 0);
            }
            observe(rows, from, with);
            without.restoreVariance(rows);
            keep(rows, block);
        });
        if (design.clusters() == design.rows()
                && design.others() + design.factor().rank() >= MIXING_LEVERAGE * design.rows()
                && varyingCount() >= FEWEST_POOLED) {
            unmixSpreads(without);
        }
    }

    @Override
    protected double[][] squares() {
        return squares;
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

    private void observe(double[][] restricted, int from, ResidualMaker with) {
        double[][] rows = Rows.copy(restricted);
        double[][] fit = with.subtractFit(rows);
        squares[from / BLOCK] =
                Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).toArray();
        double[] sum = new double[rows[0].length];
        for (int effect = 0; effect < design.effects(); effect++) {
            double[] slope = Vectors.combination(design.reading(effect), fit);
            // Where two groups agree exactly, the slope and its error are both rounding, and their ratio is anything.
            double rounding = 10 * Rows.ROUNDING * Vectors.length(slopes[effect]);
            Arrays.setAll(slope, j -> Math.abs(slope[j]) <= rounding ? 0 : slope[j]);
            double[] variance = new double[sum.length];
            for (int cluster = 0; cluster < design.clusters(); cluster++) {
                Vectors.combine(restoredSlopes[effect], rows, design.start(cluster), design.end(cluster), sum);
                for (int j = 0; j < sum.length; j++) {
                    variance[j] += sum[j] * sum[j];
                }
            }
            for (int j = 0; j < sum.length; j++) {
                estimates[effect][from + j] = lengths[from + j] * slope[j];
                errors[effect][from + j] =
                        lengths[from + j] * Math.max(Math.sqrt(variance[j]), Math.abs(slope[j]) / LARGEST_T);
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

    /** Returns a source of the means to compute draws that {@linkplain NullDraw#resample resample} these pools, one for each thread. */
    public Supplier<DrawnTValues> resampledIn(List<int[]> pools) {
        float[][][] centred =
                Arrays.stream(residuals).map(block -> centredIn(pools, block)).toArray(float[][][]::new);
        double[][] floors = new double[design.effects()][count];
        for (int effect = 0; effect < floors.length; effect++) {
            double share = Math.sqrt(RESAMPLED_FLOOR) / Vectors.length(slopes[effect]);
            double[] own = errors[effect];
            Arrays.setAll(floors[effect], j -> varies[j] ? share * own[j] / lengths[j] : 0);
        }
        return () -> new DrawnTValues(design, centred, slopes, restoredSlopes, stretches, floors);
    }

    private float[][] centredIn(List<int[]> pools, float[][] block) {
        float[][] centred = new float[block.length][block[0].length];
        for (int[] pool : pools) {
            int[] rows = Arrays.stream(pool)
                    .flatMap(cluster -> IntStream.range(design.start(cluster), design.end(cluster)))
                    .toArray();
            for (int j = 0; j < block[0].length; j++) {
                double mean = 0;
                for (int row : rows) {
                    mean += block[row][j] / design.root(row) / rows.length;
                }
                for (int row : rows) {
                    centred[row][j] = (float) (block[row][j] - design.root(row) * mean);
                }
            }
        }
        return centred;
    }

    /** Returns the means to compute draws on one thread. */
    public DrawnTValues newDraws() {
        return new DrawnTValues(
                design, residuals, slopes, restoredSlopes, stretches, new double[design.effects()][count]);
    }
}
