package org.baryboot.api;

/** The checks on the two parts of a {@link HermitianMatrix}. */
enum Symmetry {
    SYMMETRIC(1, "The matrix is not symmetric: it has"),
    ANTISYMMETRIC(-1, "The matrix is not Hermitian: its imaginary part has");

    /** Far above the asymmetry that inverting or multiplying leaves, and far below any that means something. */
    private static final double ROUNDING = 1e-10;

    private final int sign;
    private final String complaint;

    Symmetry(int sign, String complaint) {
        this.sign = sign;
        this.complaint = complaint;
    }

    /** Returns the largest magnitude, after checking that the matrix is finite and has this size. */
    static double largestEntry(double[][] matrix, int size) {
        if (size == 0 || matrix.length != size) {
            throw new InvalidInputException(
                    size == 0 ? "The matrix is empty." : "The real and imaginary parts differ in size.");
        }
        double largest = 0;
        for (int i = 0; i < size; i++) {
            if (matrix[i].length != size) {
                throw new InvalidInputException("The matrix is not square: it has " + size + " rows, but row " + (i + 1)
                        + " has " + matrix[i].length + " entries.");
            }
            for (int j = 0; j < size; j++) {
                if (!Double.isFinite(matrix[i][j])) {
                    throw new InvalidInputException(
                            "The matrix has " + entry(matrix, i, j) + "; every entry must be a finite number.");
                }
                largest = Math.max(largest, Math.abs(matrix[i][j]));
            }
        }
        return largest;
    }

    /** Returns the rows end to end, with mirrored entries made to agree exactly. */
    double[] flatten(double[][] matrix, double largest) {
        int size = matrix.length;
        double[] flat = new double[size * size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                double gap = sign * matrix[j][i] - matrix[i][j];
                if (Math.abs(gap) > ROUNDING * largest) {
                    throw new InvalidInputException(complaint + " " + entry(matrix, j, i)
                            + (i == j ? ", where it must be 0." : " but " + entry(matrix, i, j) + "."));
                }
                double mean = matrix[i][j] + gap / 2;
                // Adding zero turns -0.0 into 0.0, so that equal matrices are equal bit for bit.
                flat[j * size + i] = sign * mean + 0.0;
                flat[i * size + j] = mean + 0.0;
            }
        }
        return flat;
    }

    private static String entry(double[][] matrix, int i, int j) {
        return matrix[i][j] + " in row " + (i + 1) + ", column " + (j + 1);
    }
}
