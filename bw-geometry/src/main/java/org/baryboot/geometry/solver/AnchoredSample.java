package org.baryboot.geometry.solver;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;
import org.baryboot.api.ParallelLoop;
import org.baryboot.geometry.kernel.Arithmetic;
import org.baryboot.geometry.linalg.Factor;
import org.baryboot.geometry.reduced.Offsets;
import org.baryboot.geometry.reduced.Probes;
import org.baryboot.geometry.reduced.SampledModel;
import org.baryboot.geometry.reduced.Shortcut;
import org.baryboot.geometry.reduced.TabulatedModel;
import org.baryboot.geometry.sweep.Frame;
import org.jspecify.annotations.Nullable;

/**
 * A fit's frames in one precision, and the refits that they serve. All threads share it.
 *
 * <p>Tables are used where they cost less than half a sweep in each of 1,000 replicates, and sampling otherwise, if
 * the tolerance is loose enough. The choice never depends on the heap, the threads or the number of replicates, so a
 * replicate is the same on every machine.
 *
 * @param <M> the array that holds a matrix
 */
final class AnchoredSample<M> {
    /** For smaller matrices and samples the sweeps are quick, and the error of a short cut too erratic. */
    private static final int SMALLEST_SIZE = 12;

    private static final int FEWEST_OBSERVATIONS = 8;
    private static final int FEWEST_SAMPLED = 100;

    final Anchor anchor;
    final List<Factor> factors;
    final Arithmetic<M> arithmetic;
    final List<Frame<M>> frames;
    private final ParallelLoop loop;
    private @Nullable Shortcut shortcut;

    AnchoredSample(Anchor anchor, List<Factor> factors, Arithmetic<M> arithmetic, ParallelLoop loop) {
        this.anchor = anchor;
        this.factors = factors;
        this.arithmetic = arithmetic;
        this.loop = loop;
        frames = anchor.frames(arithmetic);
    }

    Supplier<RootRefit> sweeps(double tolerance, DoubleFunction<RootRefit> fallback) {
        return () -> new SweepingRefit<>(this, tolerance, fallback.apply(tolerance));
    }

    /** Returns refits that try a short cut first, if one suits the sample. */
    Supplier<RootRefit> quickest(double tolerance, DoubleFunction<RootRefit> fallback) {
        int n = factors.size();
        boolean tabulates = TabulatedModel.suits(n, anchor.size());
        if (anchor.size() < SMALLEST_SIZE
                || n < (tabulates ? FEWEST_OBSERVATIONS : FEWEST_SAMPLED)
                || !factors.stream().allMatch(Factor::isDefinite)) {
            return sweeps(tolerance, fallback);
        }
        Shortcut model = shortcut(tabulates);
        Probes probes = new Probes(
                model,
                anchor.weights,
                tolerance,
                () -> new SweepingRefit<>(this, tolerance / 10, fallback.apply(tolerance))::stages,
                loop);
        return tabulates || probes.acceptUsual(model, anchor.weights)
                ? () -> new ShortcutRefit(
                        model, probes, new SweepingRefit<>(this, tolerance, fallback.apply(tolerance)), n)
                : sweeps(tolerance, fallback);
    }

    private synchronized Shortcut shortcut(boolean tabulates) {
        if (shortcut == null) {
            Offsets<M> offsets = new Offsets<>(arithmetic, frames, anchor::offset, anchor.weights, anchor.root);
            shortcut = tabulates ? new TabulatedModel(offsets, loop) : new SampledModel<>(offsets, loop);
        }
        return shortcut;
    }
}
