package org.baryboot.estimation.classical.econometrics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.baryboot.api.Sample;
import org.baryboot.api.observations.InstrumentedRow;

/**
 * Warns of weak instruments, by the effective F of Montiel Olea and Pflueger (2013): what the instruments explain of a predictor,
 * over what noise would. It respects clusters and unequal noise, and with independent, equally noisy rows it is the usual F.
 */
final class InstrumentStrength {
    /**
     * The F that k instruments need is this plus k times the slope. The line follows the table of Stock and Yogo (2005) for tests at 5%
     * that err at most 10% of the time: 16.4, 19.9, 22.3 and 24.6 for one to four instruments. PluginStudyTest tries it up to twenty.
     */
    private static final double INTERCEPT = 14;

    private static final double SLOPE = 2.4;

    private final Sample<InstrumentedRow> sample;
    private final List<String> names;
    private final List<String> instruments;
    private final double[][] fitted;
    private final double[] roots;

    /** @param fitted each row's predictors, as the first stage gives them */
    InstrumentStrength(
            Sample<InstrumentedRow> sample, List<String> names, List<String> instruments, double[][] fitted) {
        this.sample = sample;
        this.names = names;
        this.instruments = instruments;
        this.fitted = fitted;
        roots = Arrays.stream(sample.weights()).map(Math::sqrt).toArray();
    }

    List<String> warnings() {
        int count = instruments.size() - names.size() + 1;
        double needed = INTERCEPT + SLOPE * count;
        List<String> warnings = new ArrayList<>();
        for (int j = 0; j < names.size(); j++) {
            double strength = instruments.contains(names.get(j)) ? Double.POSITIVE_INFINITY : effectiveF(j);
            if (strength < needed) {
                warnings.add(String.format(
                        Locale.ROOT,
                        "The instruments for %s are weak: the first stage's effective F is %.1f, and %s %.0f. The estimate is then biased, and no method's limits can be trusted.",
                        names.get(j),
                        strength,
                        count == 1 ? "one instrument needs" : count + " instruments need",
                        needed));
            }
        }
        return warnings;
    }

    /** The other predictors are taken out first, as Sanderson and Windmeijer (2016) do, so one instrument cannot serve two of them. */
    private double effectiveF(int predictor) {
        double[][] others =
                Arrays.stream(fitted).map(row -> without(predictor, row)).toArray(double[][]::new);
        double[] own = Arrays.stream(fitted).mapToDouble(row -> row[predictor]).toArray();
        double[] slopes = names.size() == 1 ? new double[0] : new ScaledRows(others, roots).fit(own);
        double explained = 0;
        double[] noise = new double[roots.length];
        for (int i = 0; i < roots.length; i++) {
            double[] actual = sample.get(i).regression().predictors().toArray();
            double part = own[i] - dot(slopes, others[i]);
            explained += Math.pow(roots[i] * part, 2);
            noise[i] = roots[i] * (actual[predictor] - dot(slopes, without(predictor, actual)) - part);
        }
        double[][] directions = beyond(others);
        List<String> rows =
                IntStream.range(0, roots.length).mapToObj(Integer::toString).toList();
        // The larger variance decides between crossed kinds of cluster.
        return explained
                / Stream.of(sample.clusters().isEmpty() ? rows : sample.clusters(), sample.crossedClusters())
                        .filter(labels -> !labels.isEmpty())
                        .mapToDouble(labels -> variance(directions, noise, labels))
                        .max()
                        .orElseThrow();
    }

    /** Returns weighted rows whose cross products are those of the instruments' projection, less that of the other predictors. */
    private double[][] beyond(double[][] others) {
        double[][] z = sample.observations().stream()
                .map(row -> row.instruments().toArray())
                .toArray(double[][]::new);
        RealMatrix all = new ScaledRows(z, roots).orthonormal();
        if (names.size() == 1) {
            return all.getData();
        }
        RealMatrix taken = new ScaledRows(others, roots).orthonormal();
        return all.subtract(taken.multiply(taken.transpose().multiply(all))).getData();
    }

    /** Returns the trace of the clustered variance of the noise along the directions, with the factor of CR1. */
    private double variance(double[][] directions, double[] noise, List<String> labels) {
        Map<String, RealVector> sums = new LinkedHashMap<>();
        double rows = 0;
        for (int i = 0; i < noise.length; i++) {
            if (roots[i] > 0) {
                sums.merge(labels.get(i), new ArrayRealVector(directions[i]).mapMultiply(noise[i]), RealVector::add);
                rows++;
            }
        }
        double factor = sums.size() / (sums.size() - 1.0) * (rows - 1) / Math.max(1, rows - instruments.size());
        return factor
                * sums.values().stream().mapToDouble(sum -> sum.dotProduct(sum)).sum();
    }

    private static double[] without(int column, double[] row) {
        return IntStream.range(0, row.length)
                .filter(j -> j != column)
                .mapToDouble(j -> row[j])
                .toArray();
    }

    private static double dot(double[] a, double[] b) {
        return new ArrayRealVector(a, false).dotProduct(new ArrayRealVector(b, false));
    }
}
