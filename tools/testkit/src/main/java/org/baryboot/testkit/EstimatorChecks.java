package org.baryboot.testkit;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.Gradient;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Fit;
import org.junit.jupiter.api.DynamicTest;

/**
 * The checks of {@link EstimatorContract}. Differences are taken along the ways from the estimate to a few replicates:
 * those have the data's own scale, and stay inside the parameter space.
 */
final class EstimatorChecks<P, X> {
    private static final int REPLICATES = 4;
    private static final double STEP = 1e-3;
    private static final double DERIVATIVE_TOLERANCE = 1e-3;
    private static final double SOLVER_TOLERANCE = 1e-6;

    private final Estimator<P, X> estimator;
    private final Sample<X> sample;
    private final Model<P, X> model;
    private final ParameterSpace<P> space;
    private final Fit<P> fit;
    private final double[][] counts;
    private final List<P> replicates;
    private final List<double[]> directions;

    EstimatorChecks(Estimator<P, X> estimator, Sample<X> sample) {
        this.estimator = estimator;
        this.sample = sample;
        model = estimator.model(sample);
        space = model.space();
        fit = Fit.of(estimator, sample, ParallelLoop.sequential());
        Random random = new Random(1);
        counts = Stream.generate(
                        () -> random.ints(sample.size(), 0, 4).asDoubleStream().toArray())
                .filter(row -> Arrays.stream(row).sum() > 0)
                .limit(REPLICATES)
                .toArray(double[][]::new);
        replicates = Arrays.stream(counts).map(this::solveAfresh).toList();
        directions = replicates.stream()
                .map(replicate -> along(
                        fit.estimate(), difference(space.coordinates(replicate), space.coordinates(fit.estimate()), 1)))
                .toList();
    }

    Stream<DynamicTest> all() {
        Stream.Builder<DynamicTest> checks = Stream.builder();
        checks.add(dynamicTest("the estimate depends on the weights", this::dependsOnWeights));
        checks.add(
                model.hasLoss()
                        ? dynamicTest("the estimate minimises the loss", this::minimisesTheLoss)
                        : dynamicTest("the estimate solves the equations", this::solvesTheEquations));
        checks.add(dynamicTest("weights equal repeated observations", this::weightsEqualRepeats));
        checks.add(dynamicTest("refits equal fresh solutions", this::refitsEqualFreshSolutions));
        checks.add(dynamicTest("results are reproducible", this::isReproducible));
        checks.add(dynamicTest("moves follow their direction", this::movesFollowTheirDirection));
        // What a space leaves out, a fit derives.
        if (!Overrides.lacks(space, "distance", "localMetric")) {
            checks.add(dynamicTest("the local metric matches the distance", this::metricMatchesDistance));
        }
        if (!Overrides.lacks(space, "entries", "entriesDerivative")) {
            checks.add(dynamicTest("the entries match their derivative", this::entriesMatchTheirDerivative));
        }
        if (model.hasLoss() && model.gradient().isPresent()) {
            checks.add(dynamicTest("the gradient matches the loss", this::gradientMatchesLoss));
        }
        if (model.hessian().isPresent()) {
            checks.add(dynamicTest("the Hessian matches the gradient", this::hessianMatchesGradient));
        }
        if (fit.hasInfluence()) {
            checks.add(dynamicTest("influence values match reweighting", this::influenceMatchesReweighting));
        }
        if (model.isSmooth() && space.dimension() <= EquivalentForms.MOST_COORDINATES) {
            new EquivalentForms<>(model, sample, fit).all().forEach(checks::add);
        }
        if (!fit.facts().isEmpty()) {
            checks.add(dynamicTest("facts heed the weights", this::factsHeedTheWeights));
        }
        return checks.build();
    }

    /** Keeps the model, as a replicate does: what it settled on the whole sample, such as a scale, stays fixed. */
    private P solveAfresh(double[] weights) {
        return Fit.<P, X>of(same -> model, sample.withWeights(weights), ParallelLoop.sequential())
                .estimate();
    }

    private double spread() {
        return replicates.stream()
                .mapToDouble(replicate -> space.distance(replicate, fit.estimate()))
                .max()
                .orElseThrow();
    }

    private void dependsOnWeights() {
        assertTrue(
                spread() > 0,
                "No weights moved the estimate: the solver ignores them, or the sample has too many ties.");
    }

