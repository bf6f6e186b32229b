package org.baryboot.paper.calibration;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;

/** Random data for the studies. */
final class Simulated {
    private Simulated() {}

    /** Returns the group "a" for the first so many, "b" for the next, and so on. */
    static List<String> groups(int... sizes) {
        return IntStream.range(0, sizes.length)
                .boxed()
                .flatMap(g -> Collections.nCopies(sizes[g], Character.toString('a' + g)).stream())
                .toList();
    }

    static List<String> labels(int count, IntUnaryOperator label) {
        return IntStream.range(0, count).map(label).mapToObj(Integer::toString).toList();
    }

    static <X> Sample<X> sample(int count, IntFunction<X> observation) {
        return Sample.of(IntStream.range(0, count).mapToObj(observation).toList());
    }

    static int[] shuffled(int count, Random random) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        return order.stream().mapToInt(Integer::intValue).toArray();
    }

    static Row row(int width, DoubleSupplier value) {
        return Row.of(DoubleStream.generate(value).limit(width).toArray());
    }

    /**
     * Returns the covariance of a series whose neighbouring channels correlate at ½.
     *
     * @param gain multiplies the matrix
     * @param link adds to the covariance of the first and the last channel, and to nothing else
     */
    static HermitianMatrix covariance(int size, int length, double gain, double link, Random random) {
        RealMatrix truth = MatrixUtils.createRealMatrix(size, size);
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                truth.setEntry(i, j, Math.pow(0.5, Math.abs(i - j)) + (Math.abs(i - j) == size - 1 ? link : 0));
            }
        }
        double[][] noise = Stream.generate(
                        () -> row(length, random::nextGaussian).toArray())
                .limit(size)
                .toArray(double[][]::new);
        RealMatrix series = new CholeskyDecomposition(truth).getL().multiply(MatrixUtils.createRealMatrix(noise));
        return HermitianMatrix.of(series.multiply(series.transpose())
                .scalarMultiply(gain / length)
                .getData());
    }
}
