package org.baryboot.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.jspecify.annotations.Nullable;

/** One observation that is a vector of finite numbers, such as a row of a table. */
public final class Row implements Serializable {
    private static final long serialVersionUID = 9020507409571763828L;

    private final List<String> columns;
    private final double[] values;

    private Row(List<String> columns, double[] values) {
        this.columns = columns;
        this.values = values;
    }

    /** Returns a row whose columns are called x1, x2 and so on. */
    public static Row of(double... values) {
        return checked(new Row(List.of(), values.clone()));
    }

    /** Returns a row with named columns. Rows made from one {@link List#copyOf unmodifiable} list share it. */
    public static Row of(List<String> columns, double... values) {
        if (columns.size() != values.length) {
            throw new InvalidInputException(
                    "The row has " + values.length + " values for " + columns.size() + " columns.");
        }
        return checked(new Row(List.copyOf(columns), values.clone()));
    }

    private static Row checked(Row row) {
        for (int j = 0; j < row.size(); j++) {
            if (!Double.isFinite(row.get(j))) {
                throw new InvalidInputException(
                        "Column " + row.columns().get(j) + " is " + row.get(j) + "; every value must be finite.");
            }
        }
        return row;
    }

    /** Returns the number of columns. */
    public int size() {
        return values.length;
    }

    /** Returns the value in one column. */
    public double get(int column) {
        return values[column];
    }

    /** Returns the names of the columns. */
    public List<String> columns() {
        return columns.isEmpty()
                ? IntStream.rangeClosed(1, size()).mapToObj(j -> "x" + j).toList()
                : columns;
    }

    /** Returns the values as a new array. */
    public double[] toArray() {
        return values.clone();
    }

    /** Returns the inner product with a vector of the same size. */
    public double dot(double[] vector) {
        if (vector.length != values.length) {
            throw new InvalidInputException("The row has " + size() + " columns, not " + vector.length + ".");
        }
        return Vectors.dot(values, vector);
    }

    /** Returns the values times {@code factor} as a new array. */
    public double[] times(double factor) {
        return Vectors.times(factor, values);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Row row
                && Arrays.equals(values, row.values)
                && columns().equals(row.columns());
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    @Override
    public String toString() {
        return Arrays.toString(values);
    }
}
