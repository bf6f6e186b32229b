package org.baryboot.estimation.linear;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;

/**
 * One term of a linear model, beside the other columns. Its rows are the observations that have weight, cluster by
 * cluster, each scaled by the root of its weight. P projects on what the term adds to the others.
 */
public final class TermDesign implements Serializable {
    private static final long HASH_FACTOR = 0x9E3779B97F4A7C15L;

    private final int[] observations;
    private final int[] starts;
    private final double[] roots;
    private final double[][] basis;
    private final int others;
    private final double[][] readings;
    private final boolean constantInClusters;
    /** For each cluster, a hash of its size and of the term's values in its first row. */
    private final long[] cells;

    private final boolean independent;

    private final LevelMeans factor;

    TermDesign(ResamplingUnits units, TermColumns given) {
        List<double[]> others = given.others();
        List<double[]> term = given.term();
        double[][] contrasts = given.contrasts();
        observations = IntStream.range(0, term.get(0).length)
                .filter(i -> units.unitOf(i) >= 0)
                .boxed()
                .sorted(Comparator.comparingInt(units::unitOf))
                .mapToInt(Integer::intValue)
                .toArray();
        starts = IntStream.rangeClosed(0, observations.length)
                .filter(row -> row == 0
                        || row == observations.length
                        || units.unitOf(observations[row]) != units.unitOf(observations[row - 1]))
                .toArray();
        double[] weights = Arrays.stream(observations)
                .mapToDouble(i -> observations.length * units.weight(i))
                .toArray();
        roots = Arrays.stream(weights).map(Math::sqrt).toArray();
        this.others = others.size();
        double[][] columns = Stream.concat(others.stream(), term.stream())
                .map(column ->
                        Arrays.stream(observations).mapToDouble(i -> column[i]).toArray())
                .toArray(double[][]::new);
        constantInClusters = term.stream()
                .allMatch(column -> Arrays.stream(observations)
                        .allMatch(i -> column[i] == column[units.firstObservation(units.unitOf(i))]));
        cells = IntStream.range(0, starts.length - 1)
                .mapToLong(cluster -> term.stream()
                        .mapToLong(column -> Double.doubleToLongBits(column[observations[starts[cluster]]] + 0.0))
                        .reduce(
                                size(cluster),
                                (hash, bits) -> Long.rotateLeft((hash ^ bits) * HASH_FACTOR, Integer.SIZE)))
                .toArray();
        factor = given.factor().on(observations, weights);
        GramSchmidt factors = new GramSchmidt(columns, weights, factor);
        independent = factors.dependent().isEmpty();
        basis = Rows.transposed(columns);
        for (int row = 0; row < basis.length; row++) {
            Vectors.scale(roots[row], basis[row]);
        }
        readings = new double[contrasts.length][];
        for (int effect = 0; effect < contrasts.length; effect++) {
            double[] contrast = new double[columns.length + factor.count()];
            System.arraycopy(
                    contrasts[effect],
                    0,
                    contrast,
                    Math.max(0, columns.length - contrasts[effect].length),
                    contrasts[effect].length);
            readings[effect] = factors.reading(contrast);
        }
    }

    /** Returns whether the columns were independent; if not, nothing else here has a meaning. */
    public boolean isIndependent() {
        return independent;
    }

    public int rows() {
        return observations.length;
    }

    /** Returns the index in the sample of a row. */
    public int observation(int row) {
        return observations[row];
    }

    /** Returns the root of a row's weight; the weights have the mean 1. */
    public double root(int row) {
        return roots[row];
    }

    public int clusters() {
        return starts.length - 1;
    }

    public int start(int cluster) {
        return starts[cluster];
    }

    public int end(int cluster) {
        return starts[cluster + 1];
    }

    public int size(int cluster) {
        return end(cluster) - start(cluster);
    }

    /** Returns the factor that is fitted by its means, on these rows. Its columns are not among the {@link #columns}. */
    public LevelMeans factor() {
        return factor;
    }

    /** Returns the number of coefficients: the columns, and the factor's levels. */
    public int rank() {
        return columns() + factor.rank();
    }

    /** Returns one row of Q, whose columns are orthonormal, and orthogonal to the factor: first those of the others, and then the term's. */
    public double[] basis(int row) {
        return basis[row];
    }

    /** Returns one column of Q, as a new array. */
    public double[] column(int index) {
        return Arrays.stream(basis).mapToDouble(row -> row[index]).toArray();
    }

