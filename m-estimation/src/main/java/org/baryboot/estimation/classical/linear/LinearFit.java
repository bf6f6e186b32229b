package org.baryboot.estimation.classical.linear;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.classical.parts.RowLoss;
import org.baryboot.estimation.classical.parts.VectorSolution;
import org.baryboot.estimation.solver.Curvature;
import org.baryboot.estimation.solver.Newton;

/** A fitted regression: any loss of a linear predictor. */
public final class LinearFit extends VectorSolution {
    private final OrthonormalDesign design;
    private final RowLoss loss;
    private final double[] weights;
    private final double[] gamma;
    private final ParallelLoop loop;

    private LinearFit(OrthonormalDesign design, RowLoss loss, double[] weights, Newton.Minimum fit, ParallelLoop loop) {
        super(design.space, design.coefficients(fit.point()), fit.iterations(), List.of());
        this.design = design;
        this.loss = loss;
        this.weights = weights;
        this.gamma = fit.point();
        this.loop = loop;
    }

    public static Model<double[], RegressionRow> model(OrthonormalDesign design, RowLoss loss) {
        double[] start = design.project(loss, design.sample.weights());
        return Model.<double[], RegressionRow>of(
                        design.space,
                        (beta, row) -> terms(design, loss, beta, row).value())
                .withGradient((beta, row) -> design.predictors
                        .of(row)
                        .times(terms(design, loss, beta, row).slope()))
                .withHessian((beta, row) -> {
                    double bend = terms(design, loss, beta, row).bend();
                    Row x = design.predictors.of(row);
                    return vector -> x.times(bend * x.dot(vector));
                })
                .withDesign((beta, row) -> design.predictors
                        .of(row)
                        .times(Math.sqrt(terms(design, loss, beta, row).bend())))
                .withSolver((weights, loop) -> {
                    double[] kept = weights.clone();
                    try {
                        return solve(design, loss, kept, start, loop);
                    } catch (NumericalException failure) {
                        return retry(
                                failure, design, kept, own -> solve(own, loss, kept, own.project(loss, kept), loop));
                    }
                });
    }

    private static RowLoss.Terms terms(OrthonormalDesign design, RowLoss loss, double[] beta, RegressionRow row) {
        return loss.at(design.predictors.of(row).dot(beta) + design.predictors.offset(row), row.response());
    }

    private static LinearFit solve(
            OrthonormalDesign design, RowLoss loss, double[] weights, double[] start, ParallelLoop loop) {
        return new LinearFit(
                design, loss, weights, Newton.minimise(new DesignObjective(design, loss, weights), start), loop);
    }

    /**
     * Weights that drop a far outlier make the shared design look singular. One made for these weights tells that from
     * real collinearity, and names the column. It is as large as the data, so threads take turns.
     */
    private static <T> T retry(
            NumericalException failure,
            OrthonormalDesign shared,
            double[] weights,
            Function<OrthonormalDesign, T> solve) {
        if (failure.reason() != NumericalException.Reason.SINGULAR_HESSIAN) {
            throw failure;
        }
        synchronized (shared) {
            return solve.apply(new OrthonormalDesign(shared.sample, shared.predictors, weights));
        }
    }

    @Override
    protected double[] refit(double[] replicate, double tolerance) {
        DesignObjective objective = new DesignObjective(design, loss, replicate);
        try {
            return design.coefficients(
                    loss == Family.NORMAL ? objective.afterOneStep(gamma) : Newton.refit(objective, gamma, tolerance));
        } catch (NumericalException failure) {
            // With a design of full rank, only Huber's loss can be flat, on a bounded set. Whole weights often cause
            // such ties, and any point of the set is as good a replicate as another.
            return retry(
                    failure,
                    design,
                    replicate,
                    own -> own.coefficients(Newton.anyMinimiser(
                            new DesignObjective(own, loss, replicate), own.project(loss, replicate))));
        }
    }

    @Override
    public Optional<double[][]> influence() {
        Curvature curvature = new DesignObjective(design, loss, weights).curvature(gamma);
        double[][] responsesToAxes = new double[gamma.length][];
        Arrays.setAll(responsesToAxes, j -> design.coefficients(curvature.newtonStep(Vectors.axis(gamma.length, j))));
        double[][] rows = new double[weights.length][];
        loop.forEach(rows.length, i -> {
            double[] row = design.row(i);
            double slope = loss.at(Vectors.dot(row, gamma) + design.offsets[i], design.responses[i])
                    .slope();
            rows[i] = Vectors.combination(Vectors.times(slope, row), responsesToAxes);
        });
        return Optional.of(rows);
    }
}
