package org.baryboot.estimation.term;

import java.io.Serializable;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.TermDesign;
import org.jspecify.annotations.Nullable;

/**
 * One vector for each observation, which is regressed on a design, in the forms that the tests of all terms share. Only
 * its source travels to another JVM.
 */
public abstract class Responses implements Serializable {
    private transient @Nullable Forms forms;

    /** A change that is made to the vectors, by replacing rows, before anything is computed from them. */
    @FunctionalInterface
    public interface Adjustment extends Serializable {
        Adjustment NONE = vectors -> {};

        void apply(double[][] vectors);
    }

    /**
     * @param magnitudes the size of each entry, to which its rounding error is proportional
     * @param counts whether an entry counts among those that are tested
     * @param entries the vectors as changes of the entries
     * @param measured the vectors in the metric of the distance test
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Forms(
            Optional<MatrixLayout> layout,
            double[] magnitudes,
            IntPredicate counts,
            Lazy<double[][]> entries,
            Lazy<double[][]> measured,
            Lazy<double[][]> gram) {}

    /** Computes what this JVM lacks. */
    abstract Forms prepare(ParallelLoop loop);

    /** Returns whether these are the observations' own entries, and not their places around an estimate. */
    abstract boolean areObserved();

    /** Returns how many consecutive effects of the design are the entries of one coefficient. */
    int effectsPerCoefficient() {
        return 1;
    }

    /** Returns whether clusters may trade their residuals. */
    boolean allowsShuffles(TermDesign design) {
        return design.isConstantInClusters();
    }

    final synchronized Forms forms(ParallelLoop loop) {
        if (forms == null) {
            forms = prepare(loop);
        }
        return forms;
    }

    /** Returns the vectors as changes of the entries, without a copy. */
    public final double[][] entries(ParallelLoop loop) {
        return forms(loop).entries().get();
    }

    /** Returns the entries from which they are changes, without a copy. */
    public final double[] centre(ParallelLoop loop) {
        return forms(loop).magnitudes();
    }

    /** Returns the vectors in the metric of the distance test, without a copy. */
    public final double[][] measured(ParallelLoop loop) {
        return forms(loop).measured().get();
    }

    static void requireRoom(int observations, int dimension, String what) {
        Heap.require(3.0 * Double.BYTES * observations * dimension, what, new Remedy.Action("use fewer nodes"));
    }
}
