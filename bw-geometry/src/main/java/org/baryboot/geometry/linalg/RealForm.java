package org.baryboot.geometry.linalg;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;

/**
 * Hermitian matrices of one size as real symmetric ones. A complex A + iB becomes [[A, −B], [B, A]], which respects
 * sums, products and roots, and repeats each eigenvalue; so traces and squared norms double.
 *
 * @param size the number of rows of the Hermitian matrices
 * @param labels the labels that results get
 */
public record RealForm(int size, boolean complex, List<String> labels) {
    private static final double ROOT_TWO = Math.sqrt(2);

    /** Returns the form that holds all these matrices, which must agree in size and in any labels. */
    public static RealForm of(Sample<HermitianMatrix> sample) {
        int size = sample.get(0).size();
        List<String> labels = List.of();
        for (int i = 0; i < sample.size(); i++) {
            HermitianMatrix matrix = sample.get(i);
            if (matrix.size() != size) {
                throw new InvalidInputException(sample.name(i) + " has size " + matrix.size() + " x " + matrix.size()
                        + ", but " + sample.name(0) + " has size " + size + " x " + size
                        + "; all matrices must have the same size.");
            }
            if (labels.isEmpty()) {
                labels = matrix.labels();
            } else if (!matrix.labels().isEmpty() && !matrix.labels().equals(labels)) {
                throw new InvalidInputException(sample.name(i)
                        + " has other row labels than the matrices before it; put all rows in the same order.");
            }
        }
        return new RealForm(size, sample.observations().stream().anyMatch(HermitianMatrix::isComplex), labels);
    }

    public static RealForm of(HermitianMatrix matrix) {
        return new RealForm(matrix.size(), matrix.isComplex(), matrix.labels());
    }

    /** Returns the form that holds the two arguments of a function. */
    public static RealForm of(HermitianMatrix first, HermitianMatrix second) {
        return of(Sample.<HermitianMatrix>of(List.of(first, second))
                .withNames(List.of("the first matrix", "the second matrix")));
    }

    /** Returns how often the real form repeats each eigenvalue. */
    public int multiplicity() {
        return complex ? 2 : 1;
    }

    /** Returns the number of rows of the real form. */
    public int realSize() {
        return multiplicity() * size;
    }

    /** Returns the distance between Hermitian matrices whose real forms are this far apart. */
    public double distance(double betweenRealForms) {
        return complex ? betweenRealForms / ROOT_TWO : betweenRealForms;
    }

    public Matrix toReal(HermitianMatrix matrix) {
        requireFits(matrix);
        if (!complex) {
            return Matrix.ofTriangle(size, matrix.entries());
        }
        return Matrix.of(2 * size, (i, j) -> {
            int side = i / size - j / size;
            return side == 0 ? matrix.real(i % size, j % size) : side * matrix.imaginary(i % size, j % size);
        });
    }

    /** Returns the Hermitian matrix whose real form is nearest. */
    public HermitianMatrix toHermitian(Matrix matrix) {
        return complex
                ? assemble((i, j) -> realPart(matrix, i, j), (i, j) -> imaginaryPart(matrix, i, j))
                : HermitianMatrix.ofEntries(matrix.symmetricTriangle()).withLabels(labels);
    }

    /** Returns where the {@link #pack}ed entries stand. */
    public MatrixLayout layout() {
        return complex ? MatrixLayout.ofComplexMatrix(size, labels) : MatrixLayout.ofMatrix(size, labels);
    }

    /** Returns the number of real numbers that make a matrix. */
    public int dimension() {
        return complex ? size * size : size * (size + 1) / 2;
    }

    /**
     * Returns the real parts on and above the diagonal, row by row, and then any imaginary parts above it.
     *
     * @param offDiagonal the factor for entries off the diagonal
     */
    public double[] pack(HermitianMatrix matrix, double offDiagonal) {
        requireFits(matrix);
        return withOffDiagonal(
                offDiagonal,
                matrix.isComplex() == complex ? matrix.entries() : Arrays.copyOf(matrix.entries(), dimension()),
                false);
    }

    /** Returns the entries of the matrix that has these coordinates. */
    public double[] entries(double[] coordinates) {
        return withOffDiagonal(ROOT_TWO, checked(coordinates).clone(), true);
    }

