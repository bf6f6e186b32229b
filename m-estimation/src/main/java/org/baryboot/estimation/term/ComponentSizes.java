package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.SmallestPValue;

/** The largest component of each draw, at each threshold. Several thresholds are joined by the smallest of their p-values. */
final class ComponentSizes {
    private final List<Quantiles> sizes = new ArrayList<>();
    private final List<double[]> drawnPValues = new ArrayList<>();

    /** The family is the components of these effects. */
    ComponentSizes(TermStatistics statistics, NullDistribution distribution, int[] effects) {
        for (int k = 0; k < statistics.components.size(); k++) {
            Components finder = statistics.components.get(k);
            double[] drawn = distribution.largest(effects, k);
            double observed = Arrays.stream(effects)
                    .mapToDouble(effect ->
                            finder.largest(statistics.families.get(0).effects().tValues(effect)))
                    .max()
                    .orElseThrow();
            sizes.add(new Quantiles(drawn));
            drawnPValues.add(Arrays.copyOf(
                    SmallestPValue.ofEach(new double[] {observed}, new double[][] {drawn}, 1), drawn.length));
        }
    }

    /** Returns the family-wise p-value of a component's score at a threshold, by its index. */
    double pValue(int threshold, double score) {
        return SmallestPValue.adjusted(sizes.get(threshold).pValue(score), drawnPValues);
    }
}
