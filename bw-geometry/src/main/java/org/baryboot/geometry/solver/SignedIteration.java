package org.baryboot.geometry.solver;

import java.util.List;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.geometry.linalg.Decompositions;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;

/** The paper's plain iteration X ← Σ wᵢ Yᵢ with weights of either sign. It has no theorem then, so it checks itself. */
final class SignedIteration {
    private static final int MOST_ROUNDS = 500;

    /** An iteration that takes longer than this to halve its step would never arrive. */
    private static final int PATIENCE = 40;

    private static final double ACCURACY = 1e-11;

    /** Steps that stop shrinking below this share of the root have reached the rounding of the decompositions. */
    private static final double WORST_FLOOR = 1e-7;

    private SignedIteration() {}

    /** Returns a root of the stationary point, from a root near it. */
    static Matrix solve(List<Factor> factors, double[] weights, Matrix start, ParallelLoop loop) {
        Matrix root = start;
        double previous = Double.POSITIVE_INFINITY;
        double toBeat = Double.POSITIVE_INFINITY;
        int deadline = PATIENCE;
        for (int round = 0; round < Math.min(MOST_ROUNDS, deadline); round++) {
            Anchor anchor = new Anchor(factors, weights, root, loop);
            double step = anchor.step.norm() / root.norm();

            // Near a singular matrix the step is small too, though T is not I.
            if ((step <= ACCURACY || (step >= previous && step <= WORST_FLOOR)) && isStationary(anchor)) {
                return anchor.displaced(anchor.step);
            }
            if (step <= toBeat) {
                toBeat = step / 2;
                deadline = round + PATIENCE;
            }
            previous = step;
            root = anchor.displaced(anchor.step.times(safeLength(anchor)));
            if (!(anchor.conditionNumber() < 1e8)) {
                break;
            }
        }
        throw new NumericalException(
                        NumericalException.Reason.NOT_CONVERGED,
                        "There is no positive definite mean for these weights: the negative ones take away more variance than the others give.")
                .withRemedies(new Remedy.Action("choose covariates nearer to the middle of the data"));
    }

    /** Returns T − I for the mean transport map T, since the step is (T − I)X₀. */
    private static Matrix strain(Anchor anchor) {
        Matrix change = anchor.step.scaleColumns(anchor.root.pseudoInverse().values());
        return change.plus(1, change.transpose()).times(0.5);
    }

    /** Where T is far from positive, only part of the step stays inside. */
    private static double safeLength(Anchor anchor) {
        double lowest = Decompositions.eigen(strain(anchor)).smallest();
        return lowest < -0.5 ? -0.5 / lowest : 1;
    }

    private static boolean isStationary(Anchor anchor) {
        return strain(anchor).largestMagnitude() < 1e-4;
    }
}
