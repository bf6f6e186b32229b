package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.baryboot.api.Estimator;
import org.baryboot.api.Gradient;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.Solver;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.solver.Solvers;

/** An estimator's model of one sample, with its solver. Whatever the plugin returns is checked here. */
public final class CheckedModel<P, X> {
    private final Estimator<P, X> estimator;
    private final Sample<X> sample;
    private final Model<P, X> model;
    private final Solver<P> solver;
    private final ParallelLoop loop;

    CheckedModel(Estimator<P, X> estimator, Sample<X> sample, ParallelLoop loop) {
        this.estimator = estimator;
        this.sample = sample;
        this.loop = loop;
        model = estimator.model(sample);
        solver = Solvers.of(model, sample);
    }

    public Model<P, X> model() {
        return model;
    }

    /** Returns the estimate for other weights, which are not negative and sum to 1. */
    public P estimateFor(double[] weights) {
        P estimate = solver.solve(weights, loop).estimate();
        coordinates(estimate);
        return estimate;
    }

    public Sample<X> sample() {
        return sample;
    }

    ParameterSpace<P> space() {
        return model.space();
    }

    ParallelLoop loop() {
        return loop;
    }

    Optional<String> estimateName() {
        return estimator.estimateName();
    }

    Optional<String> robustAlternative() {
        return estimator.robustAlternative();
    }

    List<Fact> facts(P estimate) {
        return List.copyOf(estimator.facts(sample, estimate));
    }

    public boolean offersObserved() {
        return estimator.observed(sample).isPresent();
    }

    boolean isSmooth() {
        return model.isSmooth();
    }

    ShippedFit<P, X> ship(FittedModel<P> fit) {
        return new ShippedFit<>(estimator, sample, fit);
    }

    Solution<P> solve() {
        Solution<P> solution = solver.solve(sample.weights(), loop);
        coordinates(solution.estimate());
        return solution;
    }

    double[] coordinates(P estimate) {
        return checkedFinite(space().coordinates(estimate), "The estimator returned an estimate that is not finite.");
    }

    public static double[] checkedFinite(double[] values, String complaint) {
        if (!Vectors.isFinite(values)) {
            throw notFinite(complaint);
        }
        return values;
    }

    public static double checkedDistance(double distance) {
        if (!Double.isFinite(distance) || distance < 0) {
            throw notFinite("The estimator returned the distance " + distance + ".");
        }
        return distance;
    }

    /** Returns influence values that are finite, with zeros for the observations without weight. */
    double[][] checkedInfluence(Optional<double[][]> influence, double[] weights) {
        double[][] rows = influence
                .orElseThrow(() -> new InvalidInputException("This estimator has no Hessian, and so no influence"
                        + " values. Sandwich standard errors, BCa intervals and the methods linear, asymptotic and"
                        + " calibrated need them; use the method refit with percentile, basic or normal intervals."))
                .clone();
        if (rows.length != weights.length) {
            throw new InvalidInputException("The estimator returned " + rows.length + " influence values for "
                    + weights.length + " observations; it must return one for each.");
        }
        double[] zero = new double[space().dimension()];
        for (int i = 0; i < rows.length; i++) {
            if (weights[i] == 0) {
                rows[i] = zero;
            } else if (rows[i].length != zero.length) {
                throw new InvalidInputException("The estimator's influence value of " + sample.name(i) + " has "
                        + rows[i].length + " coordinates; the parameter has " + zero.length + ".");
            } else if (!Vectors.isFinite(rows[i])) {
                throw notFinite("The influence value of " + sample.name(i) + " is not finite.");
            }
        }
        return rows;
    }

    /** Returns √(Σ wᵢ ‖∇ℓ(θ, xᵢ)‖²), if the model has a gradient. */
    OptionalDouble gradientSpread(P estimate) {
        Optional<Gradient<P, X>> gradient = model.gradient();
        if (gradient.isEmpty()) {
            return OptionalDouble.empty();
        }
        double[] terms = sample.weights();
        loop.forEach(terms.length, i -> {
            if (terms[i] > 0) {
                double[] score = gradient.get().at(estimate, sample.get(i));
                terms[i] *= Vectors.dot(score, score);
            }
        });
        checkedFinite(terms, "The gradient at the estimate is not finite.");
        return OptionalDouble.of(Math.sqrt(Arrays.stream(terms).sum()));
    }

    /**
     * Returns for a regression the columns of its coefficients, each row scaled by the root of its weight and of the
     * loss's curvature there. Their cross product is the mean Hessian.
     */
    Optional<double[][]> weightedDesign(P estimate) {
        List<String> names = space().entryNames();
        if (!(sample.get(0) instanceof RegressionRow first)
                || !model.hasLoss()
                || names.size() != space().dimension()
                || !first.predictors().columns().containsAll(names)
                || !Arrays.equals(space().entries(estimate), space().coordinates(estimate))) {
            return Optional.empty();
        }
        int[] places =
                names.stream().mapToInt(first.predictors().columns()::indexOf).toArray();
        double[] weights = sample.weights();
        double[][] columns = new double[places.length][weights.length];
        loop.forEach(weights.length, i -> {
            double[] x = Arrays.stream(places)
                    .mapToDouble(((RegressionRow) sample.get(i)).predictors()::get)
                    .toArray();
            double root = weights[i] == 0 ? 0 : Math.sqrt(weights[i] * curvature(estimate, i, x));
            for (int j = 0; j < x.length; j++) {
                columns[j][i] = root * x[j];
            }
        });
        return Optional.of(columns);
    }

    /** Without an exact Hessian all rows count alike, as in least squares. */
    private double curvature(P estimate, int observation, double[] x) {
        double square = Vectors.dot(x, x);
        return square == 0
                ? 0
                : model.hessian()
                        .map(hessian -> Math.max(
                                0,
                                Vectors.dot(
                                                x,
                                                hessian.at(estimate, sample.get(observation))
                                                        .apply(Vectors.times(1 / square, x)))
                                        / square))
                        .orElse(1.0);
    }

    private static NumericalException notFinite(String message) {
        return new NumericalException(NumericalException.Reason.NOT_FINITE, message);
    }
}
