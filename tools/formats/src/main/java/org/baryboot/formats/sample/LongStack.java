package org.baryboot.formats.sample;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/** Matrices one below the other, each row led by its matrix's key and its own name, as pandas writes rolling covariances. */
final class LongStack {
    private static final int KEYS = 2;

    private LongStack() {}

    static boolean isIn(TextFile text) {
        List<String> names = text.head.get(0).cells(Math.min(KEYS, text.width), text.width);
        return names.size() > 1
                && text.head.size() > 2
                && !Numbers.isNumber(names.get(0))
                && !names.get(0).isEmpty()
                && IntStream.range(1, Math.min(text.head.size(), names.size() + 1))
                        .anyMatch(row -> text.head.get(row).cell(1).equals(names.get(row - 1)))
                && text.head.get(1).cell(0).equals(text.head.get(2).cell(0));
    }

    static List<RawMatrix> read(TextFile text, String name, Reading reading) throws IOException {
        NumberBlock block = new NumberBlock(text, new Margins(true, true), KEYS, reading.notes());
        List<String> nodes = block.columnNames;
        LabelText.requireDistinct(nodes, "column name");
        int size = nodes.size();
        List<Line> keys = new ArrayList<>();
        text.forEach(1, line -> {
            int row = keys.size() % size;
            if (!LabelText.of(line.cell(1)).equals(nodes.get(row))
                    || (row > 0
                            && !line.cell(0).equals(keys.get(keys.size() - 1).cell(0)))) {
                throw line.problem("is not the row " + Words.quoted(nodes.get(row))
                        + " of the matrix above it; give each matrix all its rows, in the order of the header.");
            }
            keys.add(line);
        });
        NumericArray array = block.toArray(false);
        if (keys.size() % size != 0 || array.shape[1] != size) {
            throw new InvalidInputException(
                    "The last matrix lacks rows, or the header names; the file may be cut off. Copy or save it again.");
        }
        reading.notes().add("Took each " + size + " rows with one key in the first column as a matrix.");
        return IntStream.range(0, keys.size() / size)
                .mapToObj(k -> {
                    String key = block.rowNames.get(k * size);
                    int offset = k * size * size;
                    RawMatrix matrix = new RawMatrix(
                            name + " " + key,
                            square(array.real, offset, size),
                            array.imaginary == null ? null : square(array.imaginary, offset, size),
                            array.precision);
                    matrix.labels = nodes;
                    matrix.origin = key;
                    return matrix;
                })
                .toList();
    }

    private static double[][] square(double[] values, int offset, int size) {
        return IntStream.range(0, size)
                .mapToObj(i -> Arrays.copyOfRange(values, offset + i * size, offset + (i + 1) * size))
                .toArray(double[][]::new);
    }
}
