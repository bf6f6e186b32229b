package org.baryboot.estimation.solver;

import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.solver.LocalQuadratic.Shape;
import org.jspecify.annotations.Nullable;

/** Newton's method with a line search. Every test compares two losses, so none depends on a coordinate's unit. */
public final class Newton {
    private static final int MOST_ITERATIONS = 200;
    private static final int MOST_BACKTRACKS = 200;
    private static final double SUFFICIENT_DECREASE = 1e-4;

    // Decrements, as shares of the spread. Each is the square of a relative error.
    private static final double CONVERGED = 1e-20;
    private static final double GOOD_ENOUGH_IF_STALLED = 1e-12;
    private static final double TOO_FINE_FOR_LINE_SEARCH = 1e-6;

    /** Near a true minimum the decrement falls faster than this. On the way to infinity it falls by about 1/e. */
    private static final double FAST = 1e-2;

    private static final double FAR_AHEAD = 1024;
    private static final double CLEAR_RISE = 1e-4;
    private static final double UNBOUNDED = 1e50;

    private final Objective objective;
    private final double tolerance;
    private double[] point;
    private double value;
    private double[] heading;
    private double @Nullable [] suspectHeading;
    private boolean headingIsNewtons;
    private boolean wholeStep;
    private boolean acceptsFlat;
    private double firstMagnitude;
    private int iterations;

    private Newton(Objective objective, double[] start, double tolerance) {
        this.objective = objective;
        this.tolerance = tolerance;
        point = start;
        heading = new double[start.length];
        value = objective.value(start);
        if (!Double.isFinite(value)) {
            throw Failures.badStart();
        }
    }

    /** A minimiser and the work that it took. */
    public static final class Minimum {
        private final double[] point;
        private final int iterations;

        Minimum(double[] point, int iterations) {
            this.point = point;
            this.iterations = iterations;
        }

        public double[] point() {
            return point.clone();
        }

        public int iterations() {
            return iterations;
        }
    }

    /**
     * Minimises to a relative error of 1e-10, or as far as rounding allows.
     *
     * @throws NumericalException if the estimate diverges, is not unique, or is not reached
     */
    public static Minimum minimise(Objective objective, double[] start) {
        Newton newton = new Newton(objective, start, 0);
        return new Minimum(newton.run(), newton.iterations);
    }

    /** Minimises as {@link #minimise} does, but accepts a minimiser that is not unique. */
    public static double[] anyMinimiser(Objective objective, double[] start) {
        Newton newton = new Newton(objective, start, 0);
        newton.acceptsFlat = true;
        return newton.run();
    }

    /** Minimises from a nearby solution, until the error is a small share of the way from there. */
    public static double[] refit(Objective objective, double[] solution, double tolerance) {
        return new Newton(objective, solution, Math.min(tolerance, 1e-4)).run();
    }

    private double[] run() {
        LocalQuadratic here = objective.expand(point);
        double closeEnough = tolerance * tolerance * here.decrement;
        double previous = Double.POSITIVE_INFINITY;
        while (++iterations <= MOST_ITERATIONS) {
            double decrement = here.decrement;
            boolean fast = decrement <= FAST * previous;
            boolean slow = decrement > previous / 2;
            if (decrement <= Math.max(CONVERGED * here.spread, here.floor) || (fast && decrement <= closeEnough)) {
                return finish(here, fast);
            }
            // Asked early, since derivatives fade into rounding on the way to infinity.
            boolean flattening = decrement <= TOO_FINE_FOR_LINE_SEARCH * Math.max(here.spread, firstMagnitude);
            if (!fast && flattening && wholeStep && diverges(here)) {
                if (objective.isConvex()) {
                    throw objective.diverged();
                }
                suspectHeading = heading;
            }
            if (slow && decrement <= GOOD_ENOUGH_IF_STALLED * here.spread) {
                return finish(here, false);
            }
            if (!advance(here, !slow && decrement <= TOO_FINE_FOR_LINE_SEARCH * here.spread)) {
                break;
            }
            previous = decrement;
            here = objective.expand(point);
        }
        if (diverges(here) || isStillSuspect(here)) {
            throw objective.diverged();
        }
        // Along a flat valley, rounding alone can keep the steps from ending.
        boolean isInValley = here.decrement <= TOO_FINE_FOR_LINE_SEARCH * here.spread && here.shape() == Shape.FLAT;
        throw isInValley ? Failures.singular() : Failures.notConverged();
    }

    private double[] finish(LocalQuadratic here, boolean fast) {
        Shape shape = here.shape();
        if (((!fast || shape != Shape.BOWL) && diverges(here)) || isStillSuspect(here)) {
            throw objective.diverged();
        }
        return switch (shape) {
            case BOWL -> objective.move(point, 1, here.step);
            case FLAT -> {
                if (!acceptsFlat) {
                    throw Failures.singular();
                }
                yield point;
            }
            case SADDLE -> throw Failures.saddle();
        };
    }

    /** Backtracks to a lower loss. A trusted step is one whose gain may be lost in the rounding of the loss. */
    private boolean advance(LocalQuadratic here, boolean trusted) {
        double slack = (trusted ? TOO_FINE_FOR_LINE_SEARCH : Math.ulp(4.0)) * here.magnitude;
        firstMagnitude = firstMagnitude > 0 ? firstMagnitude : here.magnitude;
        double length = 1;
        for (int backtrack = 0; backtrack < MOST_BACKTRACKS; backtrack++) {
            double[] trial = objective.move(point, length, here.step);
            double reached = objective.value(trial);
            if (reached == Double.NEGATIVE_INFINITY || (firstMagnitude > 0 && reached < -UNBOUNDED * firstMagnitude)) {
                throw objective.diverged();
            }
            if (reached <= value - SUFFICIENT_DECREASE * length * here.decrement + slack) {
                point = trial;
                value = reached;
                wholeStep = backtrack == 0 && here.isNewtons;
                // Damped steps in a flat direction are mostly noise, so they do not replace one of Newton's.
                if (here.isNewtons || !headingIsNewtons) {
                    heading = Vectors.times(length, here.step);
                    headingIsNewtons = here.isNewtons;
                }
                return true;
            }
            length /= backtrack < 8 ? 2 : 8;
        }
        return false;
    }

    /** From a poor start, the way to a minimum can look like one to infinity. Only a rise further on tells them apart. */
    private boolean isStillSuspect(LocalQuadratic here) {
        return suspectHeading != null
                && objective.value(objective.move(point, FAR_AHEAD, suspectHeading)) - value
                        <= CLEAR_RISE * here.magnitude;
    }

    /** At a minimum the loss rises both ways, in a flat valley neither way, and on a slope it falls ahead. */
    private boolean diverges(LocalQuadratic here) {
        double ahead = objective.value(objective.move(point, FAR_AHEAD, heading)) - value;
        double behind = objective.value(objective.move(point, -FAR_AHEAD, heading)) - value;
        return ahead <= 1e-8 * here.magnitude && behind > Math.max(1e-9 * here.magnitude, 1e3 * Math.abs(ahead));
    }
}
