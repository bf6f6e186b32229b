package org.baryboot.formats.matrix;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;

/** Rebuilds symmetric matrices from their vectorised triangles. */
public final class Triangles {
    private Triangles() {}

    /** Returns the k with k (k + 1) / 2 = length, or 0 if there is none. */
    static int side(int length) {
        long side = (long) Math.sqrt(2.0 * length);
        return side * (side + 1) / 2 == length ? (int) side : 0;
    }

    public static List<RawMatrix> unfold(
            NumericArray array, TriangleOrder order, String name, List<String> rowNames, Reading reading) {
        int[] shape = array.shape;
        boolean columns = shape.length == 2
                && reading.settings()
                        .find(ReadSetting.STACK_AXIS)
                        .map(StackAxis.LAST::equals)
                        .orElse(shape[1] == 1);
        boolean whole = order == TriangleOrder.FULL;
        int along = columns ? 0 : shape.length - 1;
        int count = array.real.length / shape[along];
        int side = whole ? squareSide(shape[along]) : side(shape[along]);
        if (side == 0) {
            throw new InvalidInputException("No " + (whole ? "square" : "triangle") + " has " + shape[along]
                            + " entries, as each " + (columns ? "column" : "row")
                            + " of this " + Words.shape(shape)
                            + " array does.")
                    .withRemedies(
                            ReadSetting.STACK_AXIS.to("if the rows are the triangles", "first"),
                            ReadSetting.STACK_AXIS.to("if the columns are", "last"));
        }
        boolean diagonal = order != TriangleOrder.LOWER && order != TriangleOrder.UPPER;
        int size = diagonal ? side : side + 1;
        SizeLimits.requireMatrices(count, size);
        int fill = reading.graphs() ? 0 : 1;
        reading.notes()
                .add("Unfolded each " + (columns ? "column" : "row") + " into a " + Words.shape(size, size)
                        + " matrix in the order "
                        + Words.name(order) + (diagonal ? "." : ", with " + fill + " on the diagonal."));
        boolean lower = order == TriangleOrder.LOWER || order == TriangleOrder.LOWER_DIAGONAL;
        boolean named = !columns && !rowNames.isEmpty();
        List<RawMatrix> matrices = new ArrayList<>();
        for (int k = 0; k < count; k++) {
            RawMatrix matrix = new RawMatrix(
                    named ? name + " " + rowNames.get(k) : Stacks.numbered(name, k, count),
                    new double[size][size],
                    array.imaginary == null ? null : new double[size][size],
                    array.precision);
            matrix.origin = named ? rowNames.get(k) : "";
            int offset = shape.length == 1 ? 0 : k * array.stride(1 - along);
            for (int i = 0; i < size; i++) {
                matrix.writable()[i][i] = fill;
                for (int j = lower || whole ? 0 : i; j < (lower ? i + 1 : size); j++) {
                    if (diagonal || i != j) {
                        double im = array.imaginary == null ? 0 : array.imaginary[offset];
                        if (!whole) {
                            matrix.set(j, i, array.real[offset], -im);
                        }
                        matrix.set(i, j, array.real[offset], im);
                        offset += array.stride(along);
                    }
                }
            }
            matrix.precision = Math.max(matrix.precision, Precision.ofValues(matrix.real()));
            matrices.add(matrix);
        }
        return matrices;
    }

    /** Returns the side of the square with so many entries, or 0 if there is none. */
    static int squareSide(int length) {
        int side = (int) Math.sqrt(length);
        return side * side == length ? side : 0;
    }
}
