package org.baryboot.estimation.classical.econometrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.apache.commons.math3.linear.ArrayRealVector;

/** Warns of a quantile beyond which the sample has too few rows for resampling to show how it varies. */
public final class QuantileTails {
    /** Chosen on the tuning settings of PluginStudyTest. */
    private static final double FEWEST_BEYOND = 3;

    private QuantileTails() {}

    /** Returns the warning, if one is due, given for each entry the factor with which each row enters it. */
    public static List<String> warnings(double probability, List<String> names, IntFunction<double[]> factors) {
        List<String> thin = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            double[] shares = new ArrayRealVector(factors.apply(j), false)
                    .unitVector()
                    .map(factor -> factor * factor)
                    .toArray();
            // So many equal rows would carry it as these do.
            double rows = 1 / Arrays.stream(shares).map(share -> share * share).sum();
            double beyond = rows * Math.min(probability, 1 - probability);
            if (beyond < FEWEST_BEYOND * (1 - 1e-9)) {
                thin.add(String.format(Locale.ROOT, "%s (%.1f of %.0f)", names.get(j), beyond, rows));
            }
        }
        return thin.isEmpty()
                ? List.of()
                : List.of(
                        "Too few of the rows that carry an entry lie beyond this quantile: " + String.join(", ", thin)
                                + ". Resampling shows no value that the sample lacks, so the limits there are too narrow. Take a less extreme quantile, or more rows.");
    }
}
