package org.baryboot.estimation.term;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Objects;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.fit.ShippedFit;
import org.baryboot.estimation.math.Rows;
import org.jspecify.annotations.Nullable;

/**
 * Each observation's tangent vector at the pooled estimate, in the forms that the tests of all terms share. Only the
 * fit travels to another JVM.
 */
public final class Tangents implements Serializable {
    private final ShippedFit<?, ?> shipped;
    private final Adjustment adjustment;
    private transient @Nullable Forms forms;

    /** A change that is made to the vectors, in coordinates, by replacing rows, before anything is computed from them. */
    @FunctionalInterface
    public interface Adjustment extends Serializable {
        void apply(double[][] vectors);
    }

    private record Forms(
            FittedModel<?> fit, Lazy<double[][]> entries, Lazy<double[][]> measured, Lazy<double[][]> gram) {}

    public Tangents(ShippedFit<?, ?> shipped, Adjustment adjustment) {
        this.shipped = shipped;
        this.adjustment = adjustment;
    }

    /** Fits, unless this JVM has the fit. It comes before any other call. */
    synchronized void prepare(ParallelLoop loop) {
        if (forms == null) {
            FittedModel<?> fit = shipped.fit(loop);
            double bytes = 3.0 * Double.BYTES * fit.size() * fit.space().dimension();
            Heap.require(bytes, "The tangent vectors", new Remedy.Action("use fewer nodes"));
            forms = new Forms(
                    fit,
                    new Lazy<>(() -> fit.inEntries(vectors(fit))),
                    new Lazy<>(() -> measure(fit)),
                    new Lazy<>(() -> Rows.gram(measure(fit), loop)));
        }
    }

    private double[][] vectors(FittedModel<?> fit) {
        double[][] vectors = fit.tangents();
        adjustment.apply(vectors);
        return vectors;
    }

    /** Data that vary only by rounding do not vary. */
    private double[][] measure(FittedModel<?> fit) {
        double[][] measured = fit.inMetric(vectors(fit));
        double rounding = fit.rounding();
        if (Arrays.stream(measured).allMatch(row -> Math.sqrt(Vectors.dot(row, row)) <= rounding)) {
            Arrays.stream(measured).forEach(row -> Arrays.fill(row, 0));
        }
        return measured;
    }

    FittedModel<?> fit() {
        return forms().fit();
    }

    /** Returns the vectors as changes of the entries. */
    double[][] entries() {
        return forms().entries().get();
    }

    /** Returns the vectors in the local metric. */
    double[][] measured() {
        return forms().measured().get();
    }

    double[][] gram() {
        return forms().gram().get();
    }

    private synchronized Forms forms() {
        return Objects.requireNonNull(forms);
    }
}
