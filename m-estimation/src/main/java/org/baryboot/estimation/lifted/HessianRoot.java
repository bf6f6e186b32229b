package org.baryboot.estimation.lifted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/**
 * One observation's Hessian as Σ rrᵀ, and its gradient as Σ c r plus a rest. Both are given in a frame whose mean Hessian is
 * the identity, so a pivot can be told from the noise of differences by its size, which its share of the diagonal would not show.
 */
final class HessianRoot {
    /** Below this share of its length, a root's coordinate may owe its sign to the noise. */
    private static final double CLEAR = 1e-3;

    final List<double[]> roots = new ArrayList<>();
    final List<Double> slopes = new ArrayList<>();
    final double[] rest;

    /** The length of the gradient. */
    final double steepness;

    /** The largest entry of the Hessian. */
    final double curvature;

    /** The largest entry that no root explains: none if the Hessian is symmetric and positive semi-definite. */
    final double misfit;

    /** Overwrites both derivatives. */
    HessianRoot(double[][] hessian, double[] gradient, double accuracy) {
        rest = gradient;
        steepness = Vectors.length(gradient);
        curvature = Rows.largestSize(hessian);
        for (Cholesky.Pivot pivot :
                Cholesky.pivoted(hessian, Vectors.filled(hessian.length, 1), accuracy * Math.max(1, curvature))) {
            double[] root = oriented(pivot.row());
            double slope = rest[pivot.index()] / root[pivot.index()];
            Vectors.add(-slope, root, rest);
            roots.add(root);
            slopes.add(slope);
        }
        misfit = Rows.largestSize(hessian);
    }

    /** In a regression with an intercept, this gives every row's residual its own sign, and so keeps their skewness. */
    private static double[] oriented(double[] root) {
        double least = CLEAR * Vectors.largestSize(root);
        double leading = Arrays.stream(root)
                .filter(value -> Math.abs(value) > least)
                .findFirst()
                .orElse(1);
        Vectors.scale(Math.signum(leading), root);
        return root;
    }
}
