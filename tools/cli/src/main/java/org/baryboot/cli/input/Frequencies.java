package org.baryboot.cli.input;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.result.Result;

/** Counts of identical observations. They are written out, so every method treats them as it does the long form. */
final class Frequencies {
    private static final Pattern NAME_OF_COUNTS =
            Pattern.compile("(?i)(.*[^a-z])?(counts?|freq(uency|uencies)?|n|cases|total)([^a-z].*)?");
    private static final int BYTES_PER_ROW = 200;

    private Frequencies() {}

    /** Returns each observation's index as often as it counts. */
    static int[] rows(double[] counts, Sample<?> sample) {
        for (int i = 0; i < counts.length; i++) {
            if (counts[i] < 0 || counts[i] != Math.rint(counts[i])) {
                throw new InvalidInputException("The frequency of " + sample.name(i) + " is " + Words.exact(counts[i])
                        + ", which is no count. For other weights, give --weights.");
            }
        }
        double total = Arrays.stream(counts).sum();
        if (total == 0 || total > Integer.MAX_VALUE) {
            throw new InvalidInputException("The frequencies add up to " + Words.exact(total)
                    + "; they must count from 1 to two billion observations.");
        }
        Heap.require(BYTES_PER_ROW * total, Words.count((long) total, "observation"));
        return IntStream.range(0, counts.length)
                .flatMap(i -> IntStream.generate(() -> i).limit((long) counts[i]))
                .toArray();
    }

    /** Says how weights are taken if they could be counts: in a warning if their name suggests it. */
    static void doubt(double[] weights, String name, Result result) {
        if (Arrays.stream(weights).anyMatch(weight -> weight != Math.rint(weight))
                || Arrays.stream(weights).allMatch(weight -> weight <= 1)) {
            return;
        }
        String sentence = "The weights are whole numbers, and were taken as sampling weights of "
                + Words.count(weights.length, "observation")
                + ". If they count identical ones, give --frequencies in place of --weights.";
        if (NAME_OF_COUNTS.matcher(name).matches()) {
            result.warn(sentence);
        } else {
            result.note(sentence);
        }
    }
}
