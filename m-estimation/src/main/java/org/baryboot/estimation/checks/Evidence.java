package org.baryboot.estimation.checks;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.ParallelLoop;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.term.FamilyFindings;
import org.baryboot.estimation.term.TermFindings;

/** Where a verdict's evidence lies: in the whole or in the clearest entry, whichever has the smaller p-value, and in which observations. */
final class Evidence {
    /** What the observations with one label add to the verdict: to a finding, or against one if there is none. */
    record Part(int label, double support) {}

    private final TermDesign design;
    private final boolean isNarrow;
    private final double[][] clearestEntry;
    private final double[] support;

    Evidence(TermDesign design, TermFindings findings, ResponseVectors vectors, boolean found, ParallelLoop loop) {
        this.design = design;
        int effect = findings.clearestEffect();
        FamilyFindings family = findings.effect(effect).entries();
        double[] t = family.tValues();
        int entry = IntStream.range(0, t.length)
                .boxed()
                .max(Comparator.comparingDouble(j -> Math.abs(t[j])))
                .orElseThrow();
        isNarrow = family.pValue(t[entry]) < findings.distance().pValue();
        clearestEntry =
                Rows.of(vectors.count(), i -> new double[] {Math.signum(t[entry]) * vectors.entries(i)[entry]}, loop);
        double[][] residuals = design.weighted(clearestEntry, 0, 1);
        design.without().subtractFit(residuals);
        double[] slopes = design.slopes(effect);
        double[] scores = findings.effect(effect).scores();
        support = new double[design.rows()];
        Arrays.setAll(
                support,
                row -> (found ? 1 : -1)
                        * slopes[row]
                        * (isNarrow ? residuals[row][0] : scores[row] * design.root(row)));
    }

    /** Returns the labels that have weight, those that add most first. */
    List<Part> ranked(Partition labels) {
        Map<Integer, Double> sums = new TreeMap<>();
        for (int row = 0; row < support.length; row++) {
            sums.merge(labels.ids()[design.observation(row)], support[row], Double::sum);
        }
        return sums.entrySet().stream()
                .map(sum -> new Part(sum.getKey(), sum.getValue()))
                .sorted(Comparator.comparingDouble(part -> -part.support()))
                .toList();
    }

    /** Returns the p-value of another design's effects in the clearest entry, by Student and Bonferroni; 1 unless the evidence lies there. */
    double inClearestEntry(TermDesign other) {
        if (!isNarrow) {
            return 1;
        }
        EntryEffects effects = new EntryEffects(other, clearestEntry, new double[1], ParallelLoop.sequential());
        return IntStream.range(0, other.effects())
                .mapToDouble(effect -> 2
                        * other.effects()
                        * new TDistribution(null, Math.max(1, other.effectiveClusters(effect) - 1))
                                .cumulativeProbability(-Math.abs(effects.tValues(effect)[0])))
                .min()
                .orElseThrow();
    }
}
