package org.baryboot.estimation.weights;

import java.io.Serializable;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntSupplier;
import java.util.function.Supplier;
import org.baryboot.api.Sample;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.design.ResamplingUnits;

/** Where the weights of replicates come from: a scheme, or rows that the user gave. */
public interface WeightSource extends Serializable {
    /** Returns the weights for one design. */
    Weights on(Sample<?> sample, ResamplingUnits units, long seed);

    Dependence dependence();

    /**
     * Returns this source with all that depends on a design decided.
     *
     * @param neededLength gives the length of blocks that the sample calls for, if it is asked
     */
    default WeightSource settledFor(Sample<?> design, IntSupplier neededLength) {
        return this;
    }

    /** Returns the factor on every replicate's distance, which makes up for blocks that are short or few. */
    default double widening() {
        return 1;
    }

    /** Returns the scheme, unless the weights were given. */
    default Optional<WeightScheme> scheme() {
        return Optional.empty();
    }

    /** Returns the length of the blocks in the smallest stratum, if there are any. */
    default OptionalInt blockLength(ResamplingUnits units) {
        return scheme().map(scheme -> scheme.blockLength(units.smallestStratum()))
                .orElse(OptionalInt.empty());
    }

    /**
     * The weights of all replicates of one run.
     *
     * @param scale c, by which each replicate's distance is divided
     * @param allZeroProbability the chance that a replicate needs a second draw
     * @param draws gives a source of weights for each thread
     */
    record Weights(double scale, double allZeroProbability, Supplier<Draw> draws) {
        public Draw newDraw() {
            return draws.get();
        }
    }

    /** One thread's source of weights. */
    @FunctionalInterface
    interface Draw {
        /**
         * Overwrites {@code weights} with those of one replicate, the sample's own multiplied in, summing to 1.
         *
         * @return the number of all-zero draws that were rejected
         */
        int fill(int replicate, double[] weights);
    }
}
