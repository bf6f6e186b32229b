package org.baryboot.estimation.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.Gradient;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.solver.HessianFrame;
import org.baryboot.estimation.solver.Solvers;

/**
 * An estimator's model in which the parameter of row i is Σₐ zᵢₐ γₐ. The z are a design's orthonormal columns and the γ are places
 * in a {@link HessianFrame}, so the Hessian is near the identity whatever the units and origins.
 */
final class LiftedModel<P, X> {
    private final Model<P, X> model;
    private final Sample<X> sample;
    final TermDesign design;
    final HessianFrame<P, X> frame;

    /** The place of the pooled estimate. */
    final double[] pooled;

    private LiftedModel(CheckedModel<P, X> checked, TermDesign design, HessianFrame<P, X> frame, double[] pooled) {
        model = checked.model();
        sample = checked.sample();
        this.design = design;
        this.frame = frame;
        this.pooled = frame.place(pooled);
    }

    /** Returns nothing unless the observations vary in every direction, and their mean Hessian is definite. */
    static <P, X> Optional<LiftedModel<P, ?>> of(FittedModel<P> fit, CheckedModel<P, X> checked, TermDesign design) {
        double[] pooled = fit.coordinates(fit.estimate());
        return spreads(fit.influence(), fit.sample().weights())
                .flatMap(spreads -> HessianFrame.at(checked.model(), checked.sample(), pooled, spreads))
                .map(frame -> new LiftedModel<>(checked, design, frame, pooled));
    }

    /** Returns the lower triangle L for which LᵀL is the covariance of the influence values. */
    private static Optional<double[][]> spreads(double[][] influence, double[] weights) {
        double[][] columns = Rows.transposed(influence);
        int last = columns.length - 1;
        GramSchmidt reversed = new GramSchmidt(
                IntStream.rangeClosed(0, last).mapToObj(j -> columns[last - j]).toArray(double[][]::new), weights);
        if (reversed.dependent().isPresent()) {
            return Optional.empty();
        }
        double[][] lower = new double[columns.length][columns.length];
        for (int j = 0; j <= last; j++) {
            double[] column = reversed.orthonormal(Vectors.axis(columns.length, last - j));
            for (int k = j; k <= last; k++) {
                lower[k][j] = column[last - k];
            }
        }
        return Optional.of(lower);
    }

    /** Returns a row's covariates, as columns with the mean square 1 of which the first is the intercept. */
    static double[] covariates(TermDesign design, int row) {
        return Vectors.times(Math.sqrt(design.rows()) / design.root(row), design.basis(row));
    }

    /** Returns z ⊗ v. */
    static double[] product(double[] covariates, double[] vector) {
        double[] product = new double[covariates.length * vector.length];
        for (int a = 0, at = 0; a < covariates.length; a++) {
            for (double value : vector) {
                product[at++] = covariates[a] * value;
            }
        }
        return product;
    }

    /** Returns the place that the coefficients give a row. */
    double[] place(double[] coefficients, int row) {
        return combined(covariates(design, row), coefficients);
    }

    private double[] combined(double[] covariates, double[] coefficients) {
        double[] place = new double[pooled.length];
        for (int a = 0, at = 0; a < covariates.length; a++) {
            for (int j = 0; j < place.length; j++) {
                place[j] += covariates[a] * coefficients[at++];
            }
        }
        return place;
    }

    /** Returns a row's share of all weight. */
    double weight(int row) {
        return design.root(row) * design.root(row) / design.rows();
    }

    HessianRoot root(double[] place, int row) {
        return new HessianRoot(
                frame.hessian(place, observation(row)), frame.gradient(place, observation(row)), frame.accuracy());
    }

    /** Solves from the pooled estimate without any effect. */
    Solution<double[]> solve(ParallelLoop loop) {
        double[] weights =
                IntStream.range(0, design.rows()).mapToDouble(this::weight).toArray();
        Sample<Integer> rows =
                Sample.of(IntStream.range(0, design.rows()).boxed().toList());
        return Solvers.of(lifted(), rows).solve(weights, loop);
    }

    /** It has the parts that the estimator's model has, so the solver knows which derivatives are exact. */
    private Model<double[], Integer> lifted() {
        int count = design.columns() * pooled.length;
        List<String> names = IntStream.range(0, count).mapToObj(String::valueOf).toList();
        ParameterSpace<double[]> space = ParameterSpace.euclidean(names);
        Gradient<double[], Integer> gradient = (coefficients, row) ->
                product(covariates(design, row), frame.gradient(place(coefficients, row), observation(row)));
        Model<double[], Integer> lifted =
                model.hasLoss() ? Model.of(space, this::loss) : Model.ofEquations(space, gradient);
        lifted = model.gradient().isPresent() ? lifted.withGradient(gradient) : lifted;
        lifted = model.hessian().isPresent() ? lifted.withHessian(this::hessian) : lifted;
        return lifted.withStart(Arrays.copyOf(pooled, count));
    }

    private double loss(double[] coefficients, int row) {
        P point;
        try {
            point = model.space().point(frame.coordinates(place(coefficients, row)));
        } catch (NumericalException outside) {
            return Double.POSITIVE_INFINITY;
        }
        return model.loss().at(point, observation(row));
    }

    private LinearOperator hessian(double[] coefficients, int row) {
        double[] covariates = covariates(design, row);
        double[][] columns = frame.hessian(combined(covariates, coefficients), observation(row));
        return vector -> product(covariates, Vectors.combination(combined(covariates, vector), columns));
    }

    private X observation(int row) {
        return sample.get(design.observation(row));
    }
}
