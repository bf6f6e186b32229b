package org.baryboot.estimation.bands;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.GroupFits;
import org.baryboot.estimation.math.Discoveries;
import org.baryboot.estimation.math.Rows;

/**
 * What the bands of a difference must at least allow for where resampling cannot be believed: with very few units, and
 * for an entry that does not vary within a group. It is the t-test of Welch (1947), with the correction of Šidák (1967).
 */
public final class WelchLimits {
    private final double[] errors;
    private final double[] degrees;
    private final double[] resolutions;
    private final List<Integer> flat = new ArrayList<>();
    private final long tested;

    /**
     * @param contributions the units' contributions to the differences
     * @param influence the observations' influence on them
     */
    <P> WelchLimits(
            GroupFits<P> groups,
            List<FittedModel<P>> fits,
            EntrySums<P> sums,
            double[][] influence,
            double[][] contributions) {
        ResamplingUnits units = groups.units();
        errors = units.unbiasedErrors(contributions);
        degrees = degrees(units, contributions, errors);
        resolutions = new double[errors.length];
        Arrays.fill(resolutions, units.resolution());
        int[] pair = IntStream.range(0, groups.count()).filter(sums::involves).toArray();
        double[][] own = Arrays.stream(pair)
                .mapToObj(g -> ownErrors(groups, g, fits.get(g).units(), influence))
                .toArray(double[][]::new);
        double[] differences = sums.estimates();
        double[] magnitudes = sums.magnitudes();
        for (int j = 0; j < errors.length; j++) {
            double rounding = Rows.ROUNDING * magnitudes[j];
            if (Math.abs(differences[j]) > rounding && Math.min(own[0][j], own[1][j]) <= rounding) {
                pool(
                        j,
                        differences[j],
                        own[0][j],
                        fits.get(pair[0]).units().count(),
                        own[1][j],
                        fits.get(pair[1]).units().count());
            }
            errors[j] = errors[j] <= rounding ? 0 : errors[j];
        }
        tested = Arrays.stream(errors).filter(error -> error > 0).count();
    }

    private static double[] ownErrors(GroupFits<?> groups, int group, ResamplingUnits units, double[][] influence) {
        double[][] rows =
                Arrays.stream(groups.members(group)).mapToObj(i -> influence[i]).toArray(double[][]::new);
        return Vectors.times(groups.share(group), Rows.columnLengths(units.contributions(rows)));
    }

    private static double[] degrees(ResamplingUnits units, double[][] contributions, double[] errors) {
        double[] inverse = new double[errors.length];
        for (int h = 0; h < units.strata(); h++) {
            double[] lengths = Rows.columnLengths(Arrays.copyOfRange(contributions, units.start(h), units.end(h)));
            for (int j = 0; j < inverse.length; j++) {
                inverse[j] +=
                        Math.pow(units.inflation(h) * Math.pow(lengths[j] / errors[j], 2), 2) / (units.size(h) - 1);
            }
        }
        return Arrays.stream(inverse).map(value -> 1 / value).toArray();
    }

    /** If the groups do not differ, the one without spread has that of both together. */
    private void pool(
            int entry, double difference, double firstError, double first, double secondError, double second) {
        double both = first + second;
        double squares = Math.pow(first * firstError / difference, 2)
                + Math.pow(second * secondError / difference, 2)
                + first * second / both;
        errors[entry] = Math.abs(difference) * Math.sqrt(squares / (both - 1) * (1 / first + 1 / second));
        degrees[entry] = both - 2;
        resolutions[entry] = 1;
        flat.add(entry);
    }

    /** Returns the entries that differ between the groups, but do not vary within one of them. */
    List<Integer> flat() {
        return flat;
    }

    /** Returns the p-value that is to be believed, given the replicates'. */
    double pValue(int entry, double difference, double drawn) {
        if (drawn >= resolutions[entry] || errors[entry] == 0) {
            return drawn;
        }
        return Math.max(
                drawn, Math.min(resolutions[entry], -Math.expm1(tested * Math.log1p(-alone(entry, difference)))));
    }

    /** Returns the q-values that are to be believed, given the replicates'. Benjamini and Hochberg's rule takes the place of Šidák's. */
    double[] qValues(IntToDoubleFunction differences, double[] drawn) {
        if (IntStream.range(0, drawn.length).allMatch(j -> drawn[j] >= resolutions[j])) {
            return drawn;
        }
        double[] alone = new double[drawn.length];
        Arrays.setAll(alone, j -> errors[j] == 0 ? 1 : alone(j, differences.applyAsDouble(j)));
        DoubleUnaryOperator rate = Discoveries.stepUp(
                Arrays.stream(alone).filter(p -> p < 1).map(p -> 1 / p).sorted().toArray(),
                inverse -> tested / inverse);
        return IntStream.range(0, drawn.length)
                .mapToDouble(j -> errors[j] == 0
                        ? drawn[j]
                        : Math.max(drawn[j], Math.min(resolutions[j], rate.applyAsDouble(1 / alone[j]))))
                .toArray();
    }

    private double alone(int entry, double difference) {
        return 2 * student(entry).cumulativeProbability(-Math.abs(difference) / errors[entry]);
    }

    /** Returns the least half-width of a band; 0 where the replicates can be believed at this level. */
    double halfWidth(int entry, double level) {
        if (1 - level >= resolutions[entry] || errors[entry] == 0) {
            return 0;
        }
        return -errors[entry] * student(entry).inverseCumulativeProbability(-Math.expm1(Math.log(level) / tested) / 2);
    }

    private TDistribution student(int entry) {
        return new TDistribution(null, degrees[entry]);
    }
}
