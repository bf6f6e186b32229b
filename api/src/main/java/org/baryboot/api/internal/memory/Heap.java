package org.baryboot.api.internal.memory;

import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;

/** Refuses at once what could never fit in memory. */
public final class Heap {
    /** Memory in use may be garbage, so only the ceiling is certain; running out all the same is reported too. */
    private static final double USABLE_SHARE = 0.9;

    private Heap() {}

    public static double limit() {
        return (double) Runtime.getRuntime().maxMemory();
    }

    public static boolean fits(double bytes) {
        return bytes <= USABLE_SHARE * limit();
    }

    /**
     * Throws unless so many bytes fit.
     *
     * @param what the subject of a sentence, such as "The Gram matrix"
     * @param otherWays what helps besides a larger heap
     */
    public static void require(double bytes, String what, Remedy... otherWays) {
        if (!fits(bytes)) {
            throw tooSmall(what + " would need " + Words.bytes(bytes) + " of memory", bytes / USABLE_SHARE, otherWays);
        }
    }

    /** Returns the complaint for memory that ran out unforeseen. */
    public static InvalidInputException exhausted() {
        return tooSmall("The memory ran out", 0);
    }

    private static InvalidInputException tooSmall(String finding, double needed, Remedy... otherWays) {
        return new InvalidInputException(finding + ", and Java may use only " + Words.bytes(limit()) + ".")
                .withRemedies(otherWays)
                .withRemedies(new Remedy.LargerHeap(needed));
    }
}
