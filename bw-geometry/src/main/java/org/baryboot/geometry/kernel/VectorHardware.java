package org.baryboot.geometry.kernel;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import jdk.incubator.vector.VectorShape;

/** What the processor's vectors can do. Loading this class needs the vector module. */
final class VectorHardware {
    /** The preferred shape, capped so that a matrix of a few dozen rows is at least two vectors wide. */
    static final VectorShape SHAPE = VectorShape.forBitSize(
            Math.min(512, Integer.highestOneBit(VectorShape.preferredShape().vectorBitSize())));

    /**
     * Whether there are vectors with a fused multiply-add instruction; the JDK's emulation is a thousand times slower.
     * On x86, a preferred shape of 256 bits means AVX2, which always has it, so only older processors need asking.
     */
    static final boolean USABLE = bits() >= 256 || (bits() == 128 && (isArm() || virtualMachineUsesFma()));

    /** AVX-512 has 32 vector registers, twice as many as AVX2. */
    static final boolean MANY_REGISTERS = bits() == 512;

    private VectorHardware() {}

    static int bits() {
        return SHAPE.vectorBitSize();
    }

    private static boolean isArm() {
        return System.getProperty("os.arch", "").equals("aarch64");
    }

    private static boolean virtualMachineUsesFma() {
        try {
            HotSpotDiagnosticMXBean hotSpot = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
            return hotSpot != null && hotSpot.getVMOption("UseFMA").getValue().equals("true");
        } catch (LinkageError | IllegalArgumentException cannotAsk) {
            return false;
        }
    }
}
