package org.baryboot.formats.edf;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;

/** Reads the fixed-width text fields of a header, one after another. */
final class HeaderFields {
    private final byte[] bytes;
    private int position;

    HeaderFields(byte[] bytes) {
        this.bytes = bytes;
    }

    void skip(int width) {
        position += width;
    }

    /** The format asks for ASCII, but files have a µ or an accent in UTF-8 or Latin-1, and NUL as padding. */
    String text(int width) {
        String text = new String(bytes, position, width, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') >= 0) {
            text = new String(bytes, position, width, StandardCharsets.ISO_8859_1);
        }
        position += width;
        return text.replaceAll("\\p{Cc}", " ").strip();
    }

    /** Returns one field for each signal. */
    List<String> texts(int count, int width) {
        return Stream.generate(() -> text(width)).limit(count).toList();
    }

    static double number(String text, String what) {
        try {
            double value = new BigDecimal(text.replace(',', '.')).doubleValue();
            if (Double.isFinite(value)) {
                return value;
            }
        } catch (NumberFormatException notANumber) {
            throw damaged(what, text);
        }
        throw damaged(what, text);
    }

    static int integer(String text, String what, int least) {
        double value = number(text, what);
        if (value < least || value != (int) value) {
            throw damaged(what, text);
        }
        return (int) value;
    }

    static InvalidInputException damaged(String what, String text) {
        return new InvalidInputException(
                "The header is damaged: it gives " + what + " as '" + text + "'. Export or fetch the file again.");
    }
}