    public int others() {
        return others;
    }

    public int columns() {
        return basis[0].length;
    }

    public int effects() {
        return readings.length;
    }

    /** Returns the γ for which an effect is γᵀQᵀy, where the factor's columns follow those of Q. */
    public double[] reading(int effect) {
        return readings[effect];
    }

    /** Returns l = Qγ, for which an effect is lᵀy. */
    public double[] slopes(int effect) {
        double[] reading = readings[effect];
        return IntStream.range(0, rows())
                .mapToDouble(row -> Vectors.dot(basis[row], reading)
                        + (factor.isEmpty() ? 0 : factor.load(row) * reading[columns() + factor.level(row)]))
                .toArray();
    }

    /** Returns whether the term compares clusters with each other, and never a cluster with itself. */
    public boolean isConstantInClusters() {
        return constantInClusters;
    }

    /** Returns the clusters in pools that share a key, in the order of the keys. */
    private List<int[]> pools(IntToLongFunction key) {
        return IntStream.range(0, clusters())
                .boxed()
                .collect(Collectors.groupingBy(key::applyAsLong, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(pool -> pool.stream().mapToInt(Integer::intValue).toArray())
                .toList();
    }

    /** Returns the clusters in pools of one size. */
    public List<int[]> poolsBySize() {
        return pools(this::size);
    }

    /** Returns for each of so many observations its factor in an effect, which is the sum of the factors times the values. */
    public double[] factors(int effect, int observationCount) {
        double[] slopes = slopes(effect);
        double[] factors = new double[observationCount];
        for (int row = 0; row < slopes.length; row++) {
            factors[observations[row]] = slopes[row] * roots[row];
        }
        return factors;
    }

    /** Returns the clusters in pools of one size that start with the same values of the term. */
    public List<int[]> cells() {
        return pools(cluster -> cells[cluster]).stream()
                .sorted(Comparator.comparingInt(pool -> pool[0]))
                .toList();
    }

    /** Returns the residual maker of the model without the term. */
    public ResidualMaker without() {
        return new ResidualMaker(this, others);
    }

    /** Returns the residual maker of the whole model. */
    public ResidualMaker with() {
        return new ResidualMaker(this, columns());
    }

    /** Returns some columns of values that have a row for each observation, as this design's rows. */
    public double[][] weighted(double[][] values, int from, int to) {
        double[][] rows = new double[rows()][];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = Arrays.copyOfRange(values[observations[row]], from, to);
            Vectors.scale(roots[row], rows[row]);
        }
        return rows;
    }

    /** Returns each cluster's weighted sum of the residuals of values that have a row for each observation. */
    public double[][] clusterResiduals(double[][] values) {
        double[][] residuals = weighted(values, 0, values[0].length);
        with().subtractFit(residuals);
        double[][] sums = new double[clusters()][values[0].length];
        for (int cluster = 0; cluster < sums.length; cluster++) {
            Vectors.combine(roots, residuals, start(cluster), end(cluster), sums[cluster]);
        }
        return sums;
    }

    /** Returns how many equal clusters would carry an effect as these do. */
    public double effectiveClusters(int effect) {
        return effectiveClusters(effect, row -> 1);
    }

    /** Does so for rows whose noise has these sizes. */
    public double effectiveClusters(int effect, IntToDoubleFunction sizes) {
        double[] slopes = slopes(effect);
        Arrays.setAll(slopes, row -> slopes[row] * sizes.applyAsDouble(row));
        Vectors.scale(1 / Math.sqrt(Vectors.dot(slopes, slopes)), slopes);
        double[] shares = clusterSums(row -> slopes[row] * slopes[row]);
        return 1 / Vectors.dot(shares, shares);
    }

    /** Returns whether an effect has so few clusters behind it that signs alone have too few patterns. */
    public boolean restsOnFewClusters() {
        return IntStream.range(0, effects())
                .anyMatch(effect -> effectiveClusters(effect) < SampleSizes.FEWEST_FOR_SIGNS - 1e-6);
    }

    /** Returns the sum of a quantity over each cluster's rows. */
    public double[] clusterSums(IntToDoubleFunction ofRow) {
        double[] sums = new double[clusters()];
        for (int cluster = 0; cluster < sums.length; cluster++) {
            for (int row = start(cluster); row < end(cluster); row++) {
                sums[cluster] += ofRow.applyAsDouble(row);
            }
        }
        return sums;
    }
}
