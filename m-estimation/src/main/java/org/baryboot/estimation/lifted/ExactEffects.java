package org.baryboot.estimation.lifted;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.fit.Attempt;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.replicate.Schedule;
import org.baryboot.estimation.solver.Solvers;
import org.baryboot.estimation.term.TermFindings;

/**
 * Fits θ(z) = θ₀ + Bz exactly, where that is needed and possible. Influence values are taken under the pooled Hessian, so where
 * the observations' own Hessians differ, regressing them lets the change of one entry leak into the others.
 */
public final class ExactEffects<P> {
    /** The most coordinates times columns. Newton's method costs their square for each observation. */
    private static final int MOST_COEFFICIENTS = 200;

    /** The most working rows beyond one for each observation. An observation with several needs eigenvectors of its own. */
    private static final int MOST_EXTRA_ROWS = 50_000;

    /** So many observations show what kind of Hessians a model has. */
    private static final int PROBED = 1000;

    /** So many copies of the working design may exist at once. */
    private static final int DESIGN_COPIES = 4;

    /**
     * The test of one term. Where no exact fit was called for, it has neither part.
     *
     * @param failure why the exact fit failed, as the end of a sentence about its model
     */
    public record Outcome(Optional<TermFindings> findings, Optional<String> failure) {}

    private final FittedModel<P> pooled;
    private final Lazy<Boolean> isLinear;
    private final Optional<Attempt<LiftedFit>> lifted;

    /**
     * @param design that of any term, since all span the same columns
     * @param observed any entries that the estimator offers, which are tested in place of an exact fit
     */
    public ExactEffects(FittedModel<P> pooled, TermDesign design, Optional<ObservedEntries> observed) {
        this.pooled = pooled;
        isLinear = new Lazy<>(
                () -> observed.filter(ObservedEntries::isAveragedByEstimate).isPresent() || Linearity.holds(pooled));
        lifted = observed.isPresent() || !isPlainVector() || !isModerate(design) || isLinear()
                ? Optional.empty()
                : LiftedModel.of(pooled, pooled.model(), design)
                        .filter(ExactEffects::hasFewRoots)
                        .map(this::fit);
    }

    private boolean isPlainVector() {
        double[] coordinates = pooled.coordinates(pooled.estimate());
        return pooled.model().model().isSmooth()
                && Solvers.isFlat(pooled.space())
                && pooled.layout().isEmpty()
                && Arrays.equals(pooled.entries(), coordinates);
    }

    private boolean isModerate(TermDesign design) {
        return design.factor().isEmpty()
                && (long) design.columns() * pooled.space().dimension() <= MOST_COEFFICIENTS;
    }

    /** Returns whether the Hessians are symmetric and positive semi-definite, and their ranks add up to few enough rows. */
    private static boolean hasFewRoots(LiftedModel<?, ?> model) {
        int rows = model.design.rows();
        int count = Math.min(rows, PROBED);
        List<HessianRoot> roots = IntStream.range(0, count)
                .mapToObj(k -> model.root(model.pooled, (int) ((long) k * rows / count)))
                .toList();
        double misfit = roots.stream().mapToDouble(own -> own.misfit).sum() / count;
        double extra = roots.stream()
                        .mapToDouble(own -> Math.max(0, own.roots.size() - 1))
                        .sum()
                / count;
        return misfit <= LiftedFit.HARMLESS_MISFIT && extra * rows <= MOST_EXTRA_ROWS;
    }

    private Attempt<LiftedFit> fit(LiftedModel<?, ?> model) {
        // A refusal and no fallback, since no number may depend on the machine.
        Heap.require(
                (double) DESIGN_COPIES
                        * Double.BYTES
                        * model.design.rows()
                        * model.design.columns()
                        * model.pooled.length,
                "The products of the covariates and the estimate's entries",
                new Remedy.Action("name fewer covariates"));
        return Attempt.of(() -> new LiftedFit(model, pooled.loop()));
    }

    /** Returns whether first order is exact already, as for a mean. */
    public boolean isLinear() {
        return isLinear.get();
    }

    /** Tests a term in the exact fit, by one call of the runner. Without findings it has made none. */
    public Outcome test(TermDesign design, Schedule schedule, long seed, boolean jointly) {
        Optional<Attempt<WorkingTerm>> term = lifted.map(
                fit -> Attempt.of(() -> new WorkingTerm(fit.get(), design, pooled.units(), seed, pooled.loop())));
        return new Outcome(
                term.flatMap(Attempt::value).map(prepared -> prepared.run(schedule, jointly)),
                term.flatMap(Attempt::obstacle).map(Throwable::getMessage));
    }

    /** Returns θ(z), given the weights that least squares gives the observations for z; nothing without an exact fit. */
    public Optional<P> predict(double[] weights) {
        return lifted.flatMap(Attempt::value).map(fit -> pooled.space().point(fit.mean(weights)));
    }
}
