package org.baryboot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.estimation.Fit;
import org.baryboot.graphs.Graph;

/** Where each entry of an estimate stands in its matrix, or in the adjacency matrix of its graph. */
final class MatrixLayout {
    private record Cell(int row, int column, boolean imaginary) {}

    private final List<String> labels;
    private final boolean isGraph;
    private final boolean isComplex;
    private final List<Cell> cells = new ArrayList<>();

    private MatrixLayout(HermitianMatrix matrix, boolean isGraph) {
        this.isGraph = isGraph;
        isComplex = matrix.isComplex();
        labels = matrix.labels().isEmpty()
                ? IntStream.rangeClosed(1, matrix.size())
                        .mapToObj(Integer::toString)
                        .toList()
                : matrix.labels();
        addTriangle(isGraph ? 1 : 0, false);
        if (isComplex) {
            addTriangle(1, true);
        }
    }

    /** Returns nothing for a vector, and for a plugin's matrix whose entries are not its upper triangle. */
    static Optional<MatrixLayout> of(Fit<?> fit) {
        Object estimate = fit.estimate();
        if (estimate instanceof Graph graph) {
            return matching(HermitianMatrix.of(graph.adjacency()).withLabels(graph.labels()), true, fit.entries());
        }
        return estimate instanceof HermitianMatrix matrix ? matching(matrix, false, fit.entries()) : Optional.empty();
    }

    private static Optional<MatrixLayout> matching(HermitianMatrix matrix, boolean isGraph, double[] entries) {
        MatrixLayout layout = new MatrixLayout(matrix, isGraph);
        double rounding = 1e-9 * Arrays.stream(entries).map(Math::abs).max().orElse(0);
        boolean matches = entries.length == layout.cells.size()
                && IntStream.range(0, entries.length).allMatch(k -> {
                    Cell cell = layout.cells.get(k);
                    double value = cell.imaginary()
                            ? matrix.imaginary(cell.row(), cell.column())
                            : matrix.real(cell.row(), cell.column());
                    return Math.abs(value - entries[k]) <= rounding;
                });
        return matches ? Optional.of(layout) : Optional.empty();
    }

    private void addTriangle(int aboveDiagonal, boolean imaginary) {
        for (int i = 0; i < labels.size(); i++) {
            for (int j = i + aboveDiagonal; j < labels.size(); j++) {
                cells.add(new Cell(i, j, imaginary));
            }
        }
    }

    List<String> labels() {
        return labels;
    }

    boolean isGraph() {
        return isGraph;
    }

    boolean isComplex() {
        return isComplex;
    }

    /** Returns what its entries are called. */
    String plural() {
        return isGraph ? "edges" : "entries";
    }

    boolean isDiagonal(int entry) {
        return cells.get(entry).row() == cells.get(entry).column();
    }

    /** Returns the real or the imaginary part of the matrix that has these entries. */
    double[][] part(double[] entries, boolean imaginary) {
        double[][] part = new double[labels.size()][labels.size()];
        for (int k = 0; k < entries.length; k++) {
            Cell cell = cells.get(k);
            if (cell.imaginary() == imaginary) {
                part[cell.column()][cell.row()] = imaginary ? -entries[k] : entries[k];
                part[cell.row()][cell.column()] = entries[k];
            }
        }
        return part;
    }
}
