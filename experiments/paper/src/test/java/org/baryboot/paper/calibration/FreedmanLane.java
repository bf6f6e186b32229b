package org.baryboot.paper.calibration;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.Table;

/** The field's usual tests: the residuals without the term are permuted, and judged by the pooled F and the largest F of any edge. */
record FreedmanLane(double pooledPValue, double largestPValue) {
    static FreedmanLane test(
            double[][] values,
            Table table,
            String tested,
            List<String> adjusted,
            int permutations,
            Supplier<int[]> order) {
        List<double[]> columns = new ArrayList<>(
                List.of(DoubleStream.generate(() -> 1).limit(values.length).toArray()));
        adjusted.forEach(name -> columns.addAll(columns(table, name)));
        int others = columns.size();
        columns.addAll(columns(table, tested));
        double[][] basis = Arrays.copyOf(
                new QRDecomposition(MatrixUtils.createRealMatrix(columns.toArray(double[][]::new))
                                .transpose())
                        .getQT()
                        .getData(),
                columns.size());
        double[][] residuals = Arrays.stream(values).map(double[]::clone).toArray(double[][]::new);
        for (double[] direction : Arrays.copyOf(basis, others)) {
            double[] fit = Vectors.combination(direction, values);
            IntStream.range(0, values.length).forEach(i -> Vectors.add(-direction[i], fit, residuals[i]));
        }
        double[] totals = IntStream.range(0, values[0].length)
                .mapToDouble(j -> Arrays.stream(residuals)
                        .mapToDouble(row -> row[j] * row[j])
                        .sum())
                .toArray();
        double[] observed = ratios(basis, others, residuals, totals);
        double[] reached = {1, 1};
        for (int m = 0; m < permutations; m++) {
            double[] drawn = ratios(
                    basis,
                    others,
                    Arrays.stream(order.get()).mapToObj(i -> residuals[i]).toArray(double[][]::new),
                    totals);
            Arrays.setAll(reached, k -> reached[k] + (drawn[k] >= observed[k] ? 1 : 0));
        }
        return new FreedmanLane(reached[0] / (1 + permutations), reached[1] / (1 + permutations));
    }

    private static List<double[]> columns(Table table, String name) {
        List<String> text = table.text(name);
        return table.isNumeric(name)
                ? List.of(table.numbers(name))
                : table.levels(name).stream()
                        .skip(1)
                        .map(level -> text.stream()
                                .mapToDouble(own -> own.equals(level) ? 1 : 0)
                                .toArray())
                        .toList();
    }

    /** Returns explained over unexplained, for all edges together and for the clearest. */
    private static double[] ratios(double[][] basis, int others, double[][] rows, double[] totals) {
        double[] explained = new double[totals.length];
        double[] left = totals.clone();
        for (int a = 0; a < basis.length; a++) {
            double[] fit = Vectors.combination(basis[a], rows);
            for (int j = 0; j < fit.length; j++) {
                left[j] -= fit[j] * fit[j];
                explained[j] += a < others ? 0 : fit[j] * fit[j];
            }
        }
        return new double[] {
            Arrays.stream(explained).sum() / Arrays.stream(left).sum(),
            IntStream.range(0, left.length)
                    .mapToDouble(j -> explained[j] / left[j])
                    .max()
                    .orElseThrow()
        };
    }
}
