package org.baryboot.estimation.diagnosis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.math.Rows;

/**
 * The squared lengths of the {@link RoughContributions}, and the inner products of neighbours. For a cohort they are found without
 * holding the contributions, which are then computed only if they are asked for.
 */
public final class ContributionSizes {
    /** All pairs of more rows would take minutes. */
    private static final int MOST_FOR_ALL_PAIRS = 2000;

    private static final int PARTNERS = 128;
    final double[] squares;
    final double[] neighbours;
    final Optional<String> obstacle;
    private final Lazy<RoughContributions> whole;
    private final Optional<IntFunction<double[]>> onDemand;
    private final ParallelLoop threads;

    /** The effective dimension of their directions alone. */
    final Lazy<Double> directions;

    public ContributionSizes(FittedModel<?> fit) {
        whole = new Lazy<>(() -> RoughContributions.of(fit));
        ResamplingUnits units = fit.units();
        threads = fit.loop();
        onDemand = units.count() >= SampleSizes.FEWEST_IN_COHORT && units.count() == fit.size() && units.strata() == 1
                ? fit.tangentsOnDemand().map(rows -> i -> fit.inMetric(Vectors.times(units.weight(i), rows.apply(i))))
                : Optional.empty();
        directions = new Lazy<>(() -> onDemand.flatMap(unused -> FoldedTangents.of(fit))
                .map(rows -> new RoughContributions(rows, Optional.empty(), fit.loop()))
                .orElseGet(whole::get)
                .directions()
                .effectiveDimension());
        obstacle = onDemand.isPresent() ? Optional.empty() : whole.get().obstacle();
        squares = new double[onDemand.isPresent() ? units.count() : whole.get().rows().length];
        neighbours = new double[squares.length];
        ParallelLoop loop = onDemand.isPresent() ? fit.loop() : ParallelLoop.sequential();
        double[][] last = new double[1][];
        Rows.inBlocks(squares.length, onDemand.orElse(k -> whole.get().rows()[k]), loop, (rows, first) -> {
            loop.forEach(rows.length, k -> {
                squares[first + k] = Vectors.dot(rows[k], rows[k]);
                neighbours[first + k] = first + k == 0 ? 0 : Vectors.dot(k == 0 ? last[0] : rows[k - 1], rows[k]);
            });
            last[0] = rows[rows.length - 1];
        });
    }

    /** Returns (tr G)² / tr G². In a large cohort the pairs within random groups stand for all pairs. */
    double effectiveDimension() {
        int n = squares.length;
        if (onDemand.isEmpty() || n <= MOST_FOR_ALL_PAIRS) {
            return whole.get().effectiveDimension();
        }
        List<Integer> order = IntStream.range(0, n).boxed().collect(Collectors.toCollection(ArrayList::new));
        Collections.shuffle(order, new Random(0));
        double trace = Arrays.stream(squares).sum();
        DoubleSummaryStatistics pairs = new DoubleSummaryStatistics();
        Rows.inBlocks(n, PARTNERS, k -> onDemand.get().apply(order.get(k)), threads, (rows, first) -> {
            double[][] gram = Rows.gram(rows, threads);
            for (int a = 0; a < gram.length; a++) {
                Arrays.stream(gram[a], 0, a).forEach(product -> pairs.accept(Math.pow(product / trace, 2)));
            }
            threads.report("Diagnosing", first + rows.length, n);
        });
        double own = Arrays.stream(squares)
                .map(square -> Math.pow(square / trace, 2))
                .sum();
        return 1 / (own + n * (n - 1.0) * pairs.getAverage());
    }

    /** Returns the warning of {@link NeighbourCorrelation}. */
    public Optional<String> dependence(String noun, String forTime) {
        return NeighbourCorrelation.warning(Arrays.stream(squares).sum(), neighbours, noun, forTime);
    }
}
