package org.baryboot.estimation;

import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.NumericalException;

/** How far each replicate's values lie from the estimate's, divided by the scale c. */
final class Deviations {
    private final List<String> names;
    private final double[] estimates;
    // By value and then by replicate; NaN marks a failure, and never leaves this class.
    private final double[][] deviations;

    Deviations(List<String> names, double[] estimates, int replicates) {
        if (!Vectors.isFinite(estimates)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE, "The quantity to be bounded is not finite at the estimate.");
        }
        Heap.require(2.0 * Double.BYTES * estimates.length * replicates, "Keeping every replicate's entries", new Remedy.Action("ask for fewer replicates"));
        this.names = List.copyOf(names);
        this.estimates = estimates;
        deviations = new double[estimates.length][replicates];
        for (double[] row : deviations) {
            Arrays.fill(row, Double.NaN);
        }
    }

    void set(int replicate, double[] changes) {
        for (int j = 0; j < estimates.length; j++) {
            if (Double.isFinite(changes[j])) {
                deviations[j][replicate] = changes[j];
            }
        }
    }

    /** Returns bands that are scaled by the standard deviations. */
    Bands bands(double[] magnitudes, Method method, Outcomes outcomes) {
        double[] errors = new double[estimates.length];
        Arrays.setAll(errors, this::standardDeviation);
        Studentised entries = new Studentised(estimates, errors, magnitudes);
        double[] largest = new double[outcomes.count()];
        Arrays.setAll(largest, m -> {
            double[] changes =
                    Arrays.stream(deviations).mapToDouble(row -> row[m]).toArray();
            return Vectors.isFinite(changes) ? entries.largestT(changes) : Double.POSITIVE_INFINITY;
        });
        return new Bands(names, entries, new Quantiles(largest), method, outcomes, List.of());
    }

    List<String> names() {
        return names;
    }

    double estimate(int value) {
        return estimates[value];
    }

    /** Returns the deviations of the replicates that did not fail. */
    double[] successes(int value) {
        return Arrays.stream(deviations[value]).filter(Double::isFinite).toArray();
    }

    /** Returns the deviations of all replicates, with {@code failure} standing for each that failed. */
    double[] all(int value, double failure) {
        return Arrays.stream(deviations[value])
                .map(d -> Double.isNaN(d) ? failure : d)
                .toArray();
    }

    /** Returns the standard deviation of the successes; infinite if they are fewer than two. */
    double standardDeviation(int value) {
        double[] successes = successes(value);
        if (successes.length < 2) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = Arrays.stream(successes).average().orElseThrow();
        double[][] column =
                Arrays.stream(successes).mapToObj(d -> new double[] {d - mean}).toArray(double[][]::new);
        return Rows.columnLengths(column)[0] / Math.sqrt(successes.length - 1);
    }

    int failures(int value) {
        return deviations[value].length - successes(value).length;
    }
}
