package org.baryboot.estimation.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.replicate.Deviations;
import org.baryboot.estimation.replicate.Outcomes;
import org.baryboot.estimation.replicate.ReplicateKind;

/**
 * Entries, and the replicates' largest t among them.
 *
 * @param drawn each replicate's largest t, in order
 * @param cautions sentences beyond those on failures
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record BandReplicates(
        List<String> names,
        StudentisedEntries entries,
        double[] drawn,
        Optional<WelchLimits> guard,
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
        return new BandReplicates(deviations.names(), entries, largest, Optional.empty(), kind, outcomes, List.of());
    }

    public double criticalValue(double level) {
        return new Quantiles(drawn).at(Quantiles.checkedLevel(level));
    }

    public List<Bounds> bounds(double level) {
        double criticalValue = criticalValue(level);
        return IntStream.range(0, names.size())
                .mapToObj(j -> entries.bounds(
                        j,
                        criticalValue,
                        guard.map(welch -> welch.halfWidth(j, level)).orElse(0.0)))
                .toList();
    }

    public double[] pValues() {
        Quantiles largest = new Quantiles(drawn);
        return IntStream.range(0, names.size())
                .mapToDouble(j -> {
                    double p = largest.pValue(entries.distanceFromZero(j));
                    return guard.isPresent() ? guard.get().pValue(j, entries.centre(j), p) : p;
                })
                .toArray();
    }

    /** Returns the observed counterpart of {@link #drawn}. */
    public double largestT() {
        return IntStream.range(0, names.size())
                .mapToDouble(entries::distanceFromZero)
                .max()
                .orElse(0);
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(outcomes.warnings());
        int unbounded = new Quantiles(drawn).infinities() - outcomes.failures().size();
        if (unbounded > 0) {
            all.add(unbounded + " of " + outcomes.count()
                    + " replicates had an entry that is not finite, and count as infinitely far from the estimate.");
        }
        all.addAll(cautions);
        List<String> flat = guard.map(WelchLimits::flat).orElse(List.of()).stream()
                .map(names::get)
                .toList();
        if (!flat.isEmpty()) {
            all.add("One group shows no spread at all in " + Words.some(flat)
                    + ", as when an event never occurs. The band there uses the spread of both groups together.");
        }
        return List.copyOf(all);
    }
}
