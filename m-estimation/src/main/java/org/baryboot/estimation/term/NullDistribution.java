package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.entries.NodeSums;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.math.SmallestPValue;
import org.baryboot.estimation.replicate.Outcomes;

/** The numbers that one kind of draw left: the signs', or the shuffles'. */
final class NullDistribution {
    private final TermStatistics statistics;
    private final double[][] draws;

    NullDistribution(TermStatistics statistics, Outcomes outcomes, int from) {
        this.statistics = statistics;
        draws = IntStream.range(0, outcomes.count())
                .mapToObj(m -> Arrays.copyOfRange(outcomes.extras(m), from, from + statistics.width()))
                .toArray(double[][]::new);
    }

    double[] at(int place) {
        return Arrays.stream(draws).mapToDouble(draw -> draw[place]).toArray();
    }

    /** Returns for each draw the largest, over some effects, of the number at one place among an effect's. */
    double[] largest(int[] effects, int place) {
        return Arrays.stream(draws)
                .mapToDouble(draw -> Arrays.stream(effects)
                        .mapToDouble(effect -> draw[statistics.placeOf(effect) + place])
                        .max()
                        .orElseThrow())
                .toArray();
    }

    /** Returns the q-value of a t value, among those of some effects that share their {@link Discoveries}. */
    DoubleUnaryOperator qValues(TermStatistics.Family family, int[] effects) {
        Discoveries discoveries = family.discoveries().get(effects[0]);
        double[] totals = new double[discoveries.width()];
        for (int effect : effects) {
            int first = statistics.placeOf(effect) + family.place() + 1;
            Arrays.setAll(totals, k -> totals[k] + Arrays.stream(at(first + k)).sum());
        }
        return discoveries.qValues(totals, draws.length);
    }

    /**
     * Returns for each effect and node a p-value that holds over all of them. Each node's sum is standardised by its draws,
     * the observed one among them, since nodes differ in their number of links and in how those correlate.
     */
    double[][] nodePValues(NodeSums nodes) {
        EntrySummary entries = statistics.families.get(0).effects();
        double[][] scores = new double[statistics.design.effects()][];
        double[] largest = new double[draws.length];
        Arrays.fill(largest, Double.NEGATIVE_INFINITY);
        for (int effect = 0; effect < scores.length; effect++) {
            scores[effect] = nodes.of(entries.tValues(effect));
            for (int node = 0; node < nodes.count(); node++) {
                double[] all =
                        Arrays.copyOf(at(statistics.placeOf(effect) + statistics.nodesPlace + node), draws.length + 1);
                all[draws.length] = Discoveries.TIE * scores[effect][node];
                standardise(all);
                scores[effect][node] = all[draws.length];
                Arrays.setAll(largest, m -> Math.max(largest[m], all[m]));
            }
        }
        Quantiles distribution = new Quantiles(largest);
        return Arrays.stream(scores)
                .map(row -> Arrays.stream(row).map(distribution::pValue).toArray())
                .toArray(double[][]::new);
    }

    /** A node without a varying link ranks below all others. */
    private static void standardise(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        Arrays.setAll(values, m -> values[m] - mean);
        double length = Vectors.length(values);
        Arrays.setAll(values, m -> length > 0 ? values[m] / length : -1);
    }

    /** Joins the distance, the largest t and any Wald statistic: for each draw, and last for the observed values. */
    double[] overallPValues(double distance) {
        TermStatistics.Family entries = statistics.families.get(0);
        int[] all = IntStream.range(0, statistics.design.effects()).toArray();
        double largestT = Arrays.stream(all)
                .mapToDouble(effect -> Vectors.largestSize(entries.effects().tValues(effect)))
                .max()
                .orElseThrow();
        // Without Wald's statistic, all its draws tie at 0 and change nothing.
        double wald = statistics
                .wald
                .map(test -> test.of(new NullDraw(statistics.design)))
                .orElse(0.0);
        return SmallestPValue.ofEach(
                new double[] {distance, largestT, wald},
                new double[][] {at(TermStatistics.DISTANCE), largest(all, entries.place()), at(TermStatistics.WALD)},
                Discoveries.TIE);
    }
}
