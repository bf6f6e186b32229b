package org.baryboot.formats.sample;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.internal.math.Cholesky;
import org.baryboot.formats.matrix.RawMatrix;

/**
 * Keeps a precision that was only inferred from costing real eigenvalues. Rounding makes at least half of all singular
 * matrices indefinite; so where clearly more are definite as written, their small eigenvalues are data.
 *
 * <p>So that few digits cost no real eigenvalues, matrices that are positive definite as written get at least the
 * precision of a float, provided that more than three quarters of them are.
 */
final class Definiteness {
    private static final double CLEAR_MAJORITY = 0.75;

    private Definiteness() {}

    static void trustDefinite(List<RawMatrix> matrices) {
        List<RawMatrix> coarse = matrices.stream()
                .filter(matrix -> matrix.precision > HermitianMatrix.SINGLE_PRECISION)
                .toList();
        List<RawMatrix> definite =
                coarse.stream().filter(Definiteness::isDefinite).toList();
        if (definite.size() > CLEAR_MAJORITY * coarse.size()) {
            definite.forEach(matrix -> matrix.precision = HermitianMatrix.SINGLE_PRECISION);
        }
    }

    static boolean isDefinite(RawMatrix matrix) {
        return Cholesky.of(Arrays.stream(realForm(matrix)).map(double[]::clone).toArray(double[][]::new), 0)
                .isPresent();
    }

    /** A + iB has the eigenvalues of [A −B; B A]. */
    static double[][] realForm(RawMatrix matrix) {
        if (matrix.imaginary == null) {
            return matrix.real();
        }
        int size = matrix.size();
        double[][] form = new double[2 * size][2 * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                form[i][j] = matrix.real(i, j);
                form[size + i][size + j] = matrix.real(i, j);
                form[size + i][j] = matrix.imaginary(i, j);
                form[i][size + j] = -matrix.imaginary(i, j);
            }
        }
        return form;
    }
}
