package org.baryboot.formats.matrix;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;

/** Cuts an array into its observations. */
public final class Stacks {
    private Stacks() {}

    public static List<RawMatrix> split(NumericArray array, String name, Reading reading) {
        int[] shape = array.shape;
        if (array.real.length == 0) {
            throw new InvalidInputException("The " + Words.shape(shape) + " array is empty.");
        }
        TriangleOrder order =
                reading.settings().find(ReadSetting.TRIANGLE_ORDER).orElse(null);
        if (order != null && (shape.length == 1 || shape.length == 2)) {
            return Triangles.unfold(array, order, name, List.of(), reading);
        }
        if (shape.length == 2 && shape[0] == shape[1]) {
            return List.of(matrix(array, name));
        }
        if (shape.length != 3) {
            throw notSquare("The array is " + Words.shape(shape), shape);
        }
        boolean first = firstAxisCounts(array, reading);
        int count = shape[first ? 0 : 2];
        SizeLimits.requireMatrices(count, shape[1]);
        return IntStream.range(0, count)
                .mapToObj(k -> slice(array, numbered(name, k, count), first, k))
                .toList();
    }

    /** Returns a square array as one observation. */
    public static RawMatrix matrix(NumericArray square, String name) {
        return slice(square, name, 0, 0);
    }

    /** Returns whether an array of this shape could hold the observations. */
    public static boolean fits(int[] shape, Settings settings) {
        if (settings.has(ReadSetting.TRIANGLE_ORDER)) {
            return settings.is(ReadSetting.TRIANGLE_ORDER, TriangleOrder.FULL)
                    ? couldBeSquares(shape)
                    : couldBeTriangles(shape);
        }
        return (shape.length == 2 || shape.length == 3)
                && shape[1] > 1
                && (shape[1] == shape[0] || (shape.length == 3 && shape[1] == shape[2]));
    }

    private static boolean couldBeSquares(int[] shape) {
        return shape.length > 0 && shape.length <= 2 && Triangles.squareSide(shape[shape.length - 1]) > 1;
    }

    private static boolean couldBeTriangles(int[] shape) {
        return shape.length <= 2 && Arrays.stream(shape).anyMatch(length -> length > 1 && Triangles.side(length) > 0);
    }

    public static String numbered(String name, int index, int count) {
        return count == 1 ? name : name + " #" + (index + 1);
    }

    public static InvalidInputException notSquare(String finding, int... shape) {
        InvalidInputException complaint =
                new InvalidInputException(finding + ", which is not a square matrix or a stack of them.");
        if (shape.length > 1 && Arrays.stream(shape).allMatch(length -> length > 1)) {
            complaint = complaint.withRemedies(ReadSetting.AS_SERIES.to("if these are time series"));
        }
        if (couldBeSquares(shape)) {
            complaint = complaint.withRemedies(ReadSetting.TRIANGLE_ORDER.to("if each row is a whole matrix", "full"));
        }
        if (!couldBeTriangles(shape)) {
            return complaint;
        }
        int columns = shape[shape.length - 1];
        boolean rows = columns > 1 && Triangles.side(columns) > 0;
        int side = Triangles.side(rows ? columns : shape[0]);
        String each = shape.length == 1 || columns == 1 ? "it" : rows ? "each row" : "each column";
        return complaint.withRemedies(
                ReadSetting.TRIANGLE_ORDER.to(
                        "if " + each + " is a triangle of a " + Words.shape(side + 1, side + 1)
                                + " matrix without its diagonal (numpy.tril_indices(d, -1) is lower)",
                        "lower",
                        "upper"),
                ReadSetting.TRIANGLE_ORDER.to(
                        "if of a " + Words.shape(side, side) + " matrix with it", "lower-diagonal", "upper-diagonal"));
    }

    private static boolean firstAxisCounts(NumericArray array, Reading reading) {
        int[] shape = array.shape;
        boolean first = shape[1] == shape[2];
        boolean last = shape[0] == shape[1];
        StackAxis stated = reading.settings().find(ReadSetting.STACK_AXIS).orElse(null);
        if (!first && !last) {
            throw notSquare("The array is " + Words.shape(shape), shape);
        }
        if (stated != null) {
            if (stated == StackAxis.FIRST ? !first : !last) {
                throw new InvalidInputException("The slices of the " + Words.shape(shape)
                        + " array along that axis are not square; leave the axis unstated.");
            }
            return stated == StackAxis.FIRST;
        }
        if (first && last && shape[0] > 1) {
            first = isSymmetricAlong(array, true);
            if (first == isSymmetricAlong(array, false)) {
                throw new InvalidInputException("The array is " + Words.shape(shape)
                                + ", and symmetry does not show which axis counts the observations.")
                        .withRemedies(
                                ReadSetting.STACK_AXIS.to("(n x d x d, usual in NumPy)", "first"),
                                ReadSetting.STACK_AXIS.to("(d x d x n, usual in MATLAB and R)", "last"));
            }
            reading.notes()
                    .add("Took the " + (first ? "first" : "last")
                            + " axis to count the observations, as only its slices are symmetric.");
        }
        return first;
    }

    private static boolean isSymmetricAlong(NumericArray array, boolean first) {
        return IntStream.range(0, array.shape[0]).allMatch(k -> Mirroring.holds(slice(array, "", first, k)));
    }

    private static RawMatrix slice(NumericArray array, String name, boolean first, int index) {
        return first ? slice(array, name, index * array.stride(0), 1) : slice(array, name, index * array.stride(2), 0);
    }

    private static RawMatrix slice(NumericArray array, String name, int offset, int rowAxis) {
        double[][] real = array.plane(array.real, offset, rowAxis, rowAxis + 1);
        double[][] imaginary =
                array.imaginary == null ? null : array.plane(array.imaginary, offset, rowAxis, rowAxis + 1);
        return new RawMatrix(
                name,
                real,
                imaginary,
                array.precision >= HermitianMatrix.SINGLE_PRECISION
                        ? array.precision
                        : Math.max(array.precision, Precision.ofValues(real)));
    }
}
