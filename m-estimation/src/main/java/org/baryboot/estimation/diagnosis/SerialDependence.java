package org.baryboot.estimation.diagnosis;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.TimeBlocks;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.replicate.Plan;

/** How long the blocks of a scheme must be for the errors of some estimates. */
public final class SerialDependence {
    /** Widening makes up for blocks that are too short by this factor (PluginStudyTest). */
    private static final double MADE_UP_FOR = 1.5;

    private SerialDependence() {}

    /** Returns the length that the most dependent of the samples calls for. */
    public static int neededLength(List<? extends FittedModel<?>> fits) {
        return find(fits)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "The length of the blocks cannot be chosen, since this estimator has neither influence values nor a gradient; give a length."));
    }

    /** Returns a warning if a plan has blocks that are too short, or cannot be checked. */
    public static Optional<String> warning(Plan plan, ResamplingUnits units, List<? extends FittedModel<?>> fits) {
        OptionalInt length = plan.source().blockLength(units);
        if (length.isEmpty()) {
            return Optional.empty();
        }
        OptionalInt needed = find(fits);
        return needed.isPresent()
                ? TimeBlocks.warning(length.getAsInt(), needed.getAsInt())
                        .filter(unused ->
                                plan.source().widening() == 1 || needed.getAsInt() > MADE_UP_FOR * length.getAsInt())
                : Optional.of(
                        "Whether the blocks are long enough could not be checked; try longer ones, until the limits stop growing.");
    }

    private static OptionalInt find(List<? extends FittedModel<?>> fits) {
        List<double[][]> residuals =
                fits.stream().map(SerialDependence::residuals).toList();
        return residuals.stream().anyMatch(rows -> rows.length == 0)
                ? OptionalInt.empty()
                : residuals.stream().mapToInt(TimeBlocks::needed).max();
    }

    /** The entries of a table may have any units, so each gets the same weight. */
    private static double[][] residuals(FittedModel<?> fit) {
        double[][] rows = fit.hasInfluence()
                ? RoughContributions.of(fit).rows()
                : fit.gradients().map(fit.units()::contributions).orElse(new double[0][]);
        if (rows.length > 0 && fit.layout().isEmpty()) {
            Rows.divideColumns(Rows.columnLengths(rows), rows);
        }
        return rows;
    }
}
