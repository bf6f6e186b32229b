package org.baryboot.formats.sample;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.remedy.ReadSetting;

/** Replaces each indefinite matrix by the positive semi-definite one that is nearest in the Frobenius norm. */
final class NegativeEigenvalues {
    /** What arithmetic leaves of a zero eigenvalue, relative to the largest in size. */
    private static final double NOISE = 1e-13;

    private NegativeEigenvalues() {}

    static void clip(List<RawMatrix> matrices, Settings settings, Notes notes) {
        double[] smallest = new double[matrices.size()];
        settings.get(ReadSetting.LOOP).forEach(smallest.length, k -> smallest[k] = clip(matrices.get(k)));
        List<String> changed = IntStream.range(0, smallest.length)
                .filter(k -> smallest[k] < 0)
                .mapToObj(k -> matrices.get(k).name + " (down to " + Words.number(smallest[k], 2) + ")")
                .toList();
        if (!changed.isEmpty()) {
            notes.add("Set the negative eigenvalues of " + Words.count(changed.size(), "matrix", "matrices")
                    + " to 0, as asked, which also raises the diagonal: " + Words.some(changed, Words.MOST_NAMED)
                    + ".");
        }
    }

    /** Returns the smallest eigenvalue that the matrix had, or 0 if it is left as it is. */
    private static double clip(RawMatrix matrix) {
        double unit = matrix.largest();
        if (unit == 0 || Definiteness.isDefinite(matrix)) {
            return 0;
        }
        double[][] scaled = Arrays.stream(Definiteness.realForm(matrix))
                .map(row -> Vectors.times(1 / unit, row))
                .toArray(double[][]::new);
        EigenDecomposition spectrum = new EigenDecomposition(new Array2DRowRealMatrix(scaled, false));
        double[] values = spectrum.getRealEigenvalues();
        double smallest = Arrays.stream(values).min().orElseThrow();
        if (smallest >= -NOISE * Vectors.largestSize(values)) {
            return 0;
        }
        double[][] lift = new double[scaled.length][scaled.length];
        for (int k = 0; k < values.length; k++) {
            double[] vector = spectrum.getEigenvector(k).toArray();
            for (int i = 0; i < vector.length && values[k] < 0; i++) {
                Vectors.add(-values[k] * unit * vector[i], vector, lift[i]);
            }
        }
        add(lift, matrix);
        matrix.compact();
        return smallest * unit;
    }

    /** Adds a matrix that is in the real form, so that the sum is Hermitian to the last bit. */
    private static void add(double[][] lift, RawMatrix matrix) {
        int size = matrix.size();
        double[][] imaginary = matrix.imaginary;
        for (int i = 0; i < size; i++) {
            for (int j = 0; j < size; j++) {
                matrix.writable()[i][j] += (lift[i][j] + lift[j][i]) / 2;
                if (imaginary != null) {
                    imaginary[i][j] += (lift[size + i][j] - lift[size + j][i]) / 2;
                }
            }
        }
    }
}
