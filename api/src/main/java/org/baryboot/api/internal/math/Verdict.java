package org.baryboot.api.internal.math;

/** What a resampling test says at a level. One that could not have rejected has not found things alike. */
public enum Verdict {
    FOUND,
    NOT_FOUND,
    UNDECIDED;

    /** A failed replicate counts against a finding. */
    public static Verdict of(double pValue, double level, int replicates, int failed) {
        if (rejects(pValue, level)) {
            return FOUND;
        }
        return canReject(level, replicates, failed) ? NOT_FOUND : UNDECIDED;
    }

    public static boolean canReject(double level, int replicates, int failed) {
        return rejects((1.0 + failed) / (1.0 + replicates), level);
    }

    /** Returns whether a p-value or q-value is at most 1 − level, which in binary may be a little below what was meant. */
    public static boolean rejects(double pValue, double level) {
        return pValue <= (1 - level) * (1 + 1e-12);
    }
}
