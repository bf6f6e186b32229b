package org.baryboot.estimation;

/**
 * An estimate with its confidence limits, which are infinite where too many replicates failed.
 *
 * @param name the entry or function
 * @param estimate its value at the fit
 * @param lower the lower limit
 * @param upper the upper limit
 */
public record Interval(String name, double estimate, double lower, double upper) {
    /** Returns whether lower ≤ value ≤ upper. */
    public boolean contains(double value) {
        return lower <= value && value <= upper;
    }
}
