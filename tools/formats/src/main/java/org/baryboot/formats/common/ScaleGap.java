package org.baryboot.formats.common;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;

/**
 * The widest gap among the sizes of some things, by ratio. Sizes that merely vary leave no wide one; two units do.
 *
 * @param small the indices of the things below the gap, in their order
 * @param large those above it
 */
public record ScaleGap(List<Integer> small, List<Integer> large, double ratio) {
    /** Returns the gap, if there are two sizes besides zeros. */
    public static Optional<ScaleGap> of(double[] sizes) {
        double[] sorted = Arrays.stream(sizes).filter(size -> size > 0).sorted().toArray();
        return IntStream.range(1, sorted.length)
                .boxed()
                .max(Comparator.comparingDouble(k -> sorted[k] / sorted[k - 1]))
                .map(k -> new ScaleGap(
                        within(sizes, sorted[0], sorted[k - 1]),
                        within(sizes, sorted[k], Double.POSITIVE_INFINITY),
                        sorted[k] / sorted[k - 1]));
    }

    private static List<Integer> within(double[] sizes, double low, double high) {
        return IntStream.range(0, sizes.length)
                .filter(i -> sizes[i] >= low && sizes[i] <= high)
                .boxed()
                .toList();
    }

    /** Returns, for example, "0.42 to 0.55" for one side of the gap. */
    public static String range(List<Integer> side, double[] sizes) {
        String low = Words.number(side.stream().mapToDouble(i -> sizes[i]).min().orElseThrow(), 2);
        String high =
                Words.number(side.stream().mapToDouble(i -> sizes[i]).max().orElseThrow(), 2);
        return low.equals(high) ? low : low + " to " + high;
    }
}
