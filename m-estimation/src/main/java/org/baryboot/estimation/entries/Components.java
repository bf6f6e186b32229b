package org.baryboot.estimation.entries;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;

/** Connected sets of links whose t values pass a threshold, all in one direction. Its size is its number of links. */
public final class Components {
    /** The entries of one component, ascending, and the sign of their t values. */
    public record Found(int sign, List<Integer> entries) {}

    private final MatrixLayout layout;
    private final double threshold;
    private final int[] links;

    public Components(MatrixLayout layout, double threshold) {
        this.layout = layout;
        this.threshold = threshold;
        links = IntStream.range(0, layout.entryCount())
                .filter(k -> !layout.isDiagonal(k) && !layout.isImaginary(k))
                .toArray();
    }

    /** Returns the components of both signs, the largest first. */
    public List<Found> in(double[] tValues) {
        List<Found> found = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            int[] passing = Arrays.stream(links)
                    .filter(k -> sign * tValues[k] > threshold)
                    .toArray();
            int[] parents = IntStream.range(0, layout.size()).toArray();
            for (int k : passing) {
                parents[root(parents, layout.row(k))] = root(parents, layout.column(k));
            }
            Arrays.stream(passing)
                    .boxed()
                    .collect(Collectors.groupingBy(
                            k -> root(parents, layout.row(k)), LinkedHashMap::new, Collectors.toUnmodifiableList()))
                    .values()
                    .forEach(entries -> found.add(new Found(sign, entries)));
        }
        found.sort(Comparator.comparingInt(component -> -component.entries.size()));
        return found;
    }

    /** Returns the size of the largest component; 0 if no link passes. */
    public int largest(double[] tValues) {
        return in(tValues).stream()
                .findFirst()
                .map(component -> component.entries.size())
                .orElse(0);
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