    private void minimisesTheLoss() {
        double[] least = losses(fit.estimate());
        double rounding = 1e-12 * Arrays.stream(least).map(Math::abs).sum();
        for (double[] direction : directions) {
            for (double step : new double[] {-0.1, -STEP, STEP, 0.1}) {
                double rise = Arrays.stream(difference(losses(space.move(fit.estimate(), step, direction)), least, 1))
                        .sum();
                assertTrue(rise >= -rounding, "A point beside the estimate has a loss lower by " + -rise + ".");
            }
        }
    }

    private void solvesTheEquations() {
        Gradient<P, X> equations = model.gradient().orElseThrow();
        double[][] terms = sample.observations().stream()
                .map(x -> along(fit.estimate(), equations.at(fit.estimate(), x)))
                .toArray(double[][]::new);
        for (int e = 0; e < space.dimension(); e++) {
            int equation = e;
            // An equation that is the same for all observations has a size only away from its root.
            double size = replicates.stream()
                            .flatMapToDouble(replicate -> Arrays.stream(
                                    eachObservation(x -> Math.abs(equations.at(replicate, x)[equation]))))
                            .average()
                            .orElseThrow()
                    + Arrays.stream(eachObservation(x ->
                                    Math.abs(equations.at(space.move(fit.estimate(), 1, bent()), x)[equation])))
                            .average()
                            .orElseThrow();
            assertEquals(
                    0,
                    Arrays.stream(terms)
                            .mapToDouble(term -> term[equation])
                            .average()
                            .orElseThrow(),
                    SOLVER_TOLERANCE * size,
                    "Mean of equation " + (e + 1));
        }
    }

    /** Returns a direction that no weights give. */
    private double[] bent() {
        double[] direction = directions.get(0).clone();
        Arrays.setAll(direction, j -> direction[j] / (j + 1));
        return along(fit.estimate(), direction);
    }

    private void movesFollowTheirDirection() {
        for (double[] direction : directions) {
            assertClose(
                    direction,
                    derivative(t -> space.coordinates(space.move(fit.estimate(), t, direction))),
                    DERIVATIVE_TOLERANCE,
                    "Velocity of ParameterSpace.move");
        }
    }

    private double[] along(P point, double[] direction) {
        return space.tangent(point).apply(direction);
    }

    private List<double[]> directionsAt(P point) {
        return directions.stream().map(direction -> along(point, direction)).toList();
    }

    private void weightsEqualRepeats() {
        for (double[] row : counts) {
            double gap = space.distance(
                    Fit.of(estimator, sample.withWeights(row)).estimate(),
                    Fit.of(estimator, repeated(row)).estimate());
            assertEquals(0, gap, SOLVER_TOLERANCE * spread(), "Distance from the weighted to the repeated estimate");
        }
    }

    private Sample<X> repeated(double[] times) {
        return sample.select(IntStream.range(0, times.length)
                .flatMap(i -> IntStream.range(0, (int) times[i]).map(copy -> i))
                .toArray());
    }

    private void factsHeedTheWeights() {
        Map<String, Double> weighted = measures(sample.withWeights(counts[0]));
        measures(repeated(counts[0]))
                .forEach((name, value) -> assertEquals(
                        value,
                        weighted.getOrDefault(name, Double.NaN),
                        SOLVER_TOLERANCE * Math.abs(value),
                        "The fact " + name + ", under weights and for repeated observations"));
    }

    private Map<String, Double> measures(Sample<X> of) {
        Map<String, Double> all = new HashMap<>();
        estimator.facts(of, replicates.get(0)).forEach(fact -> all.putAll(fact.measures()));
        return all;
    }

    private void refitsEqualFreshSolutions() {
        double[] distances = replicates.stream()
                .mapToDouble(replicate -> Math.sqrt(sample.size()) * space.distance(replicate, fit.estimate()))
                .toArray();
        assertClose(distances, statistics(fit, counts, 1), 2 * SOLVER_TOLERANCE, "Statistics of the refits");
    }

    private void isReproducible() {
        Fit<P> again = Fit.of(estimator, sample);
        assertArrayEquals(fit.entries(), again.entries(), "A second fit, on all threads");
        double[] inOrder = statistics(fit, counts, 1);
        assertArrayEquals(inOrder, statistics(again, counts, 3), "Replicates on three threads");
        assertArrayEquals(
                Arrays.copyOfRange(inOrder, 1, REPLICATES),
                statistics(fit, Arrays.copyOfRange(counts, 1, REPLICATES), 1),
                "Replicates after leaving out the first");
    }

