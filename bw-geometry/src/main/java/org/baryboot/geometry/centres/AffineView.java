package org.baryboot.geometry.centres;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Remedy;
import org.baryboot.geometry.MatrixFunctions;

/**
 * A sample after the congruence that makes one candidate the identity. A step X from there reaches exp X at the distance
 * ‖X‖, and the mean is where the weighted logarithms cancel. Steps are arrays of coordinates.
 */
final class AffineView {
    private static final int MOST_STEPS = 1000;

    private final ParameterSpace<HermitianMatrix> space;
    private final HermitianMatrix root;
    private final List<HermitianMatrix> whitened;
    private final double[][] logs;
    private final List<UnaryOperator<HermitianMatrix>> hessians;

    AffineView(
            ParameterSpace<HermitianMatrix> space,
            List<HermitianMatrix> matrices,
            HermitianMatrix candidate,
            ParallelLoop loop) {
        this.space = space;
        root = MatrixFunctions.sqrt(candidate);
        HermitianMatrix inverseRoot = MatrixFunctions.power(candidate, -0.5);
        whitened = new ArrayList<>(matrices);
        logs = new double[matrices.size()][];
        hessians = new ArrayList<>(Collections.nCopies(matrices.size(), UnaryOperator.identity()));
        loop.forEach(logs.length, i -> {
            whitened.set(i, MatrixFunctions.congruence(inverseRoot, matrices.get(i)));
            HermitianMatrix log = log(whitened.get(i));
            logs[i] = space.coordinates(log);
            hessians.set(
                    i, MatrixFunctions.multiplier(log, (a, b) -> a == b ? 1 : (a - b) / 2 / Math.tanh((a - b) / 2)));
        });
    }

    private static HermitianMatrix log(HermitianMatrix ratio) {
        try {
            return MatrixFunctions.log(ratio);
        } catch (InvalidInputException lostInRounding) {
            throw notConverged();
        }
    }

    static NumericalException notConverged() {
        return new NumericalException(
                        NumericalException.Reason.NOT_CONVERGED,
                        "The affine-invariant mean did not converge. The matrices are close to singular, or the weights too negative.")
                .withRemedies(new Remedy.SetOption("shrinkage", "0.01", "to regularise all the matrices"));
    }

    double[] log(int observation) {
        return logs[observation];
    }

    /** Returns the weighted mean of the logarithms as seen from the end of a step, carried back along it. */
    double[] pullAt(double[] step, double[] weights) {
        HermitianMatrix back = MatrixFunctions.exp(space.point(Linear.multiple(-0.5, step)));
        return Linear.sum(weights, i -> space.coordinates(log(MatrixFunctions.congruence(back, whitened.get(i)))));
    }

    /** Returns half the weighted Hessian. For weights that are not negative, its eigenvalues are 1 or more. */
    LinearOperator hessian(double[] weights) {
        return step -> {
            HermitianMatrix matrix = space.point(step);
            return Linear.sum(weights, i -> space.coordinates(hessians.get(i).apply(matrix)));
        };
    }

    /** Solves by steepest descent, which is quick for so well conditioned a matrix. */
    static double[] solve(LinearOperator hessian, double[] pull, double accuracy) {
        double[] step = new double[pull.length];
        double[] rest = pull;
        for (int count = 0; Linear.norm(rest) > accuracy * Linear.norm(pull); count++) {
            double[] image = hessian.apply(rest);
            double length = Linear.inner(rest, rest) / Linear.inner(rest, image);
            if (!(length > 0) || count == MOST_STEPS) {
                throw notConverged();
            }
            step = Linear.mix(1, step, length, rest);
            rest = Linear.mix(1, rest, -length, image);
        }
        return Linear.mix(1, step, 1, rest);
    }

    /** Returns the end of a step, before the congruence. */
    HermitianMatrix end(double[] step) {
        return MatrixFunctions.congruence(root, MatrixFunctions.exp(space.point(step)));
    }

    /** Returns the velocity of a step, before the congruence. */
    HermitianMatrix velocity(double[] step) {
        return MatrixFunctions.congruence(root, space.point(step));
    }
}
