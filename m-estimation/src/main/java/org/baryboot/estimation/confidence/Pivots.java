package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.distribution.TDistribution;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Bounds;
import org.baryboot.estimation.math.Quantiles;
import org.baryboot.estimation.pivot.PivotDraws;
import org.baryboot.estimation.pivot.ResampledDraws;
import org.baryboot.estimation.pivot.WildDraws;
import org.baryboot.estimation.replicate.Plan;

/** The t values of all replicates, for the limits of the bootstrap-t. */
final class Pivots {
    private static final int CHUNKS = 64;

    private final double[] errors;
    private final double[][] tValues;

    /** Of the wild bootstrap, whose t values are symmetric; 0 for another. */
    private final int degrees;

    /** Draws again, since that costs less than keeping every t value that a caller might ask for. */
    Pivots(FittedModel<?> fit, Plan plan, UnaryOperator<double[][]> image, int replicates) {
        PivotDraws draws;
        if (MethodChoice.hasWildPivots(plan, fit)) {
            WildDraws wild = WildDraws.of(fit, image, plan.seed());
            degrees = wild.degrees();
            draws = wild;
        } else {
            degrees = 0;
            draws = ResampledDraws.ofEntries(fit.units(), image.apply(fit.contributions()), plan.seed());
        }
        errors = draws.errors();
        Heap.require(
                (double) Double.BYTES * errors.length * replicates,
                "Every replicate's t values",
                new Remedy.Action("ask for fewer replicates"));
        tValues = new double[errors.length][replicates];
        fit.loop().forEach(CHUNKS, chunk -> {
            IntFunction<double[]> drawn = draws.newTValues();
            for (int m = chunk; m < replicates; m += CHUNKS) {
                double[] t = drawn.apply(m);
                for (int j = 0; j < t.length; j++) {
                    tValues[j][m] = t[j];
                }
            }
        });
    }

    /** Returns the limits of one value, as distances from its estimate. */
    Bounds limits(int value, double tail) {
        if (degrees > 0) {
            double drawn =
                    new Quantiles(Arrays.stream(tValues[value]).map(Math::abs).toArray()).at(1 - 2 * tail);
            double halfWidth = errors[value]
                    * Math.max(drawn, -new TDistribution(null, degrees).inverseCumulativeProbability(tail));
            return new Bounds(-halfWidth, halfWidth);
        }
        return new Bounds(
                -errors[value] * upper(tValues[value], tail),
                errors[value] * upper(Vectors.times(-1, tValues[value]), tail));
    }

    private static double upper(double[] values, double tail) {
        return new Quantiles(values).at(1 - tail);
    }
}
