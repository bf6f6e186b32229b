package org.baryboot.estimation.classical.linear;

import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.parts.HuberLoss;
import org.baryboot.estimation.classical.parts.Ranking;
import org.baryboot.estimation.solver.Newton;

/** Huber's regression, with the scale that equals the robust scale of its own residuals unless one is given. */
public record HuberRegression(double k, OptionalDouble scale) implements LinearEstimator {
    /** The median of a normal variable's absolute value, rounded as in R's {@code rlm}. */
    private static final double NORMAL_MEDIAN = 0.6745;

    private static final double SCALE_ACCURACY = 1e-11;
    private static final int MOST_FITS = 200;

    /** Residuals this small beside the responses are rounding errors. */
    private static final double EXACT_FIT = 1e-13;

    @Override
    public Model<double[], RegressionRow> model(Sample<RegressionRow> sample, String offset) {
        OrthonormalDesign design = new OrthonormalDesign(sample, offset);
        return LinearFit.model(design, new HuberLoss(k, scale.orElseGet(() -> ownScale(design, sample.weights()))));
    }

    private double ownScale(OrthonormalDesign design, double[] weights) {
        double[] coefficients = design.project(Family.NORMAL, weights);
        double size = Ranking.medianDistance(design.responses, 0, weights);
        double first = residualScale(design, coefficients, weights);
        double least = EXACT_FIT
                * (size > 0
                        ? size
                        : Arrays.stream(design.responses).map(Math::abs).max().orElseThrow());
        UnivariateFunction excess = scale -> {
            if (scale <= least) {
                throw new InvalidInputException(
                                "The regression fits half of the rows or more exactly, so the robust scale of its residuals is 0.")
                        .withRemedies(new Remedy.Action("use least squares"), HuberLoss.GIVE_SCALE);
            }
            DesignObjective objective = new DesignObjective(design, new HuberLoss(k, scale), weights);
            // Each fit starts from the one before.
            System.arraycopy(Newton.anyMinimiser(objective, coefficients), 0, coefficients, 0, coefficients.length);
            return residualScale(design, coefficients, weights) / scale - 1;
        };
        double near = first;
        boolean rising = excess.value(near) > 0;
        double factor = rising ? 2 : 0.5;
        while ((excess.value(near * factor) > 0) == rising) {
            near *= factor;
        }
        return new BrentSolver(SCALE_ACCURACY, 0, SCALE_ACCURACY)
                .solve(MOST_FITS, excess, Math.min(near, near * factor), Math.max(near, near * factor));
    }

    private static double residualScale(OrthonormalDesign design, double[] coefficients, double[] weights) {
        return Ranking.medianDistance(design.residuals(coefficients), 0, weights) / NORMAL_MEDIAN;
    }
}
