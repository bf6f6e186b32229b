package org.baryboot.estimation.diagnosis;

import java.util.Arrays;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;

/**
 * Each unit's contribution to the error of an estimate, in the local metric, by the estimator's rough influence values.
 *
 * @param rows none without influence values
 * @param obstacle why influence values that should exist could not be had
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record RoughContributions(double[][] rows, Optional<String> obstacle, ParallelLoop loop) {
    public static RoughContributions of(FittedModel<?> fit) {
        ResamplingUnits units = fit.units();
        try {
            double[][] rows =
                    fit.hasInfluence() ? fit.inMetric(units.contributions(fit.roughInfluence())) : new double[0][];
            return new RoughContributions(rows, Optional.empty(), fit.loop());
        } catch (NumericalException | InvalidInputException failure) {
            // Refits may well have succeeded, and should not be lost to their diagnostics.
            String obstacle = "The influence of the observations could not be checked. " + failure.getMessage();
            return new RoughContributions(new double[0][], Optional.of(obstacle), fit.loop());
        }
    }

    /** Returns (tr G)² / tr G² for their Gram matrix G, which must not be zero. */
    double effectiveDimension() {
        return Rows.effectiveDimension(rows, loop);
    }

    /** Returns those that are not zero, scaled to length 1. */
    RoughContributions directions() {
        double[][] directions = Arrays.stream(rows)
                .filter(row -> Vectors.dot(row, row) > 0)
                .map(row -> Vectors.times(1 / Math.sqrt(Vectors.dot(row, row)), row))
                .toArray(double[][]::new);
        return new RoughContributions(directions, obstacle, loop);
    }
}
