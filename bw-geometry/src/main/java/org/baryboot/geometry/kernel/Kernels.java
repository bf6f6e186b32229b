package org.baryboot.geometry.kernel;

import java.util.Optional;

/** Picks the vector or the scalar kernel, once, and can say why. */
public final class Kernels {
    /** Below this size a product is over before vectors pay, and a small job need not load them at all. */
    private static final int SMALLEST_FOR_VECTORS = 12;

    /** Below this size a row of floats fills too little of the two vectors that a tile needs. */
    private static final int SMALLEST_FOR_FLOATS = 17;

    /** By a class, since the module need not be in the boot layer. */
    private static final boolean MODULE_PRESENT = canLoad("jdk.incubator.vector.VectorSpecies");

    private Kernels() {}

    private static boolean canLoad(String name) {
        try {
            return Kernels.class
                    .getModule()
                    .canRead(Class.forName(name, false, Kernels.class.getClassLoader())
                            .getModule());
        } catch (ClassNotFoundException absent) {
            return false;
        }
    }

    /** Returns double-precision arithmetic on matrices of this size. */
    public static DoubleArithmetic doubles(int size) {
        boolean vectors = size >= SMALLEST_FOR_VECTORS && hasVectors();
        return new DoubleArithmetic(size, vectors ? new VectorDoubleTiles() : new ScalarTiles());
    }

    /** Returns single-precision arithmetic on matrices of this size, where that is faster. */
    public static Optional<Arithmetic<float[]>> floats(int size) {
        return size >= SMALLEST_FOR_FLOATS && hasVectors()
                ? Optional.of(new FloatArithmetic(size, new VectorFloatTiles()))
                : Optional.empty();
    }

    /** Returns which kernel multiplies matrices of this size, and why. */
    public static String describe(int size) {
        if (size < SMALLEST_FOR_VECTORS) {
            return "scalar (the matrices are too small for vectors)";
        }
        if (!MODULE_PRESENT) {
            return "scalar (start Java with --add-modules jdk.incubator.vector for the faster kernel)";
        }
        return hasVectors()
                ? "vector, " + VectorHardware.bits() + "-bit"
                : "scalar (this processor has no usable vectors)";
    }

    private static boolean hasVectors() {
        return MODULE_PRESENT && VectorHardware.USABLE;
    }
}
