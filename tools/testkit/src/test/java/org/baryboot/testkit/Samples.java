package org.baryboot.testkit;

import java.util.Random;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.observations.InstrumentedRow;
import org.baryboot.api.observations.MatrixWithCovariates;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Wsbm;

/** A seeded sample of each type of observation. */
final class Samples {
    private Samples() {}

    static <X> Sample<X> of(Class<X> type) {
        if (type == Row.class) {
            return generate(41, random -> Row.of(random.nextGaussian(), Math.exp(random.nextGaussian())))
                    .map(type::cast);
        }
        if (type == RegressionRow.class) {
            // Proportions suit every regression.
            return generate(
                            60,
                            random -> new RegressionRow(
                                    random.nextDouble(), Row.of(1, random.nextGaussian(), 5 * random.nextDouble())))
                    .map(type::cast);
        }
        if (type == InstrumentedRow.class) {
            return generate(60, random -> {
                        double[] z = {1, random.nextGaussian(), random.nextGaussian()};
                        double error = random.nextGaussian();
                        double x = z[1] - z[2] + error;
                        return new InstrumentedRow(new RegressionRow(2 * x + error, Row.of(1, x)), Row.of(z));
                    })
                    .map(type::cast);
        }
        if (type == MatrixWithCovariates.class) {
            return generate(
                            16,
                            random -> new MatrixWithCovariates(
                                    covariance(random, 0),
                                    Row.of(random.doubles(4).toArray())))
                    .map(type::cast);
        }
        if (type == Graph.class) {
            return Wsbm.onNodes(8).sample(16, 1).map(type::cast);
        }
        return generate(16, random -> covariance(random, 0)).map(type::cast);
    }

    static Sample<HermitianMatrix> complex() {
        return generate(16, random -> covariance(random, 1));
    }

    private static <X> Sample<X> generate(int size, Function<Random, X> draw) {
        Random random = new Random(1);
        return Sample.of(Stream.generate(() -> draw.apply(random)).limit(size).toList());
    }

    private static HermitianMatrix covariance(Random random, double imaginaryScale) {
        double[][] real = new double[4][4];
        double[][] imaginary = new double[4][4];
        for (int draw = 0; draw < 9; draw++) {
            double[] a = random.doubles(4, -1, 1).toArray();
            double[] b = random.doubles(4, -1, 1).map(x -> x * imaginaryScale).toArray();
            for (int i = 0; i < 4; i++) {
                for (int j = 0; j < 4; j++) {
                    real[i][j] += a[i] * a[j] + b[i] * b[j];
                    imaginary[i][j] += b[i] * a[j] - a[i] * b[j];
                }
            }
        }
        return imaginaryScale == 0 ? HermitianMatrix.of(real) : HermitianMatrix.of(real, imaginary);
    }
}
