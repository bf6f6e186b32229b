package org.baryboot.geometry.sweep;

import java.util.Arrays;
import org.baryboot.geometry.kernel.Arithmetic;

/**
 * The Bures–Wasserstein distance from the anchor to a nearby root X₀ + D, without a decomposition. It is ‖D − X₀K‖,
 * where I + K is the {@link Rotation} that turns X₀ towards X₀ + D. One thread owns it.
 *
 * @param <M> the array that holds a matrix
 */
public final class AnchorDistance<M> {
    private static final int MAX_STEPS = 40;

    private final Arithmetic<M> arithmetic;
    private final double tolerance;
    private final M root;
    private final M lambda;
    private final Rotation<M> rotation;
    private final M first;
    private final M second;

    /** The anchor is X₀ = diag(root). */
    public AnchorDistance(Arithmetic<M> arithmetic, double[] root, double tolerance) {
        this.arithmetic = arithmetic;
        this.tolerance = tolerance;
        this.root = arithmetic.vector(root);
        this.lambda = arithmetic.vector(Arrays.stream(root).map(x -> x * x).toArray());
        this.rotation = new Rotation<>(arithmetic);
        this.first = arithmetic.zeros();
        this.second = arithmetic.zeros();
    }

    /** Returns the distance, or NaN if the rotation does not settle. */
    public double to(M displacement) {
        double previous = arithmetic.norm(displacement);
        for (int count = 0; count < MAX_STEPS; count++) {
            arithmetic.scaleRows(root, displacement, first);
            arithmetic.transpose(first, second);
            rotation.step(count == 0, lambda, second, first);
            arithmetic.scaleRows(root, rotation.k, first);
            arithmetic.add(-1, displacement, first);
            double distance = arithmetic.norm(first);
            if (Math.abs(distance - previous) <= tolerance * distance) {
                return distance;
            }
            previous = distance;
        }
        return Double.NaN;
    }
}
