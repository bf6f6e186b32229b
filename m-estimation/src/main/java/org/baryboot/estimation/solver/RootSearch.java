package org.baryboot.estimation.solver;

import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;

/**
 * Newton's method for estimating equations. A step is halved until the next one, by the same Jacobian, is shorter. Unlike
 * a sum of squares of the equations, that test does not depend on their units.
 */
final class RootSearch {
    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_BACKTRACKS = 60;

    // In difference steps, each of which is 1e-5 of an observation's influence or more.
    private static final double CONVERGED = 1e-5;
    private static final double GOOD_ENOUGH_IF_STALLED = 1e-2;

    private RootSearch() {}

    static Newton.Minimum solve(WeightedLoss<?, ?> equations, double[] start) {
        double[] lengths = new double[start.length];
        double[] point = start;
        for (int iteration = 1; iteration <= MOST_ITERATIONS; iteration++) {
            WeightedLoss<?, ?> here = equations.around(point);
            EquationSlopes slopes = new EquationSlopes(here, lengths);
            double[] step = slopes.step(slopes.mean());
            double size = slopes.length(step);
            OptionalDouble share = size <= CONVERGED ? OptionalDouble.empty() : share(here, slopes, step);
            if (size <= GOOD_ENOUGH_IF_STALLED && share.orElse(0) < 1) {
                requireRegular(slopes);
                return new Newton.Minimum(equations.moved(point, 1, here.chart().direction(step)), iteration);
            }
            point = equations.moved(
                    point, share.orElseThrow(Failures::unsolved), here.chart().direction(step));
        }
        throw Failures.unsolved();
    }

    private static OptionalDouble share(WeightedLoss<?, ?> here, EquationSlopes slopes, double[] step) {
        double size = slopes.length(step);
        return DoubleStream.iterate(1, share -> share / 2)
                .limit(MOST_BACKTRACKS)
                .filter(share ->
                        next(here, slopes, Vectors.plus(here.chart().centre(), share, step)) < (1 - share / 4) * size)
                .findFirst();
    }

    private static double next(WeightedLoss<?, ?> here, EquationSlopes slopes, double[] place) {
        try {
            return slopes.length(slopes.step(here.scores(here.gradients(place)).mean));
        } catch (InvalidInputException | NumericalException outside) {
            return Double.POSITIVE_INFINITY;
        }
    }

    static <P, X> Linearisation<P, X> linearise(WeightedLoss<P, X> equations, double[] root) {
        WeightedLoss<P, X> here = equations.around(root);
        EquationSlopes slopes = new EquationSlopes(here, new double[root.length]);
        requireRegular(slopes);
        return new Linearisation<>(here, here::gradients, slopes::step, slopes.steps());
    }

    private static void requireRegular(EquationSlopes slopes) {
        if (slopes.isSingular()) {
            throw Failures.singularJacobian();
        }
    }
}
