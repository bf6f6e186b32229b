package org.baryboot.estimation.entries;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.baryboot.estimation.linear.ResidualMaker;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Mode;
import org.baryboot.estimation.math.Rows;

/** What a sample shows of a term's effects on many entries: slopes, standard errors (HC2, or CR2 with clusters), and the shape of the noise. */
public abstract class EntrySummary {
    /** A fit without residuals has this t value, in the sample and in a draw. */
    public static final double LARGEST_T = 1e4;

    /** Fewer entries give too noisy an average of their skewness or their spread to lend it to each. */
    static final int FEWEST_POOLED = 20;

    /** No row is fitted less than this share of the mean variance. */
    private static final double LEAST_SPREAD = 0.2;

    protected final TermDesign design;
    protected final int count;
    protected final double[][] estimates;
    protected final double[][] errors;
    protected final double[] skewness;
    protected final boolean[] varies;

    protected EntrySummary(TermDesign design, int count) {
        this.design = design;
        this.count = count;
        estimates = new double[design.effects()][count];
        errors = new double[design.effects()][count];
        skewness = new double[count];
        varies = new boolean[count];
    }

    /** Returns, in parts, each row's summed squares of the residuals with the term, where each entry has the size 1. */
    protected abstract double[][] squares();

    /** Returns whether residuals of some length are more than the rounding of values of another, and of their mean. */
    protected final boolean isBeyondRounding(double length, double rawLength, double magnitude) {
        return length > 10 * Rows.ROUNDING * (rawLength + Math.sqrt(design.rows()) * Math.abs(magnitude));
    }

    public int count() {
        return count;
    }

    /** Returns whether an entry varies by more than rounding, once the other columns are fitted. */
    public boolean varies(int entry) {
        return varies[entry];
    }

    public double[] estimates(int effect) {
        return estimates[effect];
    }

    public double[] errors(int effect) {
        return errors[effect];
    }

    /** Returns the t values; 0 for an entry that does not vary. */
    public double[] tValues(int effect) {
        double[] t = new double[count];
        Arrays.setAll(t, j -> errors[effect][j] == 0 ? 0 : estimates[effect][j] / errors[effect][j]);
        return t;
    }

    /** Returns the largest size of any entry's skewness. */
    public double largestSkewness() {
        return Arrays.stream(skewness).map(Math::abs).max().orElse(0);
    }

    /** Returns the mean skewness of the entries that vary; 0 if they are too few for it to be more than noise. */
    public double meanSkewness() {
        long varying = varyingCount();
        return varying < FEWEST_POOLED ? 0 : Arrays.stream(skewness).sum() / varying;
    }

    long varyingCount() {
        return IntStream.range(0, count).filter(j -> varies[j]).count();
    }

    /** Returns the size of each row's noise, as the whole model fits it to all entries together; the root of its weight if they are few. */
    public double[] noiseSizes() {
        ResidualMaker with = design.with();
        double[][] left = new double[design.rows()][1];
        for (double[] block : squares()) {
            for (int row = 0; row < left.length; row++) {
                left[row][0] += block[row] / Math.max(1 - with.leverage(row), Mode.NO_RESIDUAL) / design.root(row);
            }
        }
        double[] variances = Rows.transposed(left)[0];
        double mean = IntStream.range(0, left.length)
                .mapToDouble(row -> variances[row] * design.root(row))
                .average()
                .orElseThrow();
        with.subtractFit(left);
        boolean isKnown = mean > 0 && varyingCount() >= FEWEST_POOLED;
        return IntStream.range(0, left.length)
                .mapToDouble(row -> design.root(row)
                        * (isKnown
                                ? Math.sqrt(Math.max(
                                        LEAST_SPREAD, (variances[row] - left[row][0]) / design.root(row) / mean))
                                : 1))
                .toArray();
    }
}
