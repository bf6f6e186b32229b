package org.baryboot.estimation.bands;

import java.util.Arrays;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.replicate.Outcomes;

/** What is kept of a replicate's t values: the largest as its statistic, and as its extras the counts for q-values. */
record DrawRecord(Discoveries discoveries) {
    static final DrawRecord LARGEST_ONLY = new DrawRecord(new Discoveries(new double[0]));

    int width() {
        return discoveries.width();
    }

    void write(double[] tValues, double[] values) {
        values[Outcomes.STATISTIC] = Vectors.largestSize(tValues);
        if (width() > 0) {
            discoveries.count(tValues, values, Outcomes.EXTRAS);
        }
    }

    /** Adds up the counts of the replicates that did not fail. In one that did, every entry counts as beyond all bounds. */
    static double[] totals(Stream<double[]> counts, Outcomes outcomes, double[] errors, int width) {
        double[] totals = new double[width];
        Arrays.fill(
                totals,
                (double) outcomes.failures().size()
                        * Arrays.stream(errors).filter(error -> error > 0).count());
        counts.forEach(one -> Vectors.add(1, one, totals));
        return totals;
    }
}
