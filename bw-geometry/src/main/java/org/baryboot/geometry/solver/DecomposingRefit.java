package org.baryboot.geometry.solver;

import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.linalg.CommonRange;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.linalg.Matrix;

/** Solves each replicate with the {@link FixedPoint} iteration. It copes with any weights, and is slow. */
final class DecomposingRefit implements RootRefit {
    /** The share of the tolerance given to the estimated error, which a slow mode can hide from. */
    private static final double SAFETY = 0.02;

    private final WeightedFactors fitted;
    private final Factor centre;
    private final double tolerance;
    private final boolean accelerated;
    private Matrix root;

    DecomposingRefit(WeightedFactors fitted, Matrix centre, double tolerance, boolean accelerated) {
        this.fitted = fitted;
        this.centre = new Factor(centre, centre.size(), false);
        this.tolerance = tolerance;
        this.accelerated = accelerated;
        this.root = centre;
    }

    @Override
    public double solve(double[] weights) {
        root = barycenterRoot(weights);
        double distance = centre.distanceTo(root);
        // Nearer than the fit itself is known, the two are the same point.
        return distance <= 10 * BarycenterSolution.ACCURACY * root.norm() ? 0 : distance;
    }

    private Matrix barycenterRoot(double[] weights) {
        if (IntStream.range(0, weights.length)
                .allMatch(i -> weights[i] == 0 || fitted.factors.get(i).rank() == 0)) {
            return Matrix.zeros(centre.size());
        }
        WeightedFactors problem = new WeightedFactors(fitted.factors, weights, fitted.precision);
        CommonRange range = problem.range;
        if (problem.factors.size() == 1) {
            return fitted.factors.get(problem.indices[0]).root();
        }
        FixedPoint.Result result = problem.solve(
                range.isWholeSpace() ? centre.root() : null,
                candidate -> SAFETY * tolerance * centre.distanceTo(range.liftRoot(candidate)),
                accelerated,
                ParallelLoop.sequential());
        return range.liftRoot(result.next());
    }

    @Override
    public Matrix root() {
        return root;
    }
}