    private double[] statistics(Fit<P> around, double[][] weights, int threads) {
        return Bootstrap.usingWeights(weights)
                .withTolerance(SOLVER_TOLERANCE)
                .withThreads(threads)
                .run(around)
                .statistics();
    }

    private void metricMatchesDistance() {
        P centre = fit.estimate();
        assertClose(
                eachDirection(
                        v -> space.distance(space.move(centre, -STEP, v), space.move(centre, STEP, v)) / (2 * STEP)),
                eachDirection(v -> Vectors.length(space.localMetric(centre).apply(v))),
                DERIVATIVE_TOLERANCE,
                "Lengths in the local metric");
    }

    private void entriesMatchTheirDerivative() {
        assertEquals(space.entryNames().size(), fit.entries().length, "Number of entries");
        for (double[] direction : directions) {
            assertClose(
                    derivative(t -> space.entries(space.move(fit.estimate(), t, direction))),
                    space.entriesDerivative(fit.estimate()).apply(direction),
                    DERIVATIVE_TOLERANCE,
                    "Derivative of the entries");
        }
    }

    /** Derivatives are compared between replicates, where a quantile-like estimate does not sit on a corner. */
    private P offCentre() {
        return space.move(fit.estimate(), 0.31, Vectors.plus(directions.get(0), 0.17 / 0.31, directions.get(1)));
    }

    private void gradientMatchesLoss() {
        P point = offCentre();
        for (double[] direction : directionsAt(point)) {
            assertClose(
                    derivative(t -> losses(space.move(point, t, direction))),
                    slopes(point, direction),
                    DERIVATIVE_TOLERANCE,
                    "Each observation's gradient along a direction");
        }
    }

    private void hessianMatchesGradient() {
        P point = offCentre();
        for (double[] along : directionsAt(point)) {
            for (double[] across : directions) {
                assertClose(
                        derivative(t -> slopes(space.move(point, t, along), across)),
                        eachObservation(x -> Vectors.dot(
                                across,
                                model.hessian().orElseThrow().at(point, x).apply(along))),
                        DERIVATIVE_TOLERANCE,
                        "Each observation's Hessian along two directions");
            }
        }
    }

    private void influenceMatchesReweighting() {
        double[][] influence = fit.influence();
        for (int i = 0; i < Math.min(REPLICATES, sample.size()); i++) {
            int observation = i;
            double[] change = derivative(t -> {
                double[] weights = new double[sample.size()];
                Arrays.fill(weights, 1);
                weights[observation] += t;
                return Arrays.stream(space.coordinates(solveAfresh(weights)))
                        .map(x -> x * sample.size())
                        .toArray();
            });
            assertClose(change, influence[i], DERIVATIVE_TOLERANCE, "Influence value of " + sample.name(i));
        }
    }

    private double[] losses(P point) {
        return eachObservation(x -> model.loss().at(point, x));
    }

    private double[] slopes(P point, double[] direction) {
        return model.gradient()
                .map(gradient -> eachObservation(x -> Vectors.dot(direction, gradient.at(point, x))))
                .orElseGet(() -> derivative(t -> losses(space.move(point, t, direction))));
    }

    private double[] eachObservation(ToDoubleFunction<X> function) {
        return sample.observations().stream().mapToDouble(function).toArray();
    }

    private double[] eachDirection(ToDoubleFunction<double[]> function) {
        return directions.stream().mapToDouble(function).toArray();
    }

    private static double[] derivative(DoubleFunction<double[]> path) {
        return difference(path.apply(STEP), path.apply(-STEP), 2 * STEP);
    }

    private static void assertClose(double[] expected, double[] actual, double tolerance, String what) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElse(0);
        assertTrue(Double.isFinite(largest), what + ": the value to compare with is not finite.");
        assertArrayEquals(expected, actual, tolerance * largest, what);
    }

    private static double[] difference(double[] a, double[] b, double divisor) {
        return IntStream.range(0, a.length)
                .mapToDouble(j -> (a[j] - b[j]) / divisor)
                .toArray();
    }
}
