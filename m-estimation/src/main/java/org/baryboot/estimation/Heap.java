package org.baryboot.estimation;

import org.baryboot.api.internal.text.Words;
import org.baryboot.api.InvalidInputException;

/** Refuses at once what could never fit in memory. */
final class Heap {
    private static final double MEGABYTE = 1 << 20;

    private Heap() {}

    static void require(double bytes, String what, String remedy) {
        long limit = Runtime.getRuntime().maxMemory();
        // The sample and the fit need room too.
        if (bytes > 0.75 * limit) {
            throw new InvalidInputException(Words.format(
                    "%s would need %.0f MB, and the whole heap is %.0f MB; %s, or raise -Xmx.",
                    what, bytes / MEGABYTE, limit / MEGABYTE, remedy));
        }
    }
}
