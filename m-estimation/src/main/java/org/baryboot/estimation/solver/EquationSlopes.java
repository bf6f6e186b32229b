package org.baryboot.estimation.solver;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;

/**
 * The Jacobian of estimating equations at the centre of a chart, by central differences unless the model has it. A step
 * is sized by how much it changes the observations' terms, so it follows the units of the data.
 */
final class EquationSlopes {
    private static final double FIRST_GUESS = 1e-5;
    private static final double EXACT_THRESHOLD = 1e-12;
    private static final double MEASURED_THRESHOLD = 1e-10;
    private static final double WELL_CONDITIONED = 1e3;

    /** An equation that varies less than so many rounding errors among the observations shows no scale of its own. */
    private static final double SHOWS_SCALE = 1e4;

    private final WeightedLoss<?, ?> equations;
    private final double[] point;

    /** The change of each equation at which rounding and truncation do equal harm; 0 for one without a scale. */
    private final double[] targets;

    private final double[] fallbackTargets;
    private final Scores values;
    private final double[] lengths;
    private double[][] steps;
    private final Jacobian jacobian;
    private boolean isConfirmed = true;

    /** @param lengths each coordinate's step at an earlier point, or 0; overwritten with those at this one */
    EquationSlopes(WeightedLoss<?, ?> equations, double[] lengths) {
        this.equations = equations;
        this.lengths = lengths;
        point = equations.chart().centre();
        IntFunction<double[]> terms = equations.gradients(point);
        values = equations.scores(terms);
        double[] spread = equations.scores(i -> Vectors.minus(terms.apply(i), values.mean)).meanSquare;
        double[] jitter = change(point, Differences.nudged(point)).meanSquare;
        targets = new double[point.length];
        fallbackTargets = new double[point.length];
        for (int e = 0; e < point.length; e++) {
            double noise = Math.ulp(1.0) * Math.sqrt(values.meanSquare[e]) + Math.sqrt(jitter[e]);
            targets[e] = Math.sqrt(spread[e]) > SHOWS_SCALE * noise ? Math.cbrt(spread[e]) * Math.cbrt(noise) : 0;
            fallbackTargets[e] = noise / MEASURED_THRESHOLD;
        }
        steps = IntStream.range(0, point.length).mapToObj(this::alongAxis).toArray(double[][]::new);
        jacobian = equations.hasHessian()
                ? new Jacobian(equations.hessianTimes(point, steps), EXACT_THRESHOLD)
                : measured();
    }

    private double[] alongAxis(int j) {
        double[] axis = Vectors.axis(point.length, j);
        lengths[j] = length(axis, lengths[j] > 0 ? lengths[j] : FIRST_GUESS * (point[j] == 0 ? 1 : Math.abs(point[j])));
        return Vectors.times(lengths[j], axis);
    }

    private double length(double[] direction, double guess) {
        OptionalDouble found = Differences.search(length -> ratio(Vectors.times(length, direction), targets), guess);
        // A search that found no change may have ended at the edge of the domain.
        return found.isPresent() && ratio(Vectors.times(found.getAsDouble(), direction), targets) > 0
                ? found.getAsDouble()
                : Differences.search(length -> ratio(Vectors.times(length, direction), fallbackTargets), guess)
                        .orElse(guess);
    }

    private double ratio(double[] step, double[] wanted) {
        try {
            double[] squares = across(step).meanSquare;
            return IntStream.range(0, wanted.length)
                    .filter(e -> wanted[e] > 0)
                    .mapToDouble(e -> squares[e] / wanted[e] / wanted[e])
                    .max()
                    .orElse(0);
        } catch (InvalidInputException | NumericalException outside) {
            return Double.POSITIVE_INFINITY;
        }
    }

    private Scores across(double[] step) {
        return change(Vectors.plus(point, -0.5, step), Vectors.plus(point, 0.5, step));
    }

    private Scores change(double[] from, double[] to) {
        IntFunction<double[]> before = equations.gradients(from);
        IntFunction<double[]> after = equations.gradients(to);
        return equations.scores(i -> Vectors.minus(after.apply(i), before.apply(i)));
    }

    /** Differences along the axes cannot resolve a narrow valley, so they are then taken again along it. */
    private Jacobian measured() {
        Jacobian rough = new Jacobian(columns(steps), MEASURED_THRESHOLD);
        if (rough.isSingular() || rough.condition() < WELL_CONDITIONED) {
            return rough;
        }
        double[][] inverse = new double[point.length][];
        double[] multiples = new double[point.length];
        for (int e = 0; e < point.length; e++) {
            double[] change = Vectors.times(-Math.max(targets[e], fallbackTargets[e]), Vectors.axis(point.length, e));
            double[] direction = Vectors.combination(rough.step(change), steps);
            double length = length(direction, 1);
            inverse[e] = Vectors.times(length, direction);
            multiples[e] = -change[e] * length;
        }
        double[][] columns = columns(inverse);
        // Along a flat valley, the first differences were only rounding.
        isConfirmed = IntStream.range(0, point.length).allMatch(e -> Math.abs(columns[e][e] / multiples[e] - 1) < 0.5);
        steps = isConfirmed ? inverse : steps;
        return isConfirmed ? new Jacobian(columns, MEASURED_THRESHOLD) : rough;
    }

    private double[][] columns(double[][] along) {
        return Arrays.stream(along).map(step -> across(step).mean).toArray(double[][]::new);
    }

    /** Returns the mean of the equations. */
    double[] mean() {
        return values.mean;
    }

    double[][] steps() {
        return steps;
    }

    boolean isSingular() {
        return jacobian.isSingular() || !isConfirmed;
    }

    /** Returns −J⁻¹ values, with no part in a flat direction. */
    double[] step(double[] of) {
        return Vectors.combination(jacobian.step(of), steps);
    }

    /** Returns the length of a step, in difference steps. */
    double length(double[] step) {
        return Math.sqrt(IntStream.range(0, step.length)
                .mapToDouble(j -> Math.pow(step[j] / lengths[j], 2))
                .sum());
    }
}
