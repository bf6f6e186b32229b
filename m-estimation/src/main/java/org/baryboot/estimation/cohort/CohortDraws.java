package org.baryboot.estimation.cohort;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;

/**
 * The draws of a cohort. Where leverages are small a draw needs no refit: it flips the signs of the scores, whose variance no sign changes
 * (Hemerik, Goeman and Finos 2020), or shuffles them. A batch of draws is then one product, and takes one pass over the observations.
 */
public final class CohortDraws {
    /** The most bytes that a batch holds, and the most draws. No draw depends on its batch. */
    private static final double BATCH_BYTES = 4e8;

    private static final int LARGEST_BATCH = 1024;

    private final CohortFit fit;
    private final TermDesign design;
    private final Residuals residuals;
    private final Supplier<NullDraw> newDraw;
    private final boolean shuffles;
    private final long seed;
    private final int batchSize;
    /** Each effect's, at length 1, so that no covariate's unit takes a sum out of the range of a float. */
    private final double[][] slopes;

    private final double[] inverseCarriers;
    private final Map<Integer, Lazy<Batch>> batches = new LinkedHashMap<>();

    /** One draw's t values, by family, effect and value, and the statistic of the distance test. */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    public record Drawn(List<double[][]> tValues, double distance) {}

    /** Takes the source of the signs and shuffles, whether {@link #shuffled} will be asked for, and the number of draws. */
    public CohortDraws(CohortFit fit, Supplier<NullDraw> newDraw, boolean shuffles, long seed, int count) {
        this.fit = fit;
        this.newDraw = newDraw;
        this.shuffles = shuffles;
        this.seed = seed;
        residuals = fit.residuals;
        design = residuals.design;
        slopes = IntStream.range(0, design.effects())
                .mapToObj(design::slopes)
                .map(own -> Vectors.times(1 / Vectors.length(own), own))
                .toArray(double[][]::new);
        inverseCarriers = IntStream.range(0, design.effects())
                .mapToDouble(effect -> 1 / design.effectiveClusters(effect))
                .toArray();
        double perDraw = Float.BYTES
                * ((double) fit.vectors.width() * (termColumns() + (shuffles ? 2 * slopes.length : 0))
                        + (shuffles ? 2.0 : 0.25) * design.rows());
        int fitting = (int) Math.min(LARGEST_BATCH, BATCH_BYTES / perDraw);
        batchSize = Math.max(
                1, Math.min(count, fitting < DrawSums.SIZE ? fitting : fitting / DrawSums.SIZE * DrawSums.SIZE));
    }

    private int termColumns() {
        return design.columns() - design.others();
    }

    /** Computes the batch of a draw, if that is not done. The threads are freest for it before the draws start. */
    public void prepare(int index) {
        batch(index);
    }

    /** Threads go through the draws in order, so the two latest batches serve them all. */
    private Batch batch(int index) {
        Lazy<Batch> batch;
        synchronized (batches) {
            batch = batches.computeIfAbsent(
                    index / batchSize, number -> new Lazy<>(() -> new Batch(number * batchSize)));
            if (batches.size() > 2) {
                batches.remove(batches.keySet().iterator().next());
            }
        }
        return batch.get();
    }

    /** Returns a draw of signs, given those signs. */
    public Drawn flipped(int index, NullDraw signs) {
        double[][] explained = batch(index).signed.stream()
                .map(sums -> sums.of(index % batchSize))
                .toArray(double[][]::new);
        double squares = Arrays.stream(explained)
                .map(fit.vectors.toMeasured())
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        return new Drawn(
                tValues(
                        effect -> Vectors.combination(CohortFit.termReading(design, effect), explained),
                        (family, effect) -> fit.families.get(family).signVariances[effect]),
                fit.distance.of(signs, squares));
    }

    /** Returns the t values of a shuffle. */
    public List<double[][]> shuffled(int index) {
        Batch batch = batch(index);
        return tValues(
                effect -> batch.shuffled.get(effect).of(index % batchSize),
                (family, effect) -> batch.variances.get(family).get(effect).of(index % batchSize));
    }

    private List<double[][]> tValues(IntFunction<double[]> vectors, BiFunction<Integer, Integer, double[]> variances) {
        double[][] effects = IntStream.range(0, slopes.length).mapToObj(vectors).toArray(double[][]::new);
        return IntStream.range(0, fit.families.size())
                .mapToObj(f -> IntStream.range(0, effects.length)
                        .mapToObj(effect -> studentised(
                                fit.families.get(f),
                                effects[effect],
                                variances.apply(f, effect),
                                inverseCarriers[effect]))
                        .toArray(double[][]::new))
                .toList();
    }

