package org.baryboot.formats.array;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;

/** A MATLAB file of version 4, as DSI Studio writes them: matrices one after another, each behind five integers and its name. */
final class Mat4Archive implements Archive {
    private static final int HEADER_BYTES = 20;
    private static final int LONGEST_NAME = 4096;

    /** By the tens of the type: double, float, int32, int16, uint16, uint8. */
    private static final int[] WIDTHS = {8, 4, 4, 2, 2, 1};

    // The ones of the type.
    private static final int TEXT = 1;
    private static final int SPARSE = 2;

    private final FileChannel file;

    private record Entry(ByteOrder order, int storage, int rows, int columns, boolean complex, long start) {
        long count() {
            return (long) rows * columns;
        }
    }

    private Mat4Archive(FileChannel file) {
        this.file = file;
    }

    static Archive open(Path path) throws IOException {
        return new Mat4Archive(FileChannel.open(path));
    }

    @Override
    public List<Variable> variables() throws IOException {
        List<Variable> variables = new ArrayList<>();
        for (long at = 0; at < file.size(); ) {
            ByteBuffer header = BinaryParts.read(file, at, HEADER_BYTES, ByteOrder.LITTLE_ENDIAN);
            // The thousands of the type are 0 for little-endian numbers, and 1 for big-endian ones.
            boolean isLittle = Integer.compareUnsigned(header.getInt(0), 1000) < 0;
            int type = header.order(isLittle ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN)
                            .getInt()
                    - (isLittle ? 0 : 1000);
            int rows = header.getInt();
            int columns = header.getInt();
            int complex = header.getInt();
            int nameBytes = header.getInt();
            if (type < 0
                    || type / 10 >= WIDTHS.length
                    || type % 10 > SPARSE
                    || rows < 0
                    || columns < 0
                    || complex >>> 1 != 0
                    || nameBytes < 1
                    || nameBytes > LONGEST_NAME) {
                throw damaged("the header at byte " + at + " is none");
            }
            String name = new String(
                            BinaryParts.read(file, at + HEADER_BYTES, nameBytes, header.order())
                                    .array(),
                            StandardCharsets.ISO_8859_1)
                    .trim();
            Entry entry =
                    new Entry(header.order(), type / 10, rows, columns, complex == 1, at + HEADER_BYTES + nameBytes);
            double bytes = (double) entry.count() * WIDTHS[entry.storage] * (1 + complex);
            if (bytes > file.size() - entry.start) {
                throw SizeLimits.claimsTooMuch(
                        "the array " + Words.quoted(name), bytes, (double) (file.size() - entry.start));
            }
            variables.add(variable(Variable.Place.of(name), type % 10, entry));
            at = entry.start + (long) bytes;
        }
        return variables;
    }

    private Variable variable(Variable.Place place, int kind, Entry entry) throws IOException {
        if (kind == SPARSE) {
            NumericArray array = sparse(entry);
            return place.holding(array.shape, () -> array);
        }
        if (kind == TEXT) {
            return place.notNumeric().withTexts(() -> NodeLists.rowsOf(values(entry, 0), entry.rows));
        }
        int[] shape = {entry.rows, entry.columns};
        Variable dense = place.holding(
                shape,
                () -> new NumericArray(
                        shape,
                        true,
                        values(entry, 0),
                        entry.complex ? values(entry, 1) : null,
                        Precision.ofFloat(entry.storage == 1 ? 4 : 8)));
        // DSI Studio keeps its text as a row of plain bytes.
        return WIDTHS[entry.storage] == 1 && Math.min(entry.rows, entry.columns) == 1
                ? dense.withTexts(() -> List.of(new String(
                        BinaryParts.read(file, entry.start, (int) entry.count(), entry.order)
                                .array(),
                        StandardCharsets.UTF_8)))
                : dense;
    }

    private double[] values(Entry entry, int part) throws IOException {
        int width = WIDTHS[entry.storage];
        ToDoubleFunction<ByteBuffer> next = switch (entry.storage) {
            case 0 -> ByteBuffer::getDouble;
            case 1 -> ByteBuffer::getFloat;
            case 2 -> ByteBuffer::getInt;
            case 3 -> ByteBuffer::getShort;
            case 4 -> bytes -> Short.toUnsignedInt(bytes.getShort());
            default -> bytes -> Byte.toUnsignedInt(bytes.get());
        };
        return BinaryParts.numbers(
                file,
                entry.start + part * entry.count() * width,
                SizeLimits.entries(new int[] {entry.rows, entry.columns}, entry.complex),
                width,
                entry.order,
                next);
    }

    /** Each row is an entry's row, column, value and perhaps imaginary part; the last is the size. */
    private NumericArray sparse(Entry entry) throws IOException {
        if (entry.rows < 1 || entry.columns < 3 || entry.columns > 4) {
            throw damaged("a sparse matrix has no entries and size");
        }
        double[] list = values(entry, 0);
        int count = entry.rows;
        int[] shape = {(int) Math.max(0, list[count - 1]), (int) Math.max(0, list[2 * count - 1])};
        double[] real = new double[SizeLimits.entries(shape, entry.columns == 4)];
        double[] imaginary = entry.columns == 4 ? new double[real.length] : null;
        for (int k = 0; k < count - 1; k++) {
            if (!(list[k] >= 1 && list[k] <= shape[0] && list[count + k] >= 1 && list[count + k] <= shape[1])) {
                throw damaged("an entry lies outside its sparse matrix");
            }
            int at = (int) list[k] - 1 + ((int) list[count + k] - 1) * shape[0];
            real[at] = list[2 * count + k];
            if (imaginary != null) {
                imaginary[at] = list[3 * count + k];
            }
        }
        return new NumericArray(shape, true, real, imaginary, HermitianMatrix.DOUBLE_PRECISION);
    }

    private static InvalidInputException damaged(String detail) {
        return Disk.damaged("MATLAB file", new IOException(detail));
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
