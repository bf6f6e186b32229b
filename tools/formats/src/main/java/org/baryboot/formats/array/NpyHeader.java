package org.baryboot.formats.array;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;

/**
 * The header of a .npy file.
 *
 * @param kind NumPy's letter for the type, such as f, c, i, u or b
 * @param length the bytes of the file before the data
 */
record NpyHeader(char kind, int itemSize, ByteOrder order, boolean fortranOrder, List<Integer> dimensions, int length) {
    private static final int LONGEST = 1 << 20;
    private static final Pattern TYPE =
            Pattern.compile("['\"]descr['\"]\\s*:\\s*(?:['\"]([<>|=]?)([a-zA-Z])(\\d{0,9})(?:\\[\\w+])?['\"]|\\[)");
    private static final Pattern ORDER = Pattern.compile("['\"]fortran_order['\"]\\s*:\\s*(True|False)");
    private static final Pattern SHAPE =
            Pattern.compile("['\"]shape['\"]\\s*:\\s*\\(\\s*((?:\\d{1,18}L?\\s*(?:,\\s*|(?=\\)))){0,64})\\)");
    private static final Set<String> NUMERIC =
            Set.of("f2", "f4", "f8", "c8", "c16", "i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "b1");

    static NpyHeader read(InputStream bytes) throws IOException {
        byte[] magic = exactly(bytes, 8);
        if (!new String(magic, StandardCharsets.ISO_8859_1).startsWith("\u0093NUMPY") || magic[6] < 1 || magic[6] > 3) {
            throw damaged();
        }
        int lengthBytes = magic[6] == 1 ? 2 : 4;
        int length = ByteBuffer.wrap(Arrays.copyOf(exactly(bytes, lengthBytes), 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt();
        if (length < 0 || length > LONGEST) {
            throw damaged();
        }
        String text = new String(exactly(bytes, length), StandardCharsets.UTF_8);
        Matcher type = find(TYPE, text);
        boolean structured = type.group(2) == null;
        return new NpyHeader(
                structured ? 'V' : type.group(2).charAt(0),
                structured || type.group(3).isEmpty() ? 0 : Integer.parseInt(type.group(3)),
                ">".equals(type.group(1)) ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN,
                find(ORDER, text).group(1).equals("True"),
                Pattern.compile("\\d+")
                        .matcher(find(SHAPE, text).group(1))
                        .results()
                        .map(digits -> (int) Math.min(Long.parseLong(digits.group()), Integer.MAX_VALUE))
                        .toList(),
                8 + lengthBytes + length);
    }

    int[] shape() {
        return dimensions.stream().mapToInt(Integer::intValue).toArray();
    }

    boolean isNumeric() {
        return NUMERIC.contains(kind + Integer.toString(itemSize));
    }

    InvalidInputException notNumeric() {
        return new InvalidInputException(
                kind == 'O'
                        ? "The array holds pickled Python objects, which are never loaded because they can run code; save"
                                + " numpy.stack(matrices) instead."
                        : "The array's type (" + kind + itemSize + ") is not read; save it after .astype(float).");
    }

    private static Matcher find(Pattern pattern, String text) {
        Matcher matcher = pattern.matcher(text);
        if (!matcher.find()) {
            throw damaged();
        }
        return matcher;
    }

    private static byte[] exactly(InputStream bytes, int count) throws IOException {
        byte[] read = bytes.readNBytes(count);
        if (read.length < count) {
            throw damaged();
        }
        return read;
    }

    private static InvalidInputException damaged() {
        return new InvalidInputException("The .npy header is cut off or damaged; copy or save the file again.");
    }
}
