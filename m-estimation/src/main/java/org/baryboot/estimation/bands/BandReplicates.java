package org.baryboot.estimation.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.ReplicateKind;

/**
 * Entries, and the replicates' largest t among them.
 *
 * @param cautions sentences beyond those on failures
 */
public record BandReplicates(
        List<String> names,
        StudentisedEntries entries,
        Quantiles largest,
        ReplicateKind kind,
        Outcomes outcomes,
        List<String> cautions) {
    /** Returns bands that are scaled by the replicates' standard deviations. */
    public static BandReplicates of(Deviations deviations, double[] magnitudes, ReplicateKind kind, Outcomes outcomes) {
        double[] errors = new double[magnitudes.length];
        Arrays.setAll(errors, deviations::standardDeviation);
        StudentisedEntries entries = new StudentisedEntries(deviations.estimates(), errors, magnitudes);
        double[] largest = new double[outcomes.count()];
        Arrays.setAll(
                largest, m -> deviations.ofReplicate(m).map(entries::largestT).orElse(Double.POSITIVE_INFINITY));
        return new BandReplicates(deviations.names(), entries, new Quantiles(largest), kind, outcomes, List.of());
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(outcomes.warnings());
        int unbounded = largest.infinities() - outcomes.failures().size();
        if (unbounded > 0) {
            all.add(unbounded + " of " + outcomes.count()
                    + " replicates had an entry that is not finite, and count as infinitely far from the estimate.");
        }
        all.addAll(cautions);
        return List.copyOf(all);
    }
}
