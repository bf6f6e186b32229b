package org.baryboot.geometry.kernel;

import jdk.incubator.vector.VectorShape;

/** What the processor's vectors can do. Loading this class needs the vector module. */
final class VectorHardware {
    /** The preferred shape, capped so that a matrix of a few dozen rows is at least two vectors wide. */
    static final VectorShape SHAPE = VectorShape.forBitSize(
            Math.min(512, Integer.highestOneBit(VectorShape.preferredShape().vectorBitSize())));

    /**
     * Whether fused multiply-add is certain to be an instruction; where it is not, the JDK emulates it a thousand times
     * slower. On x86, a preferred shape of 256 bits means AVX2, which always comes with it.
     */
    static final boolean FUSED =
            SHAPE.vectorBitSize() >= 256 || System.getProperty("os.arch", "").equals("aarch64");

    private VectorHardware() {}

    static int bits() {
        return SHAPE.vectorBitSize();
    }
}
