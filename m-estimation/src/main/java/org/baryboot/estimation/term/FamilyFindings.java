package org.baryboot.estimation.term;

import java.util.Arrays;
import java.util.List;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.math.Quantiles;

/**
 * One effect on a family of entries or blocks. Where there are two kinds of draws, the more cautious decides.
 *
 * @param largest for each kind of draw, the largest t of the family
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record FamilyFindings(
        double[] estimates, double[] errors, double[] tValues, List<Quantiles> largest, double[] rates) {
    public double criticalValue(double level) {
        return largest.stream()
                        .mapToDouble(draws -> draws.reachedAt(1 - Quantiles.checkedLevel(level)))
                        .max()
                        .orElseThrow()
                / Discoveries.TIE;
    }

    /** Returns the family-wise p-values. */
    public double[] pValues() {
        return Arrays.stream(tValues).map(this::pValue).toArray();
    }

    /** Returns the family-wise p-value that a t value would have. */
    public double pValue(double t) {
        return pValue(largest, Discoveries.TIE * Math.abs(t));
    }

    /** Returns the q-values. What holds the family-wise error also holds the false discovery rate. */
    public double[] qValues() {
        double[] q = pValues();
        Arrays.setAll(q, j -> Math.min(q[j], rates[j]));
        return q;
    }

    private static double pValue(List<Quantiles> distributions, double observed) {
        double p = 0;
        for (Quantiles draws : distributions) {
            p = Math.max(p, draws.pValue(observed));
        }
        return p;
    }
}
