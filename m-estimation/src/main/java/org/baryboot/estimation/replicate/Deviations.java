package org.baryboot.estimation.replicate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.math.Rows;

/** How far each replicate's values lie from the estimate's, divided by the scale c. */
public final class Deviations {
    private final List<String> names;
    private final double[] estimates;
    // By value and then by replicate; NaN marks a failure, and never leaves this class.
    private final double[][] deviations;

    public Deviations(List<String> names, double[] estimates, int replicates) {
        if (!Vectors.isFinite(estimates)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE, "The quantity to be bounded is not finite at the estimate.");
        }
        Heap.require(
                2.0 * Double.BYTES * estimates.length * replicates,
                "Keeping every replicate's entries",
                new Remedy.Action("ask for fewer replicates"));
        this.names = List.copyOf(names);
        this.estimates = estimates;
        deviations = new double[estimates.length][replicates];
        for (double[] row : deviations) {
            Arrays.fill(row, Double.NaN);
        }
    }

    public void set(int replicate, double[] changes) {
        for (int j = 0; j < estimates.length; j++) {
            if (Double.isFinite(changes[j])) {
                deviations[j][replicate] = changes[j];
            }
        }
    }

    /** Returns one replicate's deviations, unless it failed in any. */
    public Optional<double[]> ofReplicate(int replicate) {
        return Optional.of(Arrays.stream(deviations)
                        .mapToDouble(row -> row[replicate])
                        .toArray())
                .filter(Vectors::isFinite);
    }

    public List<String> names() {
        return names;
    }

    public double[] estimates() {
        return estimates;
    }

    /** Returns the deviations of the replicates that did not fail. */
    public double[] successes(int value) {
        return Arrays.stream(deviations[value]).filter(Double::isFinite).toArray();
    }

    /** Returns the deviations of all replicates, with {@code failure} standing for each that failed. */
    public double[] all(int value, double failure) {
        return Arrays.stream(deviations[value])
                .map(d -> Double.isNaN(d) ? failure : d)
                .toArray();
    }

    /** Returns the mean of the successes; infinite if there are none. */
    public double mean(int value) {
        return Arrays.stream(successes(value)).average().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the standard deviation of the successes; infinite if they are fewer than two. */
    public double standardDeviation(int value) {
        double[] successes = successes(value);
        if (successes.length < 2) {
            return Double.POSITIVE_INFINITY;
        }
        double mean = mean(value);
        double[][] column =
                Arrays.stream(successes).mapToObj(d -> new double[] {d - mean}).toArray(double[][]::new);
        return Rows.columnLengths(column)[0] / Math.sqrt(successes.length - 1);
    }

    public int failures(int value) {
        return deviations[value].length - successes(value).length;
    }
}
