package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Fit;
import org.baryboot.formats.Outputs;

/** Presents a point estimate in the form of its input: a matrix, a graph or named numbers. */
public final class Estimates {
    public static final List<String> FILES = List.of("estimate.npy", "estimate.csv");
    private static final int MOST_ROWS_SHOWN = 8;
    private static final int DIGITS = 6;

    private Estimates() {}

    public static <X> Fit<?> fit(Data<X> data, Session session, ParallelLoop loop) {
        session.terminal().status("Fitting...");
        return Fit.of(data.estimator(), data.sample(), loop);
    }

    /** Returns whether the estimate is a list of named numbers, such as coefficients. */
    public static boolean isVector(Fit<?> fit) {
        return fit.matrix().isEmpty();
    }

    /** Adds the estimate to the JSON and the files. */
    public static void record(Fit<?> fit, Result result) {
        // A fit that does not converge throws, so it never gets here.
        putValue(fit, result.json().put("converged", true).put("iterations", fit.iterations()));
        putNames(fit, result.json());
        result.addTime("fit", fit.time());
        fit.warnings().forEach(result::warn);
        addFiles(fit, "estimate", result);
    }

    public static void putValue(Fit<?> fit, Json json) {
        putValue(fit.matrix(), fit.entries(), json);
    }

    private static void putValue(Optional<MatrixValued> value, double[] entries, Json json) {
        json.put(
                "estimate",
                value.map(Estimates::square)
                        .<Object>map(matrix -> matrix.isComplex()
                                ? new Json().put("re", matrix.real()).put("im", matrix.imaginary())
                                : matrix.real())
                        .orElse(entries));
    }

    /** Puts the value, or else only the name of the file that {@link #addFiles} gives it. */
    public static void putValueOrFile(
            Optional<MatrixValued> value, double[] entries, boolean inline, String stem, Json json) {
        if (inline) {
            putValue(value, entries, json);
        } else {
            json.put("file", stem + ".npy");
        }
    }

    public static void putNames(Fit<?> fit, Json json) {
        square(fit)
                .ifPresentOrElse(
                        matrix -> json.put("labels", matrix.labels()),
                        () -> json.put("names", fit.space().entryNames()));
    }

    public static void addFiles(Fit<?> fit, String stem, Result result) {
        addFiles(fit.matrix(), fit.space().entryNames(), fit.entries(), stem, result);
    }

    public static void addFiles(
            Optional<MatrixValued> value, List<String> names, double[] entries, String stem, Result result) {
        if (value.isPresent()) {
            HermitianMatrix matrix = square(value.get());
            result.file(stem + ".npy", path -> Outputs.npy(path, matrix));
            result.file(stem + ".csv", path -> Outputs.csv(path, matrix));
        } else {
            result.file(stem + ".npy", path -> Outputs.npy(path, new int[] {entries.length}, entries));
            result.file(stem + ".csv", new EntryColumns(names, entries)::write);
        }
    }

    /** Returns the size of a matrix or graph in a few words, such as "trace 49.87". */
    public static String summary(Fit<?> fit) {
        return summary(fit.matrix().orElseThrow());
    }

    static String summary(MatrixValued value) {
        if (!value.layout().isGraph()) {
            return "trace " + Words.number(square(value).trace(), DIGITS);
        }
        var edges = Arrays.stream(value.entries()).summaryStatistics();
        return "edge weights from " + Words.number(edges.getMin()) + " to " + Words.number(edges.getMax()) + " (mean "
                + Words.number(edges.getAverage()) + ")";
    }

    /** Shows a matrix or graph, or its first rows and columns. */
    public static void show(Fit<?> fit, Text text) {
        HermitianMatrix matrix = square(fit).orElseThrow();
        showSquare(
                matrix.size(),
                matrix.labels(),
                (i, j) -> cell(matrix, i, j),
                matrix.isComplex() ? MOST_ROWS_SHOWN / 2 : MOST_ROWS_SHOWN,
                text);
    }

    public static void showSquare(
            int size, List<String> labels, BiFunction<Integer, Integer, String> cell, int most, Text text) {
        int shown = Math.min(size, most);
        List<String> header = new ArrayList<>(List.of(""));
        List<List<String>> rows = new ArrayList<>();
        for (int i = 0; i < shown; i++) {
            header.add(labels.isEmpty() || labels.get(i).length() > 9 ? String.valueOf(i + 1) : labels.get(i));
            String name = labels.isEmpty() || header.get(i + 1).equals(labels.get(i)) ? "" : " " + labels.get(i);
            List<String> row = new ArrayList<>(List.of(header.get(i + 1) + name));
            for (int j = 0; j < shown; j++) {
                row.add(cell.apply(i, j));
            }
            rows.add(row);
        }
        text.table(header, rows);
        if (shown < size) {
            text.paragraph("These are the first " + shown + " of " + size
                    + " rows and columns; --out and --json give them all.");
        }
    }

    public static String convergence(Fit<?> fit) {
        return (fit.iterations() == 0
                        ? "solved directly"
                        : "converged in " + Words.count(fit.iterations(), "iteration"))
                + ", " + Words.duration(fit.time());
    }

    private static String cell(HermitianMatrix matrix, int row, int column) {
        double imaginary = matrix.imaginary(row, column);
        return Words.fixed(matrix.real(row, column))
                + (imaginary == 0 ? "" : (imaginary > 0 ? "+" : "") + Words.fixed(imaginary) + "i");
    }

    private static Optional<HermitianMatrix> square(Fit<?> fit) {
        return fit.matrix().map(Estimates::square);
    }

    public static HermitianMatrix square(MatrixValued value) {
        MatrixLayout layout = value.layout();
        double[] entries = value.entries();
        return (layout.isComplex()
                        ? HermitianMatrix.of(layout.realPart(entries), layout.imaginaryPart(entries))
                        : HermitianMatrix.of(layout.realPart(entries)))
                .withLabels(layout.labels());
    }

    /** Returns the estimate that each observation gives alone, which is where it stands in the parameter's space. */
    public static <P, X> List<P> ofEach(Estimator<P, X> estimator, Sample<X> sample, ParallelLoop loop) {
        return IntStream.range(0, sample.size())
                .mapToObj(i -> Fit.of(estimator, sample.select(i), loop).estimate())
                .toList();
    }
}
