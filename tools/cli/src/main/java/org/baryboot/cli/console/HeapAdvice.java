package org.baryboot.cli.console;

import com.sun.management.OperatingSystemMXBean;
import java.lang.management.ManagementFactory;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;

/**
 * Says how to get a larger heap, and names a size only if this machine has it and it would be enough.
 *
 * @param heap the bytes that Java may use now
 * @param memory the bytes of the machine, or of the container
 * @param setting the words before the size
 */
public record HeapAdvice(double heap, double memory, String setting) {
    /** The system property by which a host that starts Java in its own way gives the {@link #setting}. */
    public static final String SETTING_PROPERTY = "baryboot.heapSetting";

    /** The system and the rest of Java need the remainder. */
    private static final double SHARE_FOR_HEAP = 0.9;
    /** Where the need is unknown, a smaller step is hardly worth another try. */
    private static final double LEAST_GROWTH = 1.25;

    static HeapAdvice ofThisMachine() {
        double memory = ManagementFactory.getOperatingSystemMXBean() instanceof OperatingSystemMXBean system
                ? (double) system.getTotalMemorySize()
                : Double.POSITIVE_INFINITY;
        return new HeapAdvice(Heap.limit(), memory, System.getProperty(SETTING_PROPERTY, "set JAVA_OPTS=-Xmx"));
    }

    /** @param needed the heap that is needed, or 0 if that is unknown */
    String phrase(double needed) {
        // A known need is that of one step, so there is room for as much again if the machine has it.
        double wanted = 2 * Math.max(needed, heap);
        double least = needed > 0 ? needed : LEAST_GROWTH * heap;
        for (boolean gigabytes : new boolean[] {true, false}) {
            double unit = gigabytes ? 0x1p30 : 0x1p20;
            double size = Math.min(Math.ceil(wanted / unit), Math.floor(SHARE_FOR_HEAP * memory / unit));
            if (size * unit >= least) {
                return setting + (long) size + (gigabytes ? "g" : "m") + " for a larger heap";
            }
        }
        return "use a machine with more memory than this one's " + Words.bytes(memory);
    }
}
