package org.baryboot.api.internal.math;

import java.util.Optional;

/** A service that multiplies in single precision faster than plain loops. The geometry offers its kernel through it. */
public interface FloatProducts {
    /** The most rows and columns of a right factor. */
    int SIZE = 256;

    /** Owns its buffers, and so belongs to one thread. */
    @FunctionalInterface
    interface Adder {
        /** Adds left · right to the sum. A row of the sum depends on no other row of the left factor. */
        void add(float[][] left, float[][] right, float[][] sum);
    }

    /** Returns nothing if this machine gains nothing by it. */
    Optional<Adder> newAdder();
}
