package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.baryboot.api.Refit;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.SampleSizes;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.term.FamilyFindings;
import org.baryboot.estimation.term.TermFindings;

/**
 * Sets a term's clearest first-order effect against two exact fits. An effect is Σ lᵢ tᵢ over the tangent vectors, with
 * factors that sum to 0. The fits take the positive and the negative factors as their weights, so they agree in all other
 * covariates and need no negative weight. For a factor alone they are the plain fits of two groups.
 */
public final class FirstOrderCheck<P> {
    private static final double LEVEL = 0.95;
    private static final double TOLERANCE = 1e-4;

    /** A factor below this share of the largest is the rounding of a zero, as for the rows of a third group. */
    private static final double NO_FACTOR = 1e-10;

    private final FittedModel<P> fit;
    private final TermDesign design;
    private final Hypothesis term;
    private final int effect;
    private final FamilyFindings firstOrder;

    public FirstOrderCheck(FittedModel<P> fit, Hypothesis term, TermFindings findings) {
        this.fit = fit;
        design = term.design();
        this.term = term;
        effect = findings.clearestEffect();
        firstOrder = findings.effect(effect).entries();
    }

    /** Makes the fits, and returns what a reader should be told, given why an exact model failed if one did. */
    public List<String> warnings(Optional<String> failure) {
        Attempt<double[]> exact = Attempt.of(this::exactEffect);
        return Stream.of(
                        failure.map(this::fallback),
                        exact.value().flatMap(this::parting),
                        exact.obstacle().map(obstacle -> unchecked()))
                .flatMap(Optional::stream)
                .toList();
    }

    private String fallback(String failure) {
        return "The effects of " + term.name()
                + " are first-order approximations, in which the change of one entry can leak into the others. The model in which every entry changes with the covariates could not be used: "
                + failure;
    }

    private String unchecked() {
        return "The first-order effects of " + term.name() + " are unchecked, because the observations at one end of "
                + term.effects().get(effect).name()
                + " have no estimate of their own. Rely on neither their sizes nor the entries in which they appear.";
    }

    private double[] exactEffect() {
        double[] factors = design.factors(effect, fit.size());
        if (fit.size() < SampleSizes.FEWEST_IN_COHORT) {
            return Vectors.minus(
                    end(factors, fit.model()::estimateFor), end(Vectors.times(-1, factors), fit.model()::estimateFor));
        }
        // The ends of a cohort lie close to its fit, from which refits reach them far sooner.
        Supplier<Refit<P>> refits = fit.estimates(TOLERANCE);
        double[][] ends = Rows.of(
                2,
                side -> end(Vectors.times(1 - 2 * side, factors), weights -> {
                    Refit<P> refit = refits.get();
                    refit.solve(weights);
                    return refit.estimate();
                }),
                fit.loop());
        return Vectors.minus(ends[0], ends[1]);
    }

    /** Returns the way from the pooled entries to those of the fit that the positive factors weigh, times the sum of these. */
    private double[] end(double[] factors, Function<double[], P> solver) {
        double least = NO_FACTOR * Vectors.largestSize(factors);
        double[] weights = Arrays.stream(factors)
                .map(factor -> factor > least ? factor : 0)
                .toArray();
        double total = Arrays.stream(weights).sum();
        double[] entries = fit.space().entries(solver.apply(Vectors.times(1 / total, weights)));
        return Vectors.times(total, Vectors.minus(entries, fit.entries()));
    }

    private Optional<String> parting(double[] exact) {
        double[] gaps = Vectors.minus(exact, firstOrder.estimates());
        double reach = criticalValue();
        List<Integer> parted = IntStream.range(0, gaps.length)
                .filter(j -> firstOrder.errors()[j] > 0
                        && Math.abs(gaps[j]) > reach * firstOrder.errors()[j])
                .boxed()
                .toList();
        return parted.stream()
                .max(Comparator.comparingDouble(
                        j -> Math.abs(gaps[j]) / firstOrder.errors()[j]))
                .map(
                        j -> "The first-order effect of " + term.name() + " ("
                                + term.effects().get(effect).description() + ") on "
                                + fit.space().entryNames().get(j) + " is "
                                + Words.number(firstOrder.estimates()[j], 3) + ", but exact fits at its two ends give "
                                + Words.number(exact[j], 3) + ", outside its band"
                                + (parted.size() > 1
                                        ? "; " + parted.size() + " of " + gaps.length + " entries part so"
                                        : "")
                                + ". Believe the exact fits, and not the sizes, bands and p-values of this term's single entries in the estimate.");
    }

    /** Returns the half-width of the bands; Bonferroni's where the replicates are too few to give one. */
    private double criticalValue() {
        double drawn = firstOrder.criticalValue(LEVEL);
        return Double.isFinite(drawn)
                ? drawn
                : new NormalDistribution(null, 0, 1)
                        .inverseCumulativeProbability(1 - (1 - LEVEL) / 2 / firstOrder.errors().length);
    }
}
