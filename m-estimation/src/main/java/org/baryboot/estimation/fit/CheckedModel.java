package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.Precision;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.Solver;
import org.baryboot.api.description.Fact;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.baryboot.estimation.solver.Solvers;

/** An estimator's model of one sample, with its solver. Whatever the plugin returns is checked here. */
public final class CheckedModel<P, X> {
    private static final double SAME_LOSS = 1e-12;

    private final Recipe<P, X> recipe;
    private final Sample<X> sample;
    private final Model<P, X> model;
    private final Solver<P> solver;
    private final ParallelLoop loop;

    CheckedModel(Recipe<P, X> recipe, ParallelLoop loop) {
        this.recipe = recipe;
        this.loop = loop;
        sample = recipe.sample();
        model = recipe.model();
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

    Recipe<P, X> recipe() {
        return recipe;
    }

    /** Returns what the estimator tells of an estimate for other weights. */
    public List<Fact> facts(P estimate, double[] weights) {
        return recipe.estimator().facts(sample.withWeights(weights), estimate);
    }

    List<Fact> facts(P estimate) {
        return List.copyOf(recipe.estimator().facts(sample, estimate));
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
        Arrays.setAll(rows, i -> weights[i] == 0 ? zero : checkedRow(rows[i], "influence value", i));
        return rows;
    }

    /** Returns √(Σ wᵢ ‖∇ℓ(θ, xᵢ)‖²), if the model has a gradient. */
    OptionalDouble gradientSpread(P estimate) {
        Optional<Function<X, double[]>> gradient = model.gradient().map(own -> own.preparedAt(estimate));
        if (gradient.isEmpty()) {
            return OptionalDouble.empty();
        }
        double[] terms = sample.weights();
        loop.forEach(terms.length, i -> {
            if (terms[i] > 0) {
                double[] score = gradient.get().apply(sample.get(i));
                terms[i] *= Vectors.dot(score, score);
            }
        });
        checkedFinite(terms, "The gradient at the estimate is not finite.");
        return OptionalDouble.of(Math.sqrt(Arrays.stream(terms).sum()));
    }

    /** Returns the row of the declared design for each observation that has weight. */
    Optional<double[][][]> design(P estimate) {
        double[] weights = sample.weights();
        return model.design()
                .map(design -> IntStream.range(0, weights.length)
                        .mapToObj(i -> weights[i] == 0
                                ? new double[0][]
                                : new double[][] {
                                    checkedRow(design.apply(estimate, sample.get(i)), "row of the design", i)
                                })
                        .toArray(double[][][]::new));
    }

    /** Returns each observation's gradient, if the model has one. */
    Optional<double[][]> gradients(P estimate) {
        return model.gradient()
                .map(gradient -> sample.observations().stream()
                        .map(gradient.preparedAt(estimate))
                        .toArray(double[][]::new));
    }

    double[] checkedRow(double[] row, String what, int observation) {
        if (row.length != space().dimension()) {
            throw new InvalidInputException("The estimator's " + what + " of " + sample.name(observation) + " has "
                    + row.length + " coordinates; the parameter has " + space().dimension() + ".");
        }
        if (!Vectors.isFinite(row)) {
            throw notFinite("The " + what + " of " + sample.name(observation) + " is not finite.");
        }
        return row;
    }

    /** Returns the point with the opposite coordinates, if it is another to the space and the same to every observation's loss. */
    Optional<P> twin(P point) {
        if (!model.hasLoss() || !Overrides.has(space(), "tangent")) {
            return Optional.empty();
        }
        double[] weights = sample.weights();
        return Attempt.of(() -> {
                    P mirrored = space().point(Vectors.times(-1, space().coordinates(point)));
                    ToDoubleFunction<X> here = model.loss().preparedAt(point);
                    ToDoubleFunction<X> there = model.loss().preparedAt(mirrored);
                    return Optional.of(mirrored)
                            .filter(other -> space().distance(point, other) > 0
                                    && IntStream.range(0, weights.length)
                                            .filter(i -> weights[i] > 0)
                                            .mapToObj(sample::get)
                                            .allMatch(x -> Precision.equalsWithRelativeTolerance(
                                                    here.applyAsDouble(x), there.applyAsDouble(x), SAME_LOSS)));
                })
                .value()
                .flatMap(Function.identity());
    }

    private static NumericalException notFinite(String message) {
        return new NumericalException(NumericalException.Reason.NOT_FINITE, message);
    }
}
