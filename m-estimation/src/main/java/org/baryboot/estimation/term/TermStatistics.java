package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.entries.Discoveries;
import org.baryboot.estimation.entries.DrawnTValues;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;

/**
 * Every statistic of one term, and their places in the numbers that a draw leaves: the distance, Wald's, and then for
 * each effect its largest component and, for each family of t values, the largest one and the counts for q-values.
 */
final class TermStatistics {
    static final int DISTANCE = 0;
    static final int WALD = 1;

    /** Wald's statistic needs a covariance that the clusters can estimate. */
    static final int MOST_WALD_DIMENSIONS = 30;

    /** Signs take the errors to be symmetric, which does not matter while the skewness of a t value is below this. */
    private static final double HARMLESS_SKEWNESS = 0.02;

    /** With so few clusters, signs are never trusted alone. */
    private static final int FEW_CLUSTERS = 12;

    final TermDesign design;
    final DistanceTest distance;
    final Optional<WaldTest> wald;
    final Optional<NetworkBlocks> blocks;
    final Optional<Components> components;

    /** The entries, and then any blocks. */
    final List<Family> families = new ArrayList<>();

    private final int perEffect;

    /** Values that are tested together, with their place among an effect's numbers. */
    record Family(EntryEffects effects, List<Discoveries> discoveries, int place) {
        int width() {
            return 1 + discoveries.get(0).width();
        }
    }

    TermStatistics(TermDesign design, Tangents tangents, Localisation localisation) {
        this.design = design;
        FittedModel<?> fit = tangents.fit();
        blocks = localisation.blocks(fit);
        components = localisation.components(fit);
        distance = DistanceTest.of(design, tangents);
        addFamily(tangents.entries(), fit.entries(), fit.loop());
        blocks.ifPresent(networks -> addFamily(
                Arrays.stream(tangents.entries()).map(networks::means).toArray(double[][]::new),
                networks.means(fit.entries()),
                fit.loop()));
        perEffect = nextPlace();
        wald = wald(design, tangents.entries(), families.get(0).effects());
    }

    private void addFamily(double[][] values, double[] magnitudes, ParallelLoop loop) {
        EntryEffects effects = new EntryEffects(design, values, magnitudes, loop);
        List<Discoveries> discoveries = IntStream.range(0, design.effects())
                .mapToObj(effect -> new Discoveries(effects.tValues(effect)))
                .toList();
        families.add(new Family(effects, discoveries, nextPlace()));
    }

    private int nextPlace() {
        return 1 + families.stream().mapToInt(Family::width).sum();
    }

    private static Optional<WaldTest> wald(TermDesign design, double[][] values, EntryEffects effects) {
        int[] varying =
                IntStream.range(0, effects.count()).filter(effects::varies).toArray();
        long dimension = (long) varying.length * (design.columns() - design.others());
        if (dimension < 2 || dimension > Math.min(MOST_WALD_DIMENSIONS, design.clusters() / 2)) {
            return Optional.empty();
        }
        double[][] chosen = Arrays.stream(values)
                .map(row -> Arrays.stream(varying).mapToDouble(j -> row[j]).toArray())
                .toArray(double[][]::new);
        return Optional.of(new WaldTest(design, design.weighted(chosen, 0, varying.length)));
    }

    /** Returns whether the term is judged by shuffled clusters as well as by random signs. */
    boolean needsShuffles() {
        if (!design.isConstantInClusters()) {
            return false;
        }
        double skewness = families.get(0).effects().largestSkewness();
        return design.clusters() <= FEW_CLUSTERS
                || IntStream.range(0, design.effects())
                        .anyMatch(effect -> imbalance(effect) * skewness > HARMLESS_SKEWNESS);
    }

    /** Returns the factor by which the skewness of an entry passes into that of its effect. */
    private double imbalance(int effect) {
        double[] slopes = design.slopes(effect);
        double[] sums = design.clusterSums(row -> slopes[row]);
        double length = Math.sqrt(Vectors.dot(sums, sums));
        return Math.abs(
                Arrays.stream(sums).map(sum -> Math.pow(sum / length, 3)).sum());
    }

    int width() {
        return placeOf(design.effects());
    }

    /** Returns where an effect's numbers start, which is with its largest component. */
    int placeOf(int effect) {
        return WALD + 1 + effect * perEffect;
    }

    /** Returns what writes the numbers of a draw into an array from a given place on. It serves one thread. */
    Recorder newRecorder() {
        List<DrawnTValues> drawn =
                families.stream().map(family -> family.effects.newDraws()).toList();
        return (draw, values, from) -> {
            values[from + DISTANCE] = distance.draw(draw);
            values[from + WALD] = wald.map(test -> test.of(draw)).orElse(0.0);
            for (int f = 0; f < drawn.size(); f++) {
                double[][] tValues = drawn.get(f).of(draw);
                for (int effect = 0; effect < tValues.length; effect++) {
                    int place = from + placeOf(effect);
                    if (f == 0 && components.isPresent()) {
                        values[place] = components.get().largest(tValues[effect]);
                    }
                    place += families.get(f).place;
                    values[place] = largestSize(tValues[effect]);
                    families.get(f).discoveries.get(effect).count(tValues[effect], values, place + 1);
                }
            }
        };
    }

    @FunctionalInterface
    interface Recorder {
        void write(NullDraw draw, double[] values, int from);
    }

    static double largestSize(double[] values) {
        double largest = 0;
        for (double value : values) {
            largest = Math.max(largest, Math.abs(value));
        }
        return largest;
    }
}
