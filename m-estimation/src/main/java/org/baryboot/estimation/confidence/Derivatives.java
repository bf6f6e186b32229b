package org.baryboot.estimation.confidence;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;

/** Central differences of a user's function of the estimate. */
public final class Derivatives {
    // In standard errors: small enough for the function to be linear, and far above rounding.
    private static final double STEP = 1e-3;

    private Derivatives() {}

    /** Returns the derivative along each direction, as one column, with as few calls of the function as it can. */
    static <P> double[][] along(FittedModel<P> fit, ToDoubleFunction<? super P> function, double[][] directions) {
        int dimension = fit.space().dimension();
        double[][] slopes = new double[directions.length][];
        if (directions.length <= dimension) {
            Arrays.setAll(slopes, k -> new double[] {slope(fit, function, directions[k])});
            return slopes;
        }
        double[] errors = Rows.columnLengths(directions);
        double[] gradient = new double[dimension];
        for (int j = 0; j < dimension; j++) {
            double[] axis = new double[dimension];
            axis[j] = errors[j];
            gradient[j] = errors[j] == 0 ? 0 : slope(fit, function, axis) / errors[j];
        }
        Arrays.setAll(slopes, k -> new double[] {Vectors.dot(gradient, directions[k])});
        return slopes;
    }

    private static <P> double slope(FittedModel<P> fit, ToDoubleFunction<? super P> function, double[] direction) {
        double ahead = function.applyAsDouble(fit.space().move(fit.estimate(), STEP, direction));
        double behind = function.applyAsDouble(fit.space().move(fit.estimate(), -STEP, direction));
        if (!Double.isFinite(ahead - behind)) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_FINITE,
                    "The function is not finite next to the estimate, so it has no BCa or studentized interval; use another type.");
        }
        return (ahead - behind) / (2 * STEP);
    }
}
