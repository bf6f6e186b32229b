package org.baryboot.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/** The numbers of a text file, with the names around them. A missing cell is NaN. */
public final class NumberBlock {
    final List<double[]> real = new ArrayList<>();
    public final List<String> rowNames = new ArrayList<>();
    public final List<String> columnNames;
    private final List<double @Nullable []> imaginary = new ArrayList<>();
    private final List<Long> lineNumbers = new ArrayList<>();

    private final Numbers numbers;
    private final int firstColumn;
    private boolean complex;

    public NumberBlock(TextFile file, Margins margins, Notes notes) throws IOException {
        this(file, margins, margins.rowNames() ? 1 : 0, notes);
    }

    /** Takes the first of so many columns of text for the names of the rows, and passes over the others. */
    public NumberBlock(TextFile file, Margins margins, int textColumns, Notes notes) throws IOException {
        Heap.require(
                8.0 * file.width * (double) file.roughRows(),
                "A text of " + file.roughRows() + " lines of " + file.width + " numbers");
        numbers = file.numbers();
        firstColumn = textColumns;
        Line header =
                file.hasShortHeader() && margins.rowNames() ? file.head.get(0).withCorner() : file.head.get(0);
        columnNames = margins.header() ? header.labels(firstColumn, header.used()) : List.of();
        file.forEach(margins.header() ? 1 : 0, line -> add(line, file.width));
        numbers.noteGrouping(notes);
        if (real.isEmpty()) {
            throw new InvalidInputException("The file has a header, but no rows of numbers.");
        }
    }

    private void add(Line line, int width) {
        int length = Math.max(0, Math.max(line.used(), Math.min(line.size(), width)) - firstColumn);
        double[] row = new double[length];
        double[] imaginaryRow = null;
        for (int j = 0; j < length; j++) {
            String cell = line.cell(firstColumn + j);
            row[j] = numbers.parse(cell, line.number);
            if (Double.isNaN(row[j]) && !Numbers.isMissing(cell)) {
                String[] parts = numbers.complexParts(cell);
                if (parts == null) {
                    throw Numbers.complaint(
                            "Line " + line.number + " has, in column " + (firstColumn + j + 1) + ",", cell);
                }
                imaginaryRow = imaginaryRow == null ? new double[length] : imaginaryRow;
                row[j] = numbers.parse(parts[0], line.number);
                imaginaryRow[j] = numbers.parse(parts[1], line.number);
                complex = true;
            }
        }
        real.add(row);
        imaginary.add(imaginaryRow);
        lineNumbers.add(line.number);
        if (firstColumn > 0) {
            rowNames.add(LabelText.of(line.cell(0)));
        }
    }

    /** Returns whether the rows grow or shrink by one, as when only a triangle is written. */
    boolean isTriangle(boolean upper) {
        int size = real.size();
        return size > 1 && IntStream.range(0, size).allMatch(i -> real.get(i).length == (upper ? size - i : i + 1));
    }

    /** Returns the numbers as rows of one length; a bare triangle gets NaN in the other. */
    public NumericArray toArray(boolean allowTriangle) {
        boolean upper = allowTriangle && isTriangle(true);
        boolean triangle = upper || (allowTriangle && isTriangle(false));
        int width = triangle ? real.size() : real.get(0).length;
        int[] shape = {real.size(), width};
        double[] flat = new double[SizeLimits.entries(shape, complex)];
        double[] imaginaryFlat = complex ? new double[flat.length] : null;
        Arrays.fill(flat, Double.NaN);
        for (int i = 0; i < real.size(); i++) {
            int length = real.get(i).length;
            if (!triangle && length != width) {
                throw new InvalidInputException("Line " + lineNumbers.get(i) + " has " + Words.count(length, "number")
                                + ", but line " + lineNumbers.get(0) + " has " + width
                                + ". The file may be cut off.")
                        .withRemedies(
                                new Remedy.Action("copy it again"),
                                ReadSetting.DELIMITER.to("", "NAME"),
                                ReadSetting.DECIMAL.to("if it is whole", "MARK"));
            }
            int offset = i * width + (upper ? i : 0);
            System.arraycopy(real.get(i), 0, flat, offset, length);
            double[] imaginaryRow = imaginary.get(i);
            if (imaginaryRow != null && imaginaryFlat != null) {
                System.arraycopy(imaginaryRow, 0, imaginaryFlat, offset, length);
            }
        }
        return new NumericArray(shape, false, flat, imaginaryFlat, numbers.precision());
    }
}
