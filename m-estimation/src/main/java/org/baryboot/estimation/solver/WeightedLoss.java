package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Hessian;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.Rows;

/** A model's loss and exact derivatives in a chart, and their means over the observations that have weight. */
final class WeightedLoss<P, X> {
    private final Model<P, X> model;
    private final Sample<X> sample;
    private final double[] weights;
    private final Chart<P> chart;

    private WeightedLoss(Model<P, X> model, Sample<X> sample, double[] weights, Chart<P> chart) {
        this.model = model;
        this.sample = sample;
        this.weights = weights;
        this.chart = chart;
    }

    /** Returns the loss in the space's own coordinates. */
    static <P, X> WeightedLoss<P, X> of(Model<P, X> model, Sample<X> sample, double[] weights) {
        return new WeightedLoss<>(
                model,
                sample,
                weights,
                new Chart.Flat<>(model.space(), new double[model.space().dimension()]));
    }

    WeightedLoss<P, X> with(double[] others) {
        return new WeightedLoss<>(model, sample, others, chart);
    }

    /** Returns the loss in the chart whose centre has these coordinates. */
    WeightedLoss<P, X> around(double[] coordinates) {
        return new WeightedLoss<>(model, sample, weights, Chart.at(model.space(), coordinates));
    }

    Chart<P> chart() {
        return chart;
    }

    /** Returns the coordinates to which the space moves; they are not numbers if it refuses. */
    double[] moved(double[] coordinates, double length, double[] direction) {
        ParameterSpace<P> space = model.space();
        if (!Chart.isCurved(space)) {
            return Vectors.plus(coordinates, length, direction);
        }
        try {
            return space.coordinates(space.move(space.point(coordinates), length, direction));
        } catch (InvalidInputException | NumericalException outside) {
            return Vectors.times(Double.NaN, coordinates);
        }
    }

    boolean hasGradient() {
        return model.gradient().isPresent();
    }

    boolean hasHessian() {
        return model.hessian().isPresent() && chart.keepsHessians();
    }

    double[] weights() {
        return weights;
    }

    Model<P, X> model() {
        return model;
    }

    int dimension() {
        return chart.centre().length;
    }

    int size() {
        return weights.length;
    }

    boolean hasWeight(int observation) {
        return weights[observation] != 0;
    }

    /** Returns each observation's loss by its index. A point that the space or the loss refuses has an infinite one. */
    IntToDoubleFunction losses(double[] point) {
        ToDoubleFunction<X> loss;
        try {
            loss = model.loss().preparedAt(chart.point(point));
        } catch (InvalidInputException | NumericalException outside) {
            return i -> Double.POSITIVE_INFINITY;
        }

        return i -> {
            try {
                return loss.applyAsDouble(sample.get(i));
            } catch (InvalidInputException outside) {
                return Double.POSITIVE_INFINITY;
            }
        };
    }

    double value(double[] point) {
        return mean(losses(point));
    }

    double magnitude(double[] point) {
        IntToDoubleFunction losses = losses(point);
        return meanSize(losses);
    }

    /** Returns the sum of the sizes of the weighted terms, as a weight may be negative. */
    double meanSize(IntToDoubleFunction terms) {
        return mean(i -> Math.copySign(terms.applyAsDouble(i), weights[i]));
    }

    /** Sums with Kahan's compensation, as differences of these means stand in for derivatives. */
    double mean(IntToDoubleFunction terms) {
        double sum = 0;
        double lost = 0;
        for (int i = 0; i < weights.length; i++) {
            if (hasWeight(i)) {
                double term = weights[i] * terms.applyAsDouble(i) - lost;
                double next = sum + term;
                lost = Double.isFinite(next) ? (next - sum) - term : 0;
                sum = next;
            }
        }
        return sum;
    }

    IntFunction<double[]> gradients(double[] point) {
        P parameter = chart.point(point);
        Function<X, double[]> gradient = model.gradient().orElseThrow().preparedAt(parameter);
        UnaryOperator<double[]> inChart = chart.gradientsAt(parameter);
        return i -> inChart.apply(sized(gradient.apply(sample.get(i)), model.hasLoss() ? "gradient" : "equations"));
    }

    Scores scores(IntFunction<double[]> gradients) {
        double[] mean = new double[dimension()];
        double[] meanSquare = new double[mean.length];
        for (int i = 0; i < weights.length; i++) {
            if (hasWeight(i)) {
                double[] gradient = gradients.apply(i);
                for (int j = 0; j < mean.length; j++) {
                    double term = weights[i] * gradient[j];
                    mean[j] += term;
                    meanSquare[j] += Math.abs(term * gradient[j]);
                }
            }
        }
        return new Scores(mean, meanSquare);
    }

    /** Returns the mean Hessian as an operator, which keeps that of every observation. */
    LinearOperator hessian(double[] point) {
        IntFunction<LinearOperator> hessians = hessians(point);
        int[] weighted = IntStream.range(0, size()).filter(this::hasWeight).toArray();
        List<LinearOperator> kept = Arrays.stream(weighted).mapToObj(hessians).toList();
        return vector -> {
            double[] sum = new double[vector.length];
            for (int k = 0; k < weighted.length; k++) {
                Vectors.add(weights[weighted[k]], sized(kept.get(k).apply(vector), "Hessian"), sum);
            }
            return sum;
        };
    }

    /** Returns the mean Hessian times each direction, keeping one observation's operator at a time. */
    double[][] hessianTimes(double[] point, double[][] directions) {
        IntFunction<LinearOperator> hessians = hessians(point);
        double[][] products = new double[directions.length][dimension()];
        for (int i = 0; i < weights.length; i++) {
            if (hasWeight(i)) {
                LinearOperator hessian = hessians.apply(i);
                for (int k = 0; k < directions.length; k++) {
                    Vectors.add(weights[i], sized(hessian.apply(directions[k]), "Hessian"), products[k]);
                }
            }
        }
        return products;
    }

    /** Returns the mean Hessian's columns, as rows. */
    double[][] hessianColumns(double[] point) {
        return hessianTimes(point, Rows.identity(point.length));
    }

    IntFunction<LinearOperator> hessians(double[] point) {
        Hessian<P, X> hessian = model.hessian().orElseThrow();
        P parameter = chart.point(point);
        return i -> hessian.at(parameter, sample.get(i));
    }

    private double[] sized(double[] vector, String source) {
        if (vector.length != model.space().dimension()) {
            throw new InvalidInputException("The estimator's " + source + " returned " + vector.length
                    + " numbers, but its parameter has " + model.space().dimension() + " coordinates.");
        }
        return vector;
    }
}
