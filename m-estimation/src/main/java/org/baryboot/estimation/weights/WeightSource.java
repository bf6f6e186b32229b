package org.baryboot.estimation.weights;

import java.io.Serializable;
import java.util.Optional;
import org.baryboot.api.Sample;
import org.baryboot.estimation.design.ResamplingUnits;

/** Where the weights of replicates come from: a scheme, or rows that the user gave. */
public interface WeightSource extends Serializable {
    /** Returns the weights for one design. */
    Weights on(Sample<?> sample, ResamplingUnits units, long seed);

    /** Returns why a method that draws its own independent multipliers would ignore this source, if it would. */
    Optional<String> objectionToIndependence();

    /** Returns whether the weights model dependence along the order of the observations. */
    boolean isSerial();

    /** The weights of all replicates of one run. */
    interface Weights {
        /** Returns c, by which each replicate's distance is divided. */
        double scale();

        /** Returns the chance that a replicate needs a second draw. */
        double allZeroProbability();

        /** Returns a source of weights for one thread. */
        Draw newDraw();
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
