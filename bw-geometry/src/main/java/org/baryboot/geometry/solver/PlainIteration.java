package org.baryboot.geometry.solver;

import java.util.List;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;

/** Single steps of the paper's iteration, for those who study the iteration itself. */
public final class PlainIteration {
    private PlainIteration() {}

    /** Returns a root of the Euclidean mean, where the iteration starts. */
    public static Matrix start(List<Factor> factors, double[] weights) {
        return FixedPoint.euclideanStart(factors, weights);
    }

    /** Returns a root of the next iterate, given a root of this one. */
    public static Matrix step(List<Factor> factors, double[] weights, Matrix root) {
        Anchor anchor = new Anchor(factors, weights, root, ParallelLoop.sequential());
        return anchor.displaced(anchor.step);
    }
}
