package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.entries.DrawnTValues;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.entries.NodeSums;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Discoveries;

/**
 * Every statistic of one term, and their places in the numbers that a draw leaves: the distance, Wald's, and then for
 * each effect its largest component, for each family of t values the largest one and the counts for q-values, and any
 * nodes' sums. Observed entries have nodes and no Wald statistic, and their q-values hold over all effects.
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

    final Optional<NodeSums> nodes;
    final boolean observed;
    final IntPredicate counts;

    /** The entries, and then any blocks. */
    final List<Family> families = new ArrayList<>();

    /** Where the nodes' sums start among an effect's numbers. */
    final int nodesPlace;

    /** Values that are tested together, with their place among an effect's numbers. */
    record Family(EntryEffects effects, List<Discoveries> discoveries, int place) {
        int width() {
            return 1 + discoveries.get(0).width();
        }
    }

    TermStatistics(TermDesign design, Responses responses, Localisation localisation, ParallelLoop loop) {
        this.design = design;
        Responses.Forms forms = responses.forms(loop);
        observed = responses.areObserved();
        counts = forms.counts();
        blocks = localisation.blocks(forms.layout(), counts);
        components = localisation.components(forms.layout());
        nodes = forms.layout().filter(layout -> observed).map(NodeSums::new);
        distance = DistanceTest.of(design, forms);
        double[][] entries = forms.entries().get();
        addFamily(entries, forms.magnitudes(), loop);
        blocks.ifPresent(networks -> addFamily(
                Arrays.stream(entries).map(networks::means).toArray(double[][]::new),
                networks.means(forms.magnitudes()),
                loop));
        nodesPlace = nextPlace();
        wald = observed
                ? Optional.empty()
                : wald(design, entries, families.get(0).effects());
    }

    private void addFamily(double[][] values, double[] magnitudes, ParallelLoop loop) {
        EntryEffects effects = new EntryEffects(design, values, magnitudes, loop);
        List<double[]> tValues =
                IntStream.range(0, design.effects()).mapToObj(effects::tValues).toList();
        List<Discoveries> discoveries = observed
                ? Collections.nCopies(
                        tValues.size(),
                        Discoveries.amongVarying(tValues.stream().flatMapToDouble(Arrays::stream)))
                : tValues.stream().map(Discoveries::new).toList();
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
        return WALD + 1 + effect * (nodesPlace + nodes.map(NodeSums::count).orElse(0));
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
                    if (f == 0 && nodes.isPresent()) {
                        double[] sums = nodes.get().of(tValues[effect]);
                        System.arraycopy(sums, 0, values, place + nodesPlace, sums.length);
                    }
                    place += families.get(f).place;
                    values[place] = Vectors.largestSize(tValues[effect]);
                    families.get(f).discoveries.get(effect).count(tValues[effect], values, place + 1);
                }
            }
        };
    }

    @FunctionalInterface
    interface Recorder {
        void write(NullDraw draw, double[] values, int from);
    }
}
