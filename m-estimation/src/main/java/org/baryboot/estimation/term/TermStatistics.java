package org.baryboot.estimation.term;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.cohort.CohortFit;
import org.baryboot.estimation.entries.Components;
import org.baryboot.estimation.entries.EntryEffects;
import org.baryboot.estimation.entries.EntrySummary;
import org.baryboot.estimation.entries.Localisation;
import org.baryboot.estimation.entries.NetworkBlocks;
import org.baryboot.estimation.entries.NodeSums;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.NullDraw;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Discoveries;

/**
 * Every statistic of one term, and their places in the numbers that a draw leaves: the distance, Wald's, and then for
 * each effect its largest component at each threshold, for each family of t values the largest one and the counts for q-values, and any
 * nodes' sums. Observed entries have nodes and no Wald statistic, and their q-values hold over all effects.
 */
public final class TermStatistics {
    static final int DISTANCE = 0;
    static final int WALD = 1;

    /** Wald's statistic needs a covariance that the clusters can estimate. */
    public static final int MOST_WALD_DIMENSIONS = 30;

    final TermDesign design;
    final DistanceTest distance;
    final Optional<WaldTest> wald;

    /** Present if the draws refit nothing. */
    final Optional<CohortFit> cohort;

    /** What refits each draw otherwise: the distance test, and each family. */
    private final Optional<DistanceTest.Refitting> refitting;

    final List<EntryEffects> refitted = new ArrayList<>();
    final Optional<NetworkBlocks> blocks;
    /** One for each threshold. */
    final List<Components> components;

    final Optional<NodeSums> nodes;
    final SkewnessGuard guard;
    final boolean observed;
    final IntPredicate counts;
    private final int effectsPerCoefficient;

    /** The entries, and then any blocks. */
    final List<Family> families = new ArrayList<>();

    /** Where the nodes' sums start among an effect's numbers. */
    final int nodesPlace;

    /** Values that are tested together, with their place among an effect's numbers. */
    record Family(EntrySummary effects, List<Discoveries> discoveries, int place) {
        int width() {
            return 1 + discoveries.get(0).width();
        }
    }

    TermStatistics(TermDesign design, Responses responses, Localisation localisation, ParallelLoop loop) {
        this.design = design;
        Responses.Forms forms = responses.forms(loop);
        observed = responses.areObserved();
        effectsPerCoefficient = responses.effectsPerCoefficient();
        counts = forms.counts();
        blocks = localisation.blocks(forms.layout(), counts);
        components = localisation.components(forms.layout(), observed);
        nodes = forms.layout().filter(layout -> observed).map(NodeSums::new);
        List<UnaryOperator<double[]>> summaries = blocks.stream()
                .<UnaryOperator<double[]>>map(networks -> networks::means)
                .toList();
        Function<EntrySummary, SkewnessGuard> guardOf =
                entries -> new SkewnessGuard(design, entries, observed, responses.allowsShuffles(design));
        // A resample repeats rows, which no product of scores can imitate.
        cohort = Optional.of(forms.vectors())
                .filter(vectors -> CohortFit.suits(design, vectors))
                .map(vectors -> new CohortFit(design, vectors, forms.magnitudes(), summaries, loop))
                .filter(CohortFit::hasEnoughCarriers)
                .filter(fit -> guardOf.apply(fit.families().get(0)).kind != SkewnessGuard.Kind.RESAMPLE);
        refitting = cohort.isPresent() ? Optional.empty() : Optional.of(forms.distanceTest(design));
        distance = cohort.map(CohortFit::distance).orElseGet(refitting::orElseThrow);
        if (cohort.isEmpty()) {
            double[][] entries = forms.entries().get();
            refitted.add(new EntryEffects(design, entries, forms.magnitudes(), loop));
            summaries.forEach(summary -> refitted.add(new EntryEffects(
                    design,
                    Arrays.stream(entries).map(summary).toArray(double[][]::new),
                    summary.apply(forms.magnitudes()),
                    loop)));
        }
        cohort.map(CohortFit::families).orElse(List.copyOf(refitted)).forEach(this::addFamily);
        nodesPlace = nextPlace();
        guard = guardOf.apply(families.get(0).effects());
        wald = observed || cohort.isPresent()
                ? Optional.empty()
                : wald(design, forms.entries().get(), refitted.get(0));
    }

    private void addFamily(EntrySummary effects) {
        List<double[]> tValues =
                IntStream.range(0, design.effects()).mapToObj(effects::tValues).toList();
        List<Discoveries> discoveries = observed
                ? Collections.nCopies(
                        tValues.size(),
                        Discoveries.amongVarying(tValues.stream().flatMapToDouble(Arrays::stream)))
                : byCoefficient(tValues);
        families.add(new Family(effects, discoveries, nextPlace()));
    }

    private List<Discoveries> byCoefficient(List<double[]> tValues) {
        List<Discoveries> discoveries = new ArrayList<>();
        while (discoveries.size() < tValues.size()) {
            double[] together = Arrays.stream(ofSameCoefficient(discoveries.size()))
                    .mapToObj(tValues::get)
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
            discoveries.addAll(Collections.nCopies(effectsPerCoefficient, new Discoveries(together)));
        }
        return discoveries;
    }

    /** Returns the effects that make up one coefficient together with this one; usually it alone. */
    int[] ofSameCoefficient(int effect) {
        int first = effect - effect % effectsPerCoefficient;
        return IntStream.range(first, first + effectsPerCoefficient).toArray();
    }

    private int nextPlace() {
        return Math.max(1, components.size())
                + families.stream().mapToInt(Family::width).sum();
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

    int width() {
        return placeOf(design.effects());
    }

    /** Returns where an effect's numbers start, which is with its largest component. */
    int placeOf(int effect) {
        return WALD + 1 + effect * (nodesPlace + nodes.map(NodeSums::count).orElse(0));
    }

    /** Returns how many numbers a replicate leaves: those of its signs, and then any of the guard's draw. */
    int replicateWidth() {
        return width() * (guard.kind == SkewnessGuard.Kind.NONE ? 1 : 2);
    }

    /** Returns the distance that the guard's draws are set against. Only refitted shuffles have one of their own. */
    double guardedDistance() {
        return refitting
                .filter(test -> guard.kind == SkewnessGuard.Kind.SHUFFLE)
                .map(test -> test.draw(new NullDraw(design)))
                .orElseGet(distance::statistic);
    }

    void writeWhole(NullDraw draw, double[] values, int from) {
        values[from + DISTANCE] = refitting.orElseThrow().draw(draw);
        values[from + WALD] = wald.map(test -> test.of(draw)).orElse(0.0);
    }

    /** Writes the numbers of all effects, given each family's t values. */
    void writeEffects(List<double[][]> drawn, double[] values, int from) {
        for (int f = 0; f < drawn.size(); f++) {
            double[][] tValues = drawn.get(f);
            Family family = families.get(f);
            for (int effect = 0; effect < tValues.length; effect++) {
                int place = from + placeOf(effect);
                if (f == 0) {
                    writeStructures(tValues[effect], values, place);
                }
                values[place + family.place] = Vectors.largestSize(tValues[effect]);
                family.discoveries.get(effect).count(tValues[effect], values, place + family.place + 1);
            }
        }
    }

    private void writeStructures(double[] tValues, double[] values, int place) {
        for (int k = 0; k < components.size(); k++) {
            values[place + k] = components.get(k).largest(tValues);
        }
        nodes.ifPresent(sums -> System.arraycopy(sums.of(tValues), 0, values, place + nodesPlace, sums.count()));
    }
}
