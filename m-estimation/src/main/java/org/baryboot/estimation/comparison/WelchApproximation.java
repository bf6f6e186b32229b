package org.baryboot.estimation.comparison;

import java.util.Arrays;
import org.apache.commons.math3.special.Beta;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Rows;

/**
 * The distance test for Gaussian groups: T / tr V is about F(f, ν), with the f of Box (1954) and the ν of Satterthwaite (1946). For one number
 * it is Welch's t-test, and for pairs the paired t-test.
 */
final class WelchApproximation {
    private WelchApproximation() {}

    /** Takes the units' contributions to the vector whose squared length is the statistic. */
    static double pValue(double statistic, ResamplingUnits units, double[][] contributions, ParallelLoop loop) {
        double total = Arrays.stream(contributions)
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        if (total == 0) {
            return 1;
        }
        double[][] rows = new double[contributions.length][];
        double trace = 0;
        double uncertainty = 0;
        for (int h = 0; h < units.strata(); h++) {
            for (int k = units.start(h); k < units.end(h); k++) {
                rows[k] = Vectors.times(Math.sqrt(units.inflation(h) / total), contributions[k]);
                trace += Vectors.dot(rows[k], rows[k]);
            }
            uncertainty +=
                    traceOfSquare(Arrays.copyOfRange(rows, units.start(h), units.end(h)), loop) / (units.size(h) - 1);
        }
        double numerator = trace * trace / traceOfSquare(rows, loop);
        double denominator = trace * trace / uncertainty;
        return Beta.regularizedBeta(
                denominator / (denominator + numerator * statistic / total / trace), denominator / 2, numerator / 2);
    }

    private static double traceOfSquare(double[][] rows, ParallelLoop loop) {
        return Arrays.stream(Rows.smallerProduct(rows, loop))
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
    }
}
