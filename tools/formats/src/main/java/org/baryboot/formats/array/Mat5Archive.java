package org.baryboot.formats.array;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.zip.ZipException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MATLAB file of version 5 to 7, read by MFL. */
final class Mat5Archive implements Archive {
    private final List<MatFile.Entry> entries = new ArrayList<>();

    static Archive open(Path path) throws IOException {
        Mat5Archive archive = new Mat5Archive();
        try (FileChannel file = FileChannel.open(path)) {
            InputStream bytes = Channels.newInputStream(file);
            Mat5Elements elements = new Mat5Elements(bytes);
            while (file.position() < file.size()) {
                archive.add(elements.next(bytes, file.size() - file.position()));
            }
        } catch (EOFException | ZipException failure) {
            throw Disk.damaged("MATLAB file", failure);
        }
        return archive;
    }

    private void add(byte[] variable) {
        try (Source source = Sources.wrap(variable)) {
            Mat5.newReader(source)
                    .setBufferAllocator(new HeapBuffers())
                    .disableSubsystemProcessing()
                    .readMat()
                    .getEntries()
                    .forEach(entries::add);
        } catch (IOException | RuntimeException failure) {
            throw Disk.damaged("MATLAB file", failure);
        }
    }

    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        for (MatFile.Entry entry : entries) {
            // MATLAB keeps the content of its objects in a variable without a name.
            if (!entry.getName().isEmpty()) {
                collect(entry.getValue(), Variable.Place.of(entry.getName()), variables);
            }
        }
        return variables;
    }

    private static void collect(Array array, Variable.Place place, List<Variable> variables) {
        if (array instanceof Matrix matrix) {
            variables.add(place.holding(matrix.getDimensions(), () -> load(matrix)));
        } else if (array instanceof Cell cell) {
            for (int k = 0; k < cell.getNumElements(); k++) {
                collect(cell.get(k), place.cell(k), variables);
            }
        } else if (array instanceof Struct struct) {
            for (String field : struct.getFieldNames()) {
                for (int k = 0; k < struct.getNumElements(); k++) {
                    collect(struct.get(field, k), place.field(field, k, struct.getNumElements()), variables);
                }
            }
        } else if (array instanceof Char text) {
            variables.add(place.notNumeric()
                    .withTexts(() -> IntStream.range(0, text.getNumRows())
                            .mapToObj(text::getRow)
                            .toList()));
        } else {
            variables.add(place.notNumeric());
        }
    }

    private static NumericArray load(Matrix matrix) {
        int[] shape = matrix.getDimensions();
        int count = SizeLimits.entries(shape, matrix.isComplex());
        double[] real = new double[count];
        double[] imaginary = matrix.isComplex() ? new double[count] : null;
        try {
            if (matrix instanceof Sparse sparse) {
                sparse.forEach((row, column, re, im) -> {
                    int offset = Objects.checkIndex(row, shape[0]) + column * shape[0];
                    real[offset] = re;
                    if (imaginary != null) {
                        imaginary[offset] = im;
                    }
                });
            } else {
                // MFL reads uint64 as signed.
                boolean unsigned = matrix.getType() == MatlabType.UInt64;
                Arrays.setAll(real, k -> matrix.getDouble(k) + (unsigned && matrix.getDouble(k) < 0 ? 0x1p64 : 0));
                if (imaginary != null) {
                    Arrays.setAll(imaginary, matrix::getImaginaryDouble);
                }
            }
        } catch (RuntimeException failure) {
            throw Disk.damaged("MATLAB file", failure);
        }
        return new NumericArray(
                shape, true, real, imaginary, Precision.ofFloat(matrix.getType() == MatlabType.Single ? 4 : 8));
    }

    @Override
    public void close() {
        entries.clear();
    }

    /** MFL's own allocator frees direct buffers through sun.misc.Unsafe, about which recent JVMs warn. */
    private static final class HeapBuffers implements BufferAllocator {
        @Override
        public ByteBuffer allocate(int bytes) {
            return ByteBuffer.allocate(bytes);
        }

        @Override
        public void release(ByteBuffer buffer) {
            // The garbage collector frees it.
        }
    }
}
