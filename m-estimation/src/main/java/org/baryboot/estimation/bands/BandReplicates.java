package org.baryboot.estimation.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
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
 * @param counts for a difference, how often the replicates' t values reach the thresholds of its {@link Discoveries}
 * @param cautions sentences beyond those on failures
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record BandReplicates(
        List<String> names,
        StudentisedEntries entries,
        double[] drawn,
        double[] counts,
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
        Arrays.fill(largest, Double.POSITIVE_INFINITY);
        DrawRecord record = new DrawRecord(entries.discoveries());
        List<double[]> counts = new ArrayList<>();
        double[] values = new double[Outcomes.EXTRAS + record.width()];
        for (int m = 0; m < largest.length; m++) {
            Optional<double[]> change = deviations.ofReplicate(m);
            if (change.isPresent()) {
                record.write(entries.tValues(change.get()), values);
                largest[m] = values[Outcomes.STATISTIC];
                counts.add(Arrays.copyOfRange(values, Outcomes.EXTRAS, values.length));
            }
        }
        return new BandReplicates(
                deviations.names(),
                entries,
                largest,
                DrawRecord.totals(counts.stream(), outcomes, errors, record.width()),
                Optional.empty(),
                kind,
                outcomes,
                List.of());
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

    /** Returns the q-values of a difference. What holds the family-wise error also holds the false discovery rate. */
    public double[] qValues() {
        DoubleUnaryOperator rate = entries.discoveries().qValues(counts, drawn.length);
        double[] pValues = pValues();
        double[] rates = IntStream.range(0, names.size())
                .mapToDouble(entries::distanceFromZero)
                .map(size -> Double.isFinite(size) ? rate.applyAsDouble(size) : 1)
                .toArray();
        double[] believed =
                guard.map(welch -> welch.qValues(entries::centre, rates)).orElse(rates);
        Arrays.setAll(believed, j -> Math.min(believed[j], pValues[j]));
        return believed;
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
