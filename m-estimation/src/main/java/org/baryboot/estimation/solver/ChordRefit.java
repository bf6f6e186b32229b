package org.baryboot.estimation.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.math.GramSchmidt;

/**
 * Solves a replicate from its linearisation, with the fit's Hessian and the acceleration of Anderson (1965), so that a step takes one
 * gradient of each observation. It gives up on whatever it is not sure of. All threads share it.
 *
 * <p>A replicate that fails any check is solved by Newton's method, as all are beyond 1,500 coordinates. A logistic
 * regression with 55 coefficients and 500 rows takes 7.8 gradients for each row and replicate, as GenericModelsTest
 * counts.
 */
final class ChordRefit<P, X> {
    private static final int MOST_STEPS = 50;
    private static final int REMEMBERED = 12;

    /** The share of the tolerance that the last step may take. */
    private static final double SAFETY = 0.25;

    /** What a second search may leave of the way to the first one's answer. */
    private static final double SAME_ANSWER = 1e-3;

    /** In standard errors. */
    private static final double NEAR = 3;

    private final Linearisation<P, X> fit;
    private final double tolerance;
    private final ParameterSpace<P> space;
    private final P estimate;
    private final double[] centre;
    private final double[][] influence;
    private final double[] scales;
    private final double[] losses;
    private final ScoreSpan span;

    /** An arbitrary step of the size of a standard error. */
    private final double[] detour;

    ChordRefit(Linearisation<P, X> fit, P estimate, double tolerance, ParallelLoop loop) {
        WeightedLoss<P, X> loss = fit.loss();
        this.fit = fit;
        this.tolerance = tolerance;
        this.estimate = estimate;
        space = loss.model().space();
        centre = loss.chart().centre();
        influence = fit.influence(loop);
        scales = Arrays.stream(loss.scores(i -> influence[i]).meanSquare)
                .map(Math::sqrt)
                .toArray();
        losses = loss.model().hasLoss()
                ? IntStream.range(0, loss.size())
                        .mapToDouble(loss.losses(centre))
                        .toArray()
                : new double[0];
        span = new ScoreSpan(influence, loss.weights());
        Random random = new Random(0);
        detour = Arrays.stream(scales)
                .map(scale -> scale * random.nextGaussian() / Math.sqrt(loss.size()))
                .toArray();
    }

    Optional<P> solve(double[] weights) {
        WeightedLoss<P, X> loss = fit.loss().with(weights);
        double[] start = Vectors.plus(centre, 1, Vectors.combination(weights, influence));
        try {
            return search(loss, start, (place, step) -> isClose(loss, place, step))
                    .filter(place -> descends(loss, place)
                            && ((isNear(place, start) && span.isKeptBy(weights)) || isFoundAgain(loss, place)))
                    .map(loss.chart()::point);
        } catch (InvalidInputException | NumericalException outside) {
            return Optional.empty();
        }
    }

    private Optional<double[]> search(WeightedLoss<P, X> loss, double[] start, BiPredicate<double[], double[]> isLast) {
        List<double[]> residuals = new ArrayList<>();
        List<double[]> targets = new ArrayList<>();
        double[] place = start;
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] plain = fit.step(loss, place);
            residuals.add(0, scaled(plain));
            targets.add(0, Vectors.plus(place, 1, plain));
            double[] next = extrapolated(residuals, targets);
            if (isLast.test(next, Vectors.minus(next, place)) && isLast.test(next, plain)) {
                return Optional.of(next);
            }
            place = next;
        }
        return Optional.empty();
    }

    /** Combines the last targets as the least combination of their residuals does. The newest come first. */
    private static double[] extrapolated(List<double[]> residuals, List<double[]> targets) {
        double[] newest = residuals.get(0);
        double[][] changes = IntStream.range(1, Math.min(residuals.size(), REMEMBERED + 1))
                .mapToObj(k -> Vectors.minus(residuals.get(k - 1), residuals.get(k)))
                .toArray(double[][]::new);
        double[] ones = Vectors.filled(newest.length, 1);
        GramSchmidt basis = new GramSchmidt(changes, ones);
        double[] factors = basis.coefficients(
                Differences.along(Arrays.copyOf(changes, basis.dependent().orElse(changes.length)), newest));
        double[] next = targets.get(0).clone();
        for (int k = 0; k < factors.length; k++) {
            Vectors.add(-factors[k], Vectors.minus(targets.get(k), targets.get(k + 1)), next);
        }
        return next;
    }

    /** The entries need a small step in standard errors, and the statistic one in the space's distance. */
    private boolean isClose(WeightedLoss<P, X> loss, double[] place, double[] step) {
        if (!(length(step) <= SAFETY * tolerance * length(Vectors.minus(place, centre)))) {
            return false;
        }
        P point = loss.chart().point(place);
        return space.distance(point, loss.chart().point(Vectors.minus(place, step)))
                <= SAFETY * tolerance * space.distance(point, estimate);
    }

    /** A gradient may vanish at a maximum too, or outside the loss's domain. */
    private boolean descends(WeightedLoss<P, X> loss, double[] place) {
        return losses.length == 0 || loss.value(place) <= loss.mean(i -> losses[i]);
    }

    /** Far from the linearisation, a gradient may have faded on the way to infinity. */
    private boolean isNear(double[] place, double[] start) {
        return Arrays.stream(scaled(Vectors.minus(place, start)))
                .allMatch(gap -> Math.abs(gap) * Math.sqrt(influence.length) <= NEAR);
    }

    /** Along a flat direction a search stays where it starts. */
    private boolean isFoundAgain(WeightedLoss<P, X> loss, double[] place) {
        double near = Math.max(SAME_ANSWER, tolerance) * length(detour);
        Predicate<double[]> isBack = other -> length(Vectors.minus(other, place)) <= near;
        return search(loss, Vectors.plus(place, 1, detour), (other, step) -> isBack.test(other))
                .isPresent();
    }

    private double length(double[] step) {
        return Vectors.length(scaled(step));
    }

    private double[] scaled(double[] step) {
        double[] scaled = new double[step.length];
        Arrays.setAll(scaled, j -> scales[j] > 0 ? step[j] / scales[j] : 0);
        return scaled;
    }
}
