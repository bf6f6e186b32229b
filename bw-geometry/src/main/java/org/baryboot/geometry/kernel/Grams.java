package org.baryboot.geometry.kernel;

import java.util.List;

/** Inner products of many long rows, by the square kernel on one slice of them after another. */
public final class Grams {
    private Grams() {}

    /** Returns the products in the layout of {@link Kernels#doubles}; the arithmetic's size is the number of rows. */
    public static <M> double[] of(Arithmetic<M> arithmetic, List<M> rows, int length) {
        M slice = arithmetic.zeros();
        M transposed = arithmetic.zeros();
        M product = arithmetic.zeros();
        M sum = arithmetic.zeros();
        for (int from = 0; from < length; from += rows.size()) {
            int width = Math.min(rows.size(), length - from);
            if (width < rows.size()) {
                arithmetic.clear(slice);
            }
            for (int k = 0; k < rows.size(); k++) {
                System.arraycopy(rows.get(k), from, slice, arithmetic.index(k, 0), width);
            }
            arithmetic.transpose(slice, transposed);
            arithmetic.multiply(slice, transposed, product);
            arithmetic.add(1, product, sum);
        }
        return arithmetic.toDoubles(sum);
    }
}