    /** The observed t value has the residuals of its own fit, whose variance is less by the squared slope over the number of rows that carry it. */
    private static double[] studentised(
            CohortEntries family, double[] vector, double[] variances, double inverseCarriers) {
        double[] values = family.image.apply(vector);
        double[] t = new double[values.length];
        for (int j = 0; j < t.length; j++) {
            double square = values[j] * values[j];
            double variance = Math.max(
                    variances[j] - inverseCarriers * square,
                    square / (EntrySummary.LARGEST_T * EntrySummary.LARGEST_T));
            t[j] = family.varies(j) && variance > 0 ? values[j] / Math.sqrt(variance) : 0;
        }
        return t;
    }

    private final class Batch {
        /** For each of the term's columns. */
        final List<DrawSums> signed;

        /** For each effect, and the variances for each family too. */
        final List<DrawSums> shuffled = sums(shuffles ? slopes.length : 0, residuals.lengths);

        final List<List<DrawSums>> variances = fit.families.stream()
                .map(family -> sums(
                        shuffled.size(),
                        Arrays.stream(family.lengths)
                                .map(length -> length * length)
                                .toArray()))
                .toList();

        private final boolean[][] isFlipped = new boolean[batchSize][];

        /** By draw and residual: the row to which it moves, and the factor that it gets there. */
        private final int[][] places = new int[batchSize][];

        private final float[][] gains = new float[batchSize][];

        Batch(int start) {
            Residuals.FirstDraws key = new Residuals.FirstDraws(seed, batchSize);
            List<DrawSums> known = start == 0 ? residuals.signed.get(key) : null;
            signed = known == null ? sums(termColumns(), residuals.lengths) : known;
            if (known == null || shuffles) {
                draw(start);
                add(known == null ? termColumns() : 0);
            }
            if (start == 0) {
                residuals.signed.put(key, signed);
            }
        }

        /** Makes the pass, for the signs of so many columns and for any shuffles. */
        private void add(int columns) {
            double[][] factors =
                    IntStream.range(0, columns).mapToObj(fit.distance::factors).toArray(double[][]::new);
            residuals.forEachBlock("Drawing from the observations", DrawSums.SIZE, (rows, first) -> {
                for (int a = 0; a < factors.length; a++) {
                    double[] own = factors[a];
                    signed.get(a)
                            .add(
                                    rows,
                                    (draw, row) -> isFlipped[draw][first + row] ? -own[first + row] : own[first + row]);
                }
                if (shuffles) {
                    addShuffled(rows, first);
                }
            });
        }

        private List<DrawSums> sums(int count, double[] units) {
            return Stream.generate(() -> new DrawSums(batchSize, units, residuals.loop))
                    .limit(count)
                    .toList();
        }

        private void draw(int start) {
            NullDraw draw = newDraw.get();
            double[] restorers = design.without().restored(Vectors.filled(design.rows(), 1));
            for (int m = 0; m < batchSize; m++) {
                draw.flip(seed, start + m);
                isFlipped[m] = new boolean[design.rows()];
                for (int row = 0; row < design.rows(); row++) {
                    isFlipped[m][row] = draw.factor(row) < 0;
                }
                if (shuffles) {
                    draw.shuffle(seed, start + m);
                    places[m] = new int[design.rows()];
                    gains[m] = new float[design.rows()];
                    for (int row = 0; row < design.rows(); row++) {
                        places[m][draw.source(row)] = row;
                        gains[m][draw.source(row)] = (float) (draw.factor(row) * restorers[draw.source(row)]);
                    }
                }
            }
        }

        private void addShuffled(double[][] rows, int first) {
            List<double[][]> squares = fit.families.stream()
                    .map(family -> Rows.of(
                            rows.length,
                            k -> {
                                double[] own = new double[family.count()];
                                Vectors.addSquares(1, family.image.apply(rows[k]), own);
                                return own;
                            },
                            residuals.loop))
                    .toList();
            for (int effect = 0; effect < slopes.length; effect++) {
                double[] own = slopes[effect];
                DrawSums.Factors factors = (draw, row) -> gains[draw][first + row] * own[places[draw][first + row]];
                shuffled.get(effect).add(rows, factors);
                for (int f = 0; f < squares.size(); f++) {
                    variances
                            .get(f)
                            .get(effect)
                            .add(squares.get(f), (draw, row) -> factors.of(draw, row) * factors.of(draw, row));
                }
            }
        }
    }
}
