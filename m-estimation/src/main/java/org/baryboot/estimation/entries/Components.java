package org.baryboot.estimation.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;

/** Connected sets of links whose t values pass a threshold, all in one direction (Zalesky, Fornito and Bullmore 2010). Its size is its number of links. */
public final class Components {
    /**
     * The entries of one component, ascending, and the sign of their t values.
     *
     * @param score its size, plus any fraction that breaks ties
     */
    public record Found(int sign, List<Integer> entries, double threshold, double score) {}

    private final int size;
    private final double threshold;
    private final boolean breaksTies;
    private final int[] links;
    private final int[] rows;
    private final int[] columns;

    /** Small components have few sizes, and their test errs too seldom unless it breaks ties by how far the links pass. */
    public Components(MatrixLayout layout, double threshold, boolean breaksTies) {
        this.threshold = threshold;
        this.breaksTies = breaksTies;
        size = layout.size();
        links = IntStream.range(0, layout.entryCount())
                .filter(k -> !layout.isDiagonal(k) && !layout.isImaginary(k))
                .toArray();
        rows = IntStream.range(0, layout.entryCount()).map(layout::row).toArray();
        columns = IntStream.range(0, layout.entryCount()).map(layout::column).toArray();
    }

    /** Returns the components of both signs, the largest first. */
    public List<Found> in(double[] tValues) {
        List<Found> found = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            int[] passing = passing(tValues, sign);
            int[] parents = joined(passing);
            Arrays.stream(passing)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            k -> root(parents, rows[k]), LinkedHashMap::new, Collectors.toUnmodifiableList()))
                    .values()
                    .forEach(entries -> found.add(new Found(
                            sign,
                            entries,
                            threshold,
                            score(
                                    entries.size(),
                                    entries.stream()
                                            .mapToDouble(k -> sign * tValues[k] - threshold)
                                            .sum()))));
        }
        found.sort(Comparator.comparingDouble(component -> -component.score));
        return found;
    }

    /** Returns the score of the largest component; 0 if no link passes. */
    public double largest(double[] tValues) {
        double largest = 0;
        for (int sign : new int[] {1, -1}) {
            int[] passing = passing(tValues, sign);
            int[] parents = joined(passing);
            int[] counts = new int[size];
            double[] excesses = new double[size];
            for (int k : passing) {
                int root = root(parents, rows[k]);
                excesses[root] += sign * tValues[k] - threshold;
                largest = Math.max(largest, score(++counts[root], excesses[root]));
            }
        }
        return largest;
    }

    private double score(int count, double excess) {
        return count + (breaksTies ? excess / (count + excess) / 2 : 0);
    }

    private int[] passing(double[] tValues, int sign) {
        IntStream.Builder passing = IntStream.builder();
        for (int k : links) {
            if (sign * tValues[k] > threshold) {
                passing.add(k);
            }
        }
        return passing.build().toArray();
    }

    private int[] joined(int[] passing) {
        int[] parents = new int[size];
        Arrays.setAll(parents, node -> node);
        for (int k : passing) {
            parents[root(parents, rows[k])] = root(parents, columns[k]);
        }
        return parents;
    }

    private static int root(int[] parents, int node) {
        int at = node;
        while (parents[at] != at) {
            parents[at] = parents[parents[at]];
            at = parents[at];
        }
        return at;
    }
}
