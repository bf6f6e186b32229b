package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.estimation.entries.Discoveries;
import org.baryboot.estimation.linear.NullDraw;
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

    double[] qValues(TermStatistics.Family family, int effect) {
        Discoveries discoveries = family.discoveries().get(effect);
        int first = statistics.placeOf(effect) + family.place() + 1;
        double[] totals = IntStream.range(0, discoveries.width())
                .mapToDouble(k -> Arrays.stream(at(first + k)).sum())
                .toArray();
        return discoveries.qValues(totals, draws.length);
    }

    /** Joins the distance, the largest t and any Wald statistic. */
    double overallPValue(double distance) {
        TermStatistics.Family entries = statistics.families.get(0);
        int[] all = IntStream.range(0, statistics.design.effects()).toArray();
        double largestT = Arrays.stream(all)
                .mapToDouble(
                        effect -> TermStatistics.largestSize(entries.effects().tValues(effect)))
                .max()
                .orElseThrow();
        // Without Wald's statistic, all its draws tie at 0 and change nothing.
        double wald = statistics
                .wald
                .map(test -> test.of(new NullDraw(statistics.design)))
                .orElse(0.0);
        return SmallestPValue.of(
                new double[] {distance, largestT, wald},
                new double[][] {at(TermStatistics.DISTANCE), largest(all, entries.place()), at(TermStatistics.WALD)},
                Discoveries.TIE);
    }
}
