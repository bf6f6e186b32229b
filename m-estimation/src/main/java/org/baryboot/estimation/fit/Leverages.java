package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.baryboot.estimation.design.ResamplingUnits;

/**
 * How far each unit pulls the estimate towards itself, which makes its contribution φ look smaller than its noise is.
 * With L its share of the Hessian, (I − L)^(−½) φ gives HC2 or CR2, and (I − L)⁻¹ φ gives HC3 or CR3 (MacKinnon and White
 * 1985; Bell and McCaffrey 2002).
 *
 * <p>Rows are in a basis of the implementation's own, which {@link #inCoordinates} leaves.
 */
public interface Leverages {
    /** Returns the degrees of freedom that so many coefficients leave. */
    static int degrees(ResamplingUnits units, int coefficients) {
        return Math.max(1, Math.min(units.count() - 1, units.observations() - coefficients));
    }

    /** Returns a warning if these only stand in for leverages that could not be had. */
    default Optional<String> caveat() {
        return Optional.empty();
    }

    /** Returns (I − L)^(−power) φ for each unit. */
    double[][] corrected(double power);

    /** Returns the power that stands for HC3. */
    default double cautiousPower() {
        return 1;
    }

    /** Returns stand-ins for the noise in directions where a unit has leverage 1, and so shows none. */
    default double[][] unseen() {
        return new double[0][];
    }

    double[][] inCoordinates(double[][] rows);

    /** Returns the degrees of freedom of a t value. */
    int degrees();

    /** Returns for each value of an image how many equal units would carry it as these do, if all were equally noisy. */
    double[] carriers(UnaryOperator<double[][]> image);

    /** Returns a {@link Pull} for each thread, as seen through a linear image of coordinates. */
    Supplier<Pull> pulls(UnaryOperator<double[][]> image);

    /** What a refit to multiplied contributions would take out of each of them. One thread owns it. */
    interface Pull {
        /** Starts a draw in which each unit's corrected contribution has this factor. */
        void start(double[] factors);

        /** Subtracts the image of (I − L)^(−power) L δ from {@code sum}, for the draw's error δ and the cautious power. */
        void subtract(int unit, double[] sum);
    }

    /** Returns rows in coordinates whose cross product is the covariance of the estimate. */
    default double[][] covarianceRoot(double power) {
        return inCoordinates(
                Stream.concat(Arrays.stream(corrected(Math.min(power, cautiousPower()))), Arrays.stream(unseen()))
                        .toArray(double[][]::new));
    }
}
