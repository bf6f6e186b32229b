package org.baryboot.formats;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.array.NpyWriter;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.LabelText;
import org.jspecify.annotations.Nullable;

/**
 * Writes files atomically: a reader, or a crash, finds the old file or the whole new one. Every method makes missing
 * folders, replaces an existing file, and reports failure as an {@link InvalidInputException} that names the path.
 */
public final class Outputs {
    /** The content of a file. */
    @FunctionalInterface
    public interface Content {
        /** Writes the content to a stream, which it may close but need not. */
        void writeTo(OutputStream out) throws IOException;
    }

    private Outputs() {}

    /** Writes whatever the content gives; if that throws, nothing changes on disk. */
    public static void write(Path path, Content content) {
        Path temporary = path.toAbsolutePath().resolveSibling("." + UUID.randomUUID() + ".tmp");
        try {
            Path folder = temporary.getParent();
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            try {
                try (OutputStream out =
                        new BufferedOutputStream(Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
                    content.writeTo(out);
                }
                try (FileChannel written = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
                    written.force(true);
                }
                Files.move(temporary, path, StandardCopyOption.ATOMIC_MOVE);
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException failure) {
            throw unwritable(path, failure);
        } catch (UncheckedIOException failure) {
            throw unwritable(path, Objects.requireNonNull(failure.getCause()));
        }
    }

    private static InvalidInputException unwritable(Path path, IOException failure) {
        Disk.requireNoDanglingLink(path);
        return new InvalidInputException(
                path + ": The file cannot be written (" + Disk.reason(failure) + "); choose another place.", failure);
    }

    /** Writes bytes. */
    public static void write(Path path, byte[] bytes) {
        write(path, out -> out.write(bytes));
    }

    /** Writes text in UTF-8. */
    public static void write(Path path, String text) {
        write(path, text.getBytes(StandardCharsets.UTF_8));
    }

    /** Writes a float64 array of any shape, given with the last index running fastest. */
    public static void npy(Path path, int[] shape, double[] values) {
        write(path, out -> NpyWriter.write(out, shape, values));
    }

    /** Writes a complex128 array of any shape, given with the last index running fastest. */
    public static void npy(Path path, int[] shape, double[] real, double[] imaginary) {
        write(path, out -> NpyWriter.write(out, shape, real, imaginary));
    }

    /** Writes rows of equal length as a float64 array. */
    public static void npy(Path path, double[][] rows) {
        npy(path, new int[] {rows.length, width(rows)}, flat(rows));
    }

    /** Writes a matrix as float64, or as complex128 if it is complex. */
    public static void npy(Path path, HermitianMatrix matrix) {
        if (matrix.isComplex()) {
            npy(path, new int[] {matrix.size(), matrix.size()}, flat(matrix.real()), flat(matrix.imaginary()));
        } else {
            npy(path, matrix.real());
        }
    }

    /**
     * Writes a table as UTF-8 CSV. A cell is a {@link Number}, written in full; null, left empty; or text. Text that a
     * spreadsheet would take for a formula, a date or another number gets a leading apostrophe, which {@link Inputs}
     * removes.
     */
    public static void csv(Path path, List<String> header, List<? extends List<?>> rows) {
        write(path, out -> {
            try (CsvWriter csv =
                    CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out, StandardCharsets.UTF_8)) {
                csv.writeRecord(header.stream().map(Outputs::cell).toList());
                for (List<?> row : rows) {
                    if (row.size() != header.size()) {
                        throw new InvalidInputException(
                                "A row has " + row.size() + " cells for " + header.size() + " columns.");
                    }
                    csv.writeRecord(row.stream().map(Outputs::cell).toList());
                }
            }
        });
    }

    /** Writes numbers with a label for each row and column; where a list is empty, they are numbered from 1. */
    public static void csv(Path path, List<String> rowLabels, List<String> columnLabels, double[][] rows) {
        labelled(
                path,
                labels(rowLabels, rows.length),
                labels(columnLabels, width(rows)),
                i -> Arrays.stream(rows[i]).boxed());
    }

    /** Writes a matrix with its labels; complex entries have the form 1.5-2.0j, which Python and MATLAB read. */
    public static void csv(Path path, HermitianMatrix matrix) {
        List<String> labels = labels(matrix.labels(), matrix.size());
        labelled(
                path,
                labels,
                labels,
                i -> IntStream.range(0, matrix.size())
                        .mapToObj(j -> matrix.isComplex()
                                ? new Complex(matrix.real(i, j), matrix.imaginary(i, j))
                                : matrix.real(i, j)));
    }

    private record Complex(double real, double imaginary) {
        @Override
        public String toString() {
            return real + (imaginary < 0 ? "-" : "+") + Math.abs(imaginary) + "j";
        }
    }

    private static void labelled(
            Path path, List<String> rowLabels, List<String> columnLabels, IntFunction<Stream<?>> row) {
        csv(
                path,
                Stream.concat(Stream.of(""), columnLabels.stream()).toList(),
                IntStream.range(0, rowLabels.size())
                        .mapToObj(i -> Stream.<Object>concat(Stream.of(rowLabels.get(i)), row.apply(i))
                                .toList())
                        .toList());
    }

    private static String cell(@Nullable Object value) {
        if (value == null) {
            return "";
        }
        return value instanceof Number || value instanceof Complex
                ? value.toString()
                : LabelText.guarded(value.toString());
    }

    private static List<String> labels(List<String> labels, int count) {
        if (!labels.isEmpty() && labels.size() != count) {
            throw new InvalidInputException(
                    "There are " + labels.size() + " labels for " + count + " rows or columns.");
        }
        return labels.isEmpty()
                ? IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toList()
                : labels;
    }

    private static int width(double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        if (Arrays.stream(rows).anyMatch(row -> row.length != width)) {
            throw new InvalidInputException("The rows differ in length.");
        }
        return width;
    }

    private static double[] flat(double[][] rows) {
        return Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray();
    }
}
