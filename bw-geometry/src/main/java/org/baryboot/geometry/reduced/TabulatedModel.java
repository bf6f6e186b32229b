package org.baryboot.geometry.reduced;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.kernel.DoubleArithmetic;
import org.baryboot.geometry.kernel.Grams;
import org.baryboot.geometry.kernel.Kernels;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Matrix;
import org.baryboot.geometry.linalg.Spectrum;

/**
 * A replicate within the span of the offsets. With their Gram matrix G, and each observation's table Mᵢ of ⟨offset, Jᵢ
 * offset⟩, its coefficients solve (G − Σ wᵢMᵢ) c = G (w − w₀). That takes about n³/3 additions, whatever the matrices' size.
 */
public final class TabulatedModel implements Shortcut {
    private static final int MOST_STEPS = 50;

    /** Directions shorter than the root of this are lost in the tables' rounding, and get no correction. */
    private static final double SHORTEST = 1e-6;

    /** Half a sweep in each of 1,000 replicates, in products for each observation. */
    private static final double BUDGET = 1700;

    private static final double ALWAYS_SMALL_BYTES = 8e6;

    private final Offsets<?> offsets;
    private final int n;
    private final double[][] gram;
    private final double[][] inverse;

    /** Lower triangles, row by row. */
    private final float[][] tables;

    public <M> TabulatedModel(Offsets<M> offsets, ParallelLoop loop) {
        this.offsets = offsets;
        n = offsets.count();
        DoubleArithmetic doubles = Kernels.doubles(n);
        List<double[]> rows = IntStream.range(0, n)
                .mapToObj(i -> offsets.exact.apply(i).array())
                .toList();
        Matrix products = Matrix.from(doubles, Grams.of(doubles, rows, rows.get(0).length));
        gram = products.rows();
        double[] units = offsets.frames.stream()
                .mapToDouble(frame -> frame.offsetNorm > 0 ? 1 / frame.offsetNorm : 0)
                .toArray();
        Spectrum cosines = Decompositions.eigen(products.scaleRows(units).scaleColumns(units));
        inverse = cosines.truncate(cosines.countAbove(SHORTEST * cosines.largest()))
                .pseudoInverse()
                .toMatrix()
                .scaleRows(units)
                .scaleColumns(units)
                .rows();
        tables = new float[n][];
        Queue<List<M>> buffers = new ConcurrentLinkedQueue<>();
        loop.forEach(n, i -> {
            List<M> turns = Objects.requireNonNullElseGet(
                    buffers.poll(),
                    () -> Stream.generate(() -> offsets.arithmetic.vector(new double[offsets.pairs()]))
                            .limit(n)
                            .toList());
            tables[i] = table(offsets, i, turns);
            buffers.add(turns);
        });
    }

    /**
     * Returns whether tables pay for n matrices of this size, and add little to the memory that their frames take. The heap
     * has no say, since a replicate must be the same on every machine.
     */
    public static boolean suits(double n, double size) {
        double products = 3 * n + n * n / size + 3200 * n * n / Math.pow(size, 3);
        return products <= BUDGET && (n <= 2 * size || 2 * n * n * n <= ALWAYS_SMALL_BYTES);
    }

    private static <M> float[] table(Offsets<M> offsets, int observation, List<M> turns) {
        Arithmetic<M> arithmetic = offsets.arithmetic;
        Turning<M> turning = new Turning<>(arithmetic);
        M gains = offsets.gains(observation);
        turning.face(offsets.frames.get(observation));
        int n = turns.size();
        for (int k = 0; k < n; k++) {
            turning.of(offsets.frames.get(k).offset, gains, turns.get(k));
        }
        double[] products = Grams.of(arithmetic.resized(n), turns, offsets.pairs());
        DoubleArithmetic layout = Kernels.doubles(n);
        float[] table = new float[n * (n + 1) / 2];
        for (int k = 0, at = 0; k < n; at += ++k) {
            round(products, layout.index(k, 0), table, at, k + 1);
        }
        return table;
    }

    private static void round(double[] source, int from, float[] target, int to, int count) {
        for (int j = 0; j < count; j++) {
            target[to + j] = (float) source[from + j];
        }
    }

    @Override
    public double noiseShare() {
        return 0.1;
    }

    @Override
    public Guesser newGuesser() {
        return new Iteration();
    }

    private final class Iteration implements Guesser {
        private final Guess guess = new Guess(n);
        private final float[] mean = new float[tables[0].length];
        private final int[] weighted = new int[n];
        private final double[] changes = new double[n];
        private final double[] coefficients = new double[n];
        private final double[] image = new double[n];
        private final double[] turned = new double[n];

        /** Iterates c ← w − w₀ + G⁺Mc. Since Gc = G(w − w₀) + Mc, no step needs a product with G. */
        @Override
        public Guess guess(double[] weights, double noise) {
            average(weights);
            for (int i = 0; i < n; i++) {
                changes[i] = weights[i] - offsets.weights[i];
            }
            Vectors.combine(changes, gram, 0, n, image);
            System.arraycopy(changes, 0, coefficients, 0, n);
            double previous = Vectors.dot(changes, image);
            for (int step = 0; step < MOST_STEPS; step++) {
                turn();
                double energy = Vectors.dot(coefficients, turned);
                Vectors.combine(turned, inverse, 0, n, guess.headStart);
                System.arraycopy(changes, 0, coefficients, 0, n);
                Vectors.add(1, guess.headStart, coefficients);
                double square = Vectors.dot(coefficients, image) + Vectors.dot(coefficients, turned);
                if (Math.abs(square - previous) * Math.max(energy / square, 0.5) <= noise * square) {
                    offsets.complete(guess, changes, Math.sqrt(square), energy / square);
                    return guess;
                }
                previous = square;
            }
            Arrays.fill(guess.headStart, 0);
            guess.distance = Double.NaN;
            return guess;
        }

        private void average(double[] weights) {
            int count = 0;
            for (int i = 0; i < n; i++) {
                weighted[count] = i;
                count += weights[i] == 0 ? 0 : 1;
            }
            Arrays.fill(mean, 0);
            for (int k = 0; k < count; k += 2) {
                int first = weighted[k];
                int second = weighted[Math.min(k + 1, count - 1)];
                addTwo(
                        (float) weights[first],
                        tables[first],
                        k + 1 < count ? (float) weights[second] : 0,
                        tables[second],
                        mean);
            }
        }

        private static void addTwo(float s, float[] a, float t, float[] b, float[] sum) {
            for (int j = 0; j < sum.length; j++) {
                sum[j] += s * a[j] + t * b[j];
            }
        }

        private void turn() {
            for (int k = 0, at = 0; k < n; at += ++k) {
                turned[k] = turnRow(k, at);
            }
        }

        private double turnRow(int k, int at) {
            double own = coefficients[k];
            double sum = mean[at + k] * own;
            for (int l = 0; l < k; l++) {
                double entry = mean[at + l];
                sum += entry * coefficients[l];
                turned[l] += entry * own;
            }
            return sum;
        }
    }
}
