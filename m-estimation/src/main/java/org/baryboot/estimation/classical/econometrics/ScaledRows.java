package org.baryboot.estimation.classical.econometrics;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;

/** A matrix whose rows are each multiplied by a factor, as QR. */
final class ScaledRows {
    /** A column with less than this share outside the span of the earlier ones is a combination of them. */
    private static final double COLLINEAR = 1e-10;

    private final RealMatrix scaled;
    private final QRDecomposition factors;
    private final double[] scales;

    ScaledRows(double[][] rows, double[] scales) {
        this.scales = scales;
        // Rows of zeros change nothing, and keep the matrix from being wider than tall.
        double[][] entries = new double[Math.max(rows.length, rows[0].length)][rows[0].length];
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows[i].length; j++) {
                entries[i][j] = scales[i] * rows[i][j];
            }
        }
        scaled = new Array2DRowRealMatrix(entries, false);
        factors = new QRDecomposition(scaled);
    }

    /** Returns the names of the columns, which all rows must share. */
    static List<String> columns(Sample<Row> rows) {
        List<String> names = rows.get(0).columns();
        rows.map(row -> {
            if (!row.columns().equals(names)) {
                throw new InvalidInputException(
                        "It has the columns " + row.columns() + ", but the first row has " + names + ".");
            }
            return row;
        });
        return names;
    }

    /** Returns the first column that is a combination of those before it. */
    OptionalInt dependent() {
        return dependent(this);
    }

    /** Returns the first column of which no more than rounding is new, measured by that column of another matrix. */
    OptionalInt dependent(ScaledRows measure) {
        RealMatrix triangle = triangle();
        return IntStream.range(0, scaled.getColumnDimension())
                .filter(j -> !(Math.abs(triangle.getEntry(j, j))
                        > COLLINEAR * measure.scaled.getColumnVector(j).getNorm()))
                .findFirst();
    }

    /** Returns this, unless a column is a combination of those before it. */
    ScaledRows independent(List<String> names, String kind) {
        dependent().ifPresent(j -> {
            throw new NumericalException(
                    NumericalException.Reason.SINGULAR_HESSIAN,
                    "In the rows that have weight, the " + kind + " " + names.get(j)
                            + " is a linear combination of those before it, so the estimate is not unique. Leave one out, or merge rare levels.");
        });
        return this;
    }

    RealMatrix triangle() {
        int last = scaled.getColumnDimension() - 1;
        return factors.getR().getSubMatrix(0, last, 0, last);
    }

    /** Returns Q, with as many columns as the matrix has. */
    RealMatrix orthonormal() {
        return scaled.multiply(inverseTriangle());
    }

    /** Returns each row's factor in each coefficient of a {@link #fit}, over the row's own scale. */
    RealMatrix factorsInCoefficients() {
        return orthonormal().multiply(inverseTriangle().transpose());
    }

    private RealMatrix inverseTriangle() {
        return new QRDecomposition(triangle()).getSolver().getInverse();
    }

    /** Returns the coefficients that fit the values best, with the squares of the factors as weights. */
    double[] fit(double[] values) {
        RealVector right = new ArrayRealVector(scaled.getRowDimension());
        for (int i = 0; i < values.length; i++) {
            right.setEntry(i, scales[i] * values[i]);
        }
        return factors.getSolver().solve(right).toArray();
    }
}
