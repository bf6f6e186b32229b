package org.baryboot.estimation.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.StreamedRows;
import org.baryboot.estimation.fit.CheckedModel;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.solver.Solvers;

/**
 * Tells whether first order is exact, as for a mean: all observations share one Hessian, and it is the same everywhere. Equal
 * Hessians at the estimate are not enough, as the logarithm of a mean has them too. It probes along one line of no special
 * direction, and forms no matrix.
 */
final class Linearity {
    private static final double TOLERANCE = 1e-9;
    private static final double GOLDEN_ANGLE = 2.399963229728653;

    private Linearity() {}

    static <P> boolean holds(FittedModel<P> fit) {
        if (!Solvers.isFlat(fit.space()) || !fit.model().model().isSmooth()) {
            return false;
        }
        double[] centre = fit.coordinates(fit.estimate());
        double[] step = probe(fit);
        try {
            List<P> line = DoubleStream.of(-1, 0, 1, 2)
                    .mapToObj(length -> fit.space().point(Vectors.plus(centre, length, step)))
                    .toList();
            double[][] entries = line.stream().map(fit.space()::entries).toArray(double[][]::new);
            return isStraight(entries, new double[entries[0].length])
                    && sharesOneHessian(fit.model(), line, fit.space().point(Vectors.times(1 + Rows.ROUNDING, centre)));
        } catch (InvalidInputException | NumericalException outside) {
            // A quadratic loss has no edge.
            return false;
        }
    }

    /** Returns a combination of the tangent vectors that is about as long as one of them. */
    private static double[] probe(FittedModel<?> fit) {
        double[] weights = fit.sample().weights();
        double[] factors = new double[weights.length];
        Arrays.setAll(factors, i -> Math.sqrt(weights[i]) * Math.sin(GOLDEN_ANGLE * (i + 1.0) * (i + 1.0)));
        return fit.tangentsOnDemand()
                .map(rows -> StreamedRows.combination(factors, rows, fit.space().dimension(), fit.loop()))
                .orElseGet(() -> Vectors.combination(factors, fit.tangents()));
    }

    private static <P, X> boolean sharesOneHessian(CheckedModel<P, X> checked, List<P> line, P nudged) {
        Model<P, X> model = checked.model();
        List<Function<X, double[]>> onLine =
                line.stream().map(point -> terms(model, point)).toList();
        Function<X, double[]> beside = terms(model, nudged);
        double[] weights = checked.sample().weights();
        double[][] first = {};
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] > 0) {
                X observation = checked.sample().get(i);
                double[][] values =
                        onLine.stream().map(terms -> terms.apply(observation)).toArray(double[][]::new);
                double[] rounding = Vectors.minus(beside.apply(observation), values[1]);
                double[][] slopes = model.gradient().isPresent() ? values : differences(values);
                first = first.length == 0 ? slopes : first;
                if (!isStraight(slopes, rounding) || !isParallel(slopes, first, rounding)) {
                    return false;
                }
            }
        }
        return true;
    }

    private static <P, X> Function<X, double[]> terms(Model<P, X> model, P point) {
        if (model.gradient().isPresent()) {
            return model.gradient().get().preparedAt(point);
        }
        ToDoubleFunction<X> loss = model.loss().preparedAt(point);
        return observation -> new double[] {loss.applyAsDouble(observation)};
    }

    private static double[][] differences(double[][] values) {
        return IntStream.range(1, values.length)
                .mapToObj(k -> Vectors.minus(values[k], values[k - 1]))
                .toArray(double[][]::new);
    }

    private static boolean isStraight(double[][] values, double[] rounding) {
        return IntStream.range(2, values.length)
                .allMatch(k -> isSameChange(values[0], values[1], values[k - 1], values[k], rounding));
    }

    private static boolean isParallel(double[][] values, double[][] others, double[] rounding) {
        return isSameChange(values[0], values[1], others[0], others[1], rounding);
    }

    private static boolean isSameChange(
            double[] from, double[] to, double[] otherFrom, double[] otherTo, double[] rounding) {
        for (int j = 0; j < from.length; j++) {
            double size = Math.abs(from[j]) + Math.abs(to[j]) + Math.abs(otherFrom[j]) + Math.abs(otherTo[j]);
            double gap = (to[j] - from[j]) - (otherTo[j] - otherFrom[j]);
            if (!Double.isFinite(gap) || Math.abs(gap) > TOLERANCE * size + Math.abs(rounding[j])) {
                return false;
            }
        }
        return true;
    }
}
