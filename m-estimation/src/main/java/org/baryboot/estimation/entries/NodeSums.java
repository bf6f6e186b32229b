package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;

/** The summed squares of the t values of each node's links. They find a node whose links change in both directions. */
public final class NodeSums {
    private final int size;
    private final int[] links;
    private final int[] rows;
    private final int[] columns;

    public NodeSums(MatrixLayout layout) {
        size = layout.size();
        links = IntStream.range(0, layout.entryCount())
                .filter(k -> !layout.isDiagonal(k))
                .toArray();
        rows = Arrays.stream(links).map(layout::row).toArray();
        columns = Arrays.stream(links).map(layout::column).toArray();
    }

    public int count() {
        return size;
    }

    public double[] of(double[] tValues) {
        double[] sums = new double[size];
        for (int k = 0; k < links.length; k++) {
            double square = tValues[links[k]] * tValues[links[k]];
            sums[rows[k]] += square;
            sums[columns[k]] += square;
        }
        return sums;
    }
}
