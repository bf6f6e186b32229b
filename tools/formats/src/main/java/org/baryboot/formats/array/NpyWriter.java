package org.baryboot.formats.array;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.SizeLimits;

/** Writes NumPy's .npy format, version 1. */
public final class NpyWriter {
    private static final int PREAMBLE = 10;
    private static final int ALIGNMENT = 64;

    private NpyWriter() {}

    /** Writes a real array from one part, or a complex one from two. */
    public static void write(OutputStream out, int[] shape, double[]... parts) throws IOException {
        for (double[] part : parts) {
            if (Arrays.stream(shape).anyMatch(length -> length < 0) || SizeLimits.product(shape) != part.length) {
                throw new InvalidInputException(
                        "There are " + part.length + " numbers for a " + Words.shape(shape) + " array.");
            }
        }
        String tuple = Arrays.stream(shape)
                .mapToObj(Integer::toString)
                .collect(Collectors.joining(", ", "(", shape.length == 1 ? ",)" : ")"));
        String header = "{'descr': '" + (parts.length == 1 ? "<f8" : "<c16") + "', 'fortran_order': False, 'shape': "
                + tuple + ", }";
        header += " ".repeat(Math.floorMod(-(PREAMBLE + header.length() + 1), ALIGNMENT)) + "\n";
        out.write("\u0093NUMPY\1\0".getBytes(StandardCharsets.ISO_8859_1));
        out.write(header.length());
        out.write(header.length() >> 8);
        out.write(header.getBytes(StandardCharsets.ISO_8859_1));
        byte[] item = new byte[Double.BYTES];
        ByteBuffer view = ByteBuffer.wrap(item).order(ByteOrder.LITTLE_ENDIAN);
        for (int k = 0; k < parts[0].length; k++) {
            for (double[] part : parts) {
                view.putDouble(0, part[k]);
                out.write(item);
            }
        }
    }
}
