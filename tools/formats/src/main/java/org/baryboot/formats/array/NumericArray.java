package org.baryboot.formats.array;

import java.util.Arrays;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.SizeLimits;
import org.jspecify.annotations.Nullable;

/** An array of any shape, in C order (last index fastest) or Fortran order (first index fastest). */
public final class NumericArray {
    public final int[] shape;
    public final double[] real;
    public final double @Nullable [] imaginary;
    public final double precision;
    private final int[] strides;

    /** Axes of length 1 are dropped from arrays of more than two axes: MATLAB and batch loaders add them freely. */
    public NumericArray(
            int[] shape, boolean fortranOrder, double[] real, double @Nullable [] imaginary, double precision) {
        if (SizeLimits.product(shape) != real.length || (imaginary != null && imaginary.length != real.length)) {
            throw new InvalidInputException(
                    "The " + Words.shape(shape) + " array holds " + real.length + " numbers; the file is damaged.");
        }
        this.shape = squeezed(shape);
        this.real = real;
        this.imaginary = imaginary;
        this.precision = precision;
        int rank = this.shape.length;
        this.strides = new int[rank];
        int stride = 1;
        for (int k = 0; k < rank; k++) {
            int axis = fortranOrder ? k : rank - 1 - k;
            strides[axis] = stride;
            stride *= this.shape[axis];
        }
    }

    static int[] squeezed(int[] shape) {
        return shape.length <= 3
                ? shape
                : Arrays.stream(shape).filter(length -> length != 1).toArray();
    }

    public int stride(int axis) {
        return strides[axis];
    }

    /** Returns the rows of a real array of one or two axes; a vector is one row or one column. */
    public double[][] rows(boolean vectorIsRow) {
        if (imaginary != null || shape.length < 1 || shape.length > 2 || real.length == 0) {
            throw new InvalidInputException("Rows of real numbers are needed here, not a "
                    + (imaginary == null ? "" : "complex ") + Words.shape(shape) + " array.");
        }
        if (shape.length == 2) {
            return plane(real, 0, 0, 1);
        }
        return vectorIsRow
                ? new double[][] {real}
                : Arrays.stream(real).mapToObj(value -> new double[] {value}).toArray(double[][]::new);
    }

    /** Copies the plane of {@code part} that starts at {@code offset} and spans two axes. */
    public double[][] plane(double[] part, int offset, int rowAxis, int columnAxis) {
        double[][] plane = new double[shape[rowAxis]][shape[columnAxis]];
        for (int i = 0; i < plane.length; i++) {
            if (strides[columnAxis] == 1) {
                System.arraycopy(part, offset + i * strides[rowAxis], plane[i], 0, plane[i].length);
                continue;
            }
            for (int j = 0; j < plane[i].length; j++) {
                plane[i][j] = part[offset + i * strides[rowAxis] + j * strides[columnAxis]];
            }
        }
        return plane;
    }
}
