package org.baryboot.estimation.bands;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.math.Rows;

/**
 * Entries with their standard errors. An entry whose standard error is lost in the rounding of its value, such as the
 * diagonal of a mean of correlation matrices, is constant: it takes no part in the largest t, and its band is as wide
 * as that rounding.
 */
public final class StudentisedEntries {
    private final double[] estimates;
    private final double[] centres;
    private final double[] errors;
    private final double[] rounding;

    /** Keeps the first two arrays. A magnitude is the size of the numbers from which an estimate was computed. */
    StudentisedEntries(double[] estimates, double[] errors, double[] magnitudes) {
        this(
                estimates,
                estimates,
                errors,
                Arrays.stream(magnitudes)
                        .map(size -> Rows.ROUNDING * Math.abs(size))
                        .toArray());
        Arrays.setAll(errors, j -> errors[j] <= rounding[j] ? 0 : errors[j]);
    }

    private StudentisedEntries(double[] estimates, double[] centres, double[] errors, double[] rounding) {
        this.estimates = estimates;
        this.centres = centres;
        this.errors = errors;
        this.rounding = rounding;
    }

    /** Returns these entries with their bands centred on the estimates less their bias. */
    StudentisedEntries lessBias(double[] bias) {
        double[] corrected = new double[estimates.length];
        Arrays.setAll(corrected, j -> errors[j] == 0 ? estimates[j] : estimates[j] - bias[j]);
        return new StudentisedEntries(estimates, corrected, errors, rounding);
    }

    /** Returns the standard errors, without a copy; 0 for a constant entry. */
    public double[] errors() {
        return errors;
    }

    /** Returns each change over its standard error; 0 for a constant entry. */
    double[] tValues(double[] change) {
        double[] tValues = new double[errors.length];
        for (int j = 0; j < tValues.length; j++) {
            tValues[j] = errors[j] > 0 ? change[j] / errors[j] : 0;
        }
        return tValues;
    }

    /** Returns t values with those of the constant entries set to 0. */
    double[] ofVarying(double[] tValues) {
        return IntStream.range(0, errors.length)
                .mapToDouble(j -> errors[j] > 0 ? tValues[j] : 0)
                .toArray();
    }

    /** An entry without spread that differs from 0 has an infinite t value, and is left to its family-wise p-value. */
    Discoveries discoveries() {
        return Discoveries.amongVarying(IntStream.range(0, errors.length)
                .mapToDouble(this::distanceFromZero)
                .filter(Double::isFinite));
    }

    /** Returns the smallest critical value at which an entry's band reaches 0. */
    double distanceFromZero(int entry) {
        return Math.abs(centres[entry]) <= rounding[entry] ? 0 : Math.abs(centres[entry]) / errors[entry];
    }

    public double estimate(int entry) {
        return estimates[entry];
    }

    double centre(int entry) {
        return centres[entry];
    }

    Bounds bounds(int entry, double criticalValue, double leastHalfWidth) {
        // A critical value of infinity leaves a constant entry alone, and one of zero an unknown spread.
        double halfWidth = errors[entry] == 0
                ? rounding[entry]
                : Double.isInfinite(errors[entry]) ? errors[entry] : criticalValue * errors[entry];
        halfWidth = Math.max(halfWidth, leastHalfWidth);
        return new Bounds(centres[entry] - halfWidth, centres[entry] + halfWidth);
    }
}