    /** Multiplies or divides the entries off the diagonal, in place. */
    private double[] withOffDiagonal(double factor, double[] packed, boolean divides) {
        if (factor != 1) {
            double[] diagonal = new double[size];
            Arrays.setAll(diagonal, i -> packed[realIndex(i, i)]);
            for (int k = 0; divides && k < packed.length; k++) {
                packed[k] /= factor;
            }
            Vectors.scale(divides ? 1 : factor, packed);
            for (int i = 0; i < size; i++) {
                packed[realIndex(i, i)] = diagonal[i];
            }
        }
        return packed;
    }

    private double[] pack(Matrix.Entries real, Matrix.Entries imaginary, double offDiagonal) {
        double[] packed = new double[dimension()];
        for (int i = 0; i < size; i++) {
            packed[realIndex(i, i)] = real.at(i, i);
            for (int j = i + 1; j < size; j++) {
                packed[realIndex(i, j)] = offDiagonal * real.at(i, j);
                packed[imaginaryIndex(i, j)] = offDiagonal * imaginary.at(i, j);
            }
        }
        return packed;
    }

    /** Returns coordinates in an orthonormal basis: their dot product is the Frobenius inner product. */
    public double[] coordinates(HermitianMatrix matrix) {
        return pack(matrix, ROOT_TWO);
    }

    /** Returns the coordinates of the Hermitian matrix with this real form. */
    public double[] coordinates(Matrix matrix) {
        return complex
                ? pack((i, j) -> realPart(matrix, i, j), (i, j) -> imaginaryPart(matrix, i, j), ROOT_TWO)
                : withOffDiagonal(ROOT_TWO, matrix.symmetricTriangle(), false);
    }

    /** Inverts {@link #coordinates(HermitianMatrix)}. */
    public HermitianMatrix point(double[] coordinates) {
        return unpack(coordinates, ROOT_TWO);
    }

    /** Inverts {@link #pack}. */
    public HermitianMatrix unpack(double[] coordinates, double offDiagonal) {
        double[] entries = withOffDiagonal(offDiagonal, checked(coordinates).clone(), true);
        return complex
                ? assemble((i, j) -> entries[realIndex(i, j)], (i, j) -> entries[imaginaryIndex(i, j)])
                : HermitianMatrix.ofEntries(entries).withLabels(labels);
    }

    /** Returns the real form of the matrix that has these entries. */
    public Matrix toReal(double[] entries) {
        return complex ? toReal(unpack(entries, 1)) : Matrix.ofTriangle(size, checked(entries));
    }

    private double[] checked(double[] coordinates) {
        if (coordinates.length != dimension()) {
            throw new InvalidInputException(
                    "The matrix has " + dimension() + " coordinates, but " + coordinates.length + " were given.");
        }
        return coordinates;
    }

    /** Returns a linear map of real forms as one of coordinates. */
    public LinearOperator onCoordinates(UnaryOperator<Matrix> map) {
        return coordinates -> coordinates(map.apply(toReal(point(coordinates))));
    }

    private int realIndex(int i, int j) {
        return i * size - i * (i + 1) / 2 + j;
    }

    private int imaginaryIndex(int i, int j) {
        return size * (size + 1) / 2 + realIndex(i, j) - i - 1;
    }

    private double realPart(Matrix matrix, int i, int j) {
        return (matrix.get(i, j) / 2 + matrix.get(j, i) / 2) / 2
                + matrix.get(size + i, size + j) / 4
                + matrix.get(size + j, size + i) / 4;
    }

    private double imaginaryPart(Matrix matrix, int i, int j) {
        return (matrix.get(size + i, j) + matrix.get(j, size + i) - matrix.get(i, size + j) - matrix.get(size + j, i))
                / 4;
    }

    /** Builds a complex matrix from its upper triangle. */
    private HermitianMatrix assemble(Matrix.Entries realPart, Matrix.Entries imaginaryPart) {
        double[][] real = new double[size][size];
        double[][] imaginary = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = i; j < size; j++) {
                real[i][j] = realPart.at(i, j);
                real[j][i] = real[i][j];
                if (j > i) {
                    imaginary[i][j] = imaginaryPart.at(i, j);
                    imaginary[j][i] = -imaginary[i][j];
                }
            }
        }
        return HermitianMatrix.of(real, imaginary).withLabels(labels);
    }

    private void requireFits(HermitianMatrix matrix) {
        if (matrix.size() != size || (matrix.isComplex() && !complex)) {
            throw new InvalidInputException(
                    "Expected a " + size + " x " + size + (complex ? "" : " real") + " matrix, not a " + matrix + ".");
        }
    }
}
