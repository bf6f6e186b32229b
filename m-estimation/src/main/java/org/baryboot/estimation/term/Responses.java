package org.baryboot.estimation.term;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.cohort.ResponseVectors;
import org.baryboot.estimation.fit.Lazy;
import org.baryboot.estimation.linear.DistanceTest;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.math.Rows;
import org.jspecify.annotations.Nullable;

/**
 * One vector for each observation, which is regressed on a design, in the forms that the tests of all terms share. Only
 * its source travels to another JVM.
 */
public abstract class Responses implements Serializable {
    private transient @Nullable Forms forms;

    /** A change that is made to the vectors, by replacing rows, before anything is computed from them. */
    public interface Adjustment extends Serializable {
        Adjustment NONE = Nothing.INSTANCE;

        default boolean changesNothing() {
            return this instanceof Nothing;
        }

        void apply(double[][] vectors);
    }

    /** An enum is still itself in another JVM. */
    private enum Nothing implements Adjustment {
        INSTANCE;

        @Override
        public void apply(double[][] vectors) {}
    }

    /**
     * @param magnitudes the size of each entry, to which its rounding error is proportional
     * @param counts whether an entry counts among those that are tested
     * @param vectors all that a cohort's tests read; the other forms hold a row for each observation
     * @param entries the vectors as changes of the entries
     * @param measured the vectors in the metric of the distance test
     */
    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Forms(
            Optional<MatrixLayout> layout,
            double[] magnitudes,
            IntPredicate counts,
            ResponseVectors vectors,
            Lazy<double[][]> entries,
            Lazy<double[][]> measured,
            Lazy<double[][]> gram) {
        /** Up to so many rows, n × n matrices are cheap. Beyond, what they correct for is negligible. */
        private static final int MOST_DENSE_ROWS = 2000;

        /**
         * Returns forms that are each computed on first use.
         *
         * @param what the subject of a complaint that they do not fit
         * @param rounding data that vary by no more than this in the metric do not vary
         */
        static Forms of(
                Optional<MatrixLayout> layout,
                double[] magnitudes,
                IntPredicate counts,
                ResponseVectors vectors,
                String what,
                DoubleSupplier rounding,
                ParallelLoop loop) {
            Function<UnaryOperator<double[]>, double[][]> all = image -> {
                Heap.require(
                        3.0 * Double.BYTES * vectors.count() * vectors.width(),
                        what,
                        new Remedy.Action("use fewer nodes"));
                return Rows.of(vectors.count(), i -> image.apply(vectors.rows().apply(i)), loop);
            };
            Supplier<double[][]> measured = () -> {
                double[][] rows = all.apply(vectors.toMeasured());
                double least = rounding.getAsDouble();
                if (Arrays.stream(rows).allMatch(row -> Vectors.length(row) <= least)) {
                    Arrays.stream(rows).forEach(row -> Arrays.fill(row, 0));
                }
                return rows;
            };
            return new Forms(
                    layout,
                    magnitudes,
                    counts,
                    vectors,
                    new Lazy<>(() -> all.apply(vectors.toEntries())),
                    new Lazy<>(measured),
                    new Lazy<>(() -> Rows.gram(measured.get(), loop)));
        }

        DistanceTest.Refitting distanceTest(TermDesign design) {
            return design.rows() <= MOST_DENSE_ROWS
                    ? new LeaveOutTest(design, gram.get())
                    : new LargeSampleTest(design, measured.get());
        }
    }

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

    /** Returns the vectors, one at a time. */
    public final ResponseVectors vectors(ParallelLoop loop) {
        return forms(loop).vectors();
    }
}
