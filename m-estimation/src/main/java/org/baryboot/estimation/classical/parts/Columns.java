package org.baryboot.estimation.classical.parts;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;

/** The columns that all rows of a sample share. */
public final class Columns {
    private Columns() {}

    /** Returns the space with one coordinate for each column, after checking that every row has the same columns. */
    public static <X> ParameterSpace<double[]> space(Sample<X> sample, Function<X, Row> rowOf) {
        List<String> names = rowOf.apply(sample.get(0)).columns();
        if (names.isEmpty()) {
            throw new InvalidInputException("The rows have no columns, so there is nothing to estimate.");
        }
        for (int i = 1; i < sample.size(); i++) {
            List<String> others = rowOf.apply(sample.get(i)).columns();
            if (!others.equals(names)) {
                throw new InvalidInputException("The columns of " + sample.name(i) + " are " + others
                        + ", but those of " + sample.name(0) + " are " + names + "; all rows must have the same.");
            }
        }
        return ParameterSpace.euclidean(names);
    }

    public static ParameterSpace<double[]> space(Sample<Row> sample) {
        return space(sample, row -> row);
    }

    public static double[] values(Sample<Row> sample, int column) {
        return sample.observations().stream()
                .mapToDouble(row -> row.get(column))
                .toArray();
    }

    /** Returns the index of a row with the greatest weight. */
    public static int heaviest(double[] weights) {
        return IntStream.range(0, weights.length)
                .reduce((best, i) -> weights[i] > weights[best] ? i : best)
                .orElseThrow();
    }
}
