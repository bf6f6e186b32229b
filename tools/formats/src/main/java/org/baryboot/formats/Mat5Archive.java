package org.baryboot.formats;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import us.hebi.matlab.mat.format.BufferAllocator;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.MatlabType;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Source;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** A MATLAB file of version 5 to 7, read by MFL. */
final class Mat5Archive implements Archive {
    private final MatFile file;

    private Mat5Archive(MatFile file) {
        this.file = file;
    }

    static Archive open(Path path) throws IOException {
        Mat5Elements.verify(path);
        try (Source source = Sources.openStreamingFile(path.toFile())) {
            return new Mat5Archive(Mat5.newReader(source)
                    .setBufferAllocator(new HeapBuffers())
                    .disableSubsystemProcessing()
                    .readMat());
        } catch (IOException | RuntimeException failure) {
            throw Disk.damaged("MATLAB file", failure);
        }
    }

    @Override
    public List<Variable> variables() {
        List<Variable> variables = new ArrayList<>();
        for (MatFile.Entry entry : file.getEntries()) {
            collect(entry.getValue(), Variable.Place.of(entry.getName()), variables);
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
        } else {
            variables.add(place.notNumeric());
        }
    }

    private static NumericArray load(Matrix matrix) {
        int[] shape = matrix.getDimensions();
        int count = Limits.entries(shape, matrix.isComplex());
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
                Arrays.setAll(real, matrix::getDouble);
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
    public void close() throws IOException {
        file.close();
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
