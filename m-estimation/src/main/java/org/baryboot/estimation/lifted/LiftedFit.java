package org.baryboot.estimation.lifted;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;

/**
 * The solution of a {@link LiftedModel}, as the working regression that has the same estimate and the same sandwich. Each
 * root r of an observation's Hessian gives a row, with the design z ⊗ r and the response r · θ(z) less the gradient's
 * coordinate along r. For least squares these are the observations themselves.
 */
final class LiftedFit {
    /** What the roots may leave of the Hessians on average. Differences across a kink leave a little. */
    static final double HARMLESS_MISFIT = 1e-3;

    /** The curvature lent to a direction in which a loss is straight, as Huber's is for an outlier, so that a row can carry its gradient. */
    private static final double LENT_CURVATURE = 1e-6;

    /** An observation that bends the loss this many times as much as the whole pooled sample did sits in a corner. */
    private static final double CORNER = 1e4;

    /**
     * @param owner the row of the covariates' design from which it stems
     * @param isLent whether its curvature is only lent, which makes its residual huge
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record WorkingRow(int owner, double[] root, double response, boolean isLent) {}

    final LiftedModel<?, ?> model;
    final List<WorkingRow> rows = new ArrayList<>();
    private final double[] coefficients;

    /** Fits, or throws one of {@link Unfitted}. */
    LiftedFit(LiftedModel<?, ?> model, ParallelLoop loop) {
        this.model = model;
        coefficients = solve(model, loop);
        HessianRoot[] roots = new HessianRoot[model.design.rows()];
        loop.forEach(roots.length, row -> roots[row] = model.root(model.place(coefficients, row), row));
        double misfit = 0;
        double meanSquare = 0;
        for (int row = 0; row < roots.length; row++) {
            if (model.weight(row) * roots[row].curvature > CORNER) {
                throw Unfitted.corner();
            }
            misfit += model.weight(row) * roots[row].misfit;
            meanSquare += model.weight(row) * roots[row].steepness * roots[row].steepness;
        }
        if (!(misfit <= HARMLESS_MISFIT)) {
            throw Unfitted.indefinite();
        }
        for (int row = 0; row < roots.length; row++) {
            add(row, roots[row], model.frame.accuracy() * Math.max(Math.sqrt(meanSquare), roots[row].steepness));
        }
    }

    private static double[] solve(LiftedModel<?, ?> model, ParallelLoop loop) {
        Solution<double[]> solution;
        try {
            solution = model.solve(loop);
        } catch (NumericalException failure) {
            throw Unfitted.after(failure);
        }
        // The generic solver warns of nothing else.
        if (!solution.warnings().isEmpty()) {
            throw Unfitted.corner();
        }
        return solution.estimate();
    }

    private void add(int owner, HessianRoot own, double noise) {
        double[] shift = Vectors.minus(model.place(coefficients, owner), model.pooled);
        for (int k = 0; k < own.roots.size(); k++) {
            double[] root = own.roots.get(k);
            rows.add(new WorkingRow(owner, root, Vectors.dot(root, shift) - own.slopes.get(k), false));
        }
        double rest = Vectors.length(own.rest);
        if (rest > noise) {
            double length = Math.sqrt(LENT_CURVATURE);
            double[] root = Vectors.times(length / rest, own.rest);
            rows.add(new WorkingRow(owner, root, Vectors.dot(root, shift) - rest / length, true));
        } else if (own.roots.isEmpty()) {
            // Every cluster keeps its place, and so its sign in each draw.
            rows.add(new WorkingRow(owner, new double[shift.length], 0, false));
        }
    }

    /** Returns whether each observation has one residual, which could as well be another's. */
    boolean hasPlainResiduals() {
        return rows.size() == model.design.rows() && rows.stream().noneMatch(WorkingRow::isLent);
    }

    /** Returns the factor that brings a lent row's squared residual to what it would be at a row's usual curvature. */
    double lentShrinkage() {
        return LENT_CURVATURE * rows.size() / model.design.rows() / model.frame.dimension();
    }

    /** Returns the coordinates of Σ wᵢ θ(zᵢ), which is θ(z) for the weights that least squares gives to z. */
    double[] mean(double[] weights) {
        double[] shift = new double[model.pooled.length];
        IntStream.range(0, model.design.rows())
                .forEach(row -> Vectors.add(
                        weights[model.design.observation(row)],
                        Vectors.minus(model.place(coefficients, row), model.pooled),
                        shift));
        return model.frame.coordinates(Vectors.plus(model.pooled, 1, shift));
    }
}
