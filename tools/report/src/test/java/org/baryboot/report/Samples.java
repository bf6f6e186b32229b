package org.baryboot.report;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.classical.Table;
import org.baryboot.graphs.Graph;

/** Seeded data with planted effects. */
final class Samples {
    static final int N = 30;
    static final Bootstrap BOOTSTRAP = Bootstrap.using(Catalog.load().scheme("poisson", OptionValues.none()))
            .withSeed(1)
            .withReplicates(199);
    static final Estimator<?, HermitianMatrix> BARYCENTER =
            Catalog.load().estimator("bures-wasserstein", HermitianMatrix.class, OptionValues.none());
    static final Estimator<?, Graph> GRAPH_MEAN =
            Catalog.load().estimator("euclidean", Graph.class, OptionValues.none());
    static final Estimator<double[], Row> COLUMN_MEANS = sample -> Model.of(
            ParameterSpace.euclidean(sample.get(0).columns()),
            (double[] theta, Row row) -> IntStream.range(0, theta.length)
                    .mapToDouble(j -> Math.pow(row.get(j) - theta[j], 2))
                    .sum());

    private Samples() {}

    /** Matrices whose only real link joins rows 0 and 2 and is positive; the imaginary one joins 0 and 1. */
    static Sample<HermitianMatrix> matrices(List<String> labels, double scale, boolean complex) {
        Random random = new Random(2);
        int d = labels.size();
        return Sample.of(IntStream.range(0, N)
                .mapToObj(k -> {
                    double[][] real = new double[d][d];
                    double[][] imaginary = new double[d][d];
                    for (int i = 0; i < d; i++) {
                        real[i][i] = scale * (4 + 0.1 * random.nextGaussian());
                        for (int j = 0; j < i; j++) {
                            double noise = (k % 2 - 0.5) * (0.2 + 0.02 * random.nextDouble());
                            real[i][j] = scale * (noise + (i == 2 && j == 0 ? 1 : 0));
                            real[j][i] = real[i][j];
                            imaginary[j][i] = scale * (noise + (i == 1 ? 1 : 0));
                            imaginary[i][j] = -imaginary[j][i];
                        }
                    }
                    return (complex ? HermitianMatrix.of(real, imaginary) : HermitianMatrix.of(real))
                            .withLabels(labels);
                })
                .toList());
    }

    /** Graphs whose first half has {@code effect} more weight on the edge from node 1 to node 3. */
    static Sample<Graph> graphs(List<String> labels, double effect) {
        Random random = new Random(3);
        int d = labels.size();
        return Sample.of(IntStream.range(0, N)
                .mapToObj(k -> {
                    double[][] weights = new double[d][d];
                    for (int i = 0; i < d; i++) {
                        for (int j = 0; j < i; j++) {
                            weights[i][j] = 1 + random.nextDouble() + (k < N / 2 && i == 3 && j == 1 ? effect : 0);
                            weights[j][i] = weights[i][j];
                        }
                    }
                    return Graph.of(weights).withLabels(labels);
                })
                .toList());
    }

    /** Rows whose first column has mean 5 and whose second has mean 0. */
    static Sample<Row> rows(String first, String second) {
        Random random = new Random(4);
        return Sample.of(IntStream.range(0, N)
                .mapToObj(k -> Row.of(List.of(first, second), 5 + random.nextGaussian(), k % 2 - 0.5))
                .toList());
    }

    /** Nodes that lie left and right in turn, each further to the front and higher than the last. */
    static Table places(int nodes) {
        return Table.empty()
                .withNumbers(
                        "x",
                        IntStream.range(0, nodes)
                                .mapToDouble(k -> k % 2 == 0 ? -30 : 30)
                                .toArray())
                .withNumbers(
                        "y",
                        IntStream.range(0, nodes).mapToDouble(k -> 20.0 * k).toArray())
                .withNumbers(
                        "z", IntStream.range(0, nodes).mapToDouble(k -> 5.0 * k).toArray());
    }

    static List<String> halves(String first, String second) {
        return IntStream.range(0, N).mapToObj(k -> k < N / 2 ? first : second).toList();
    }
}
