package org.baryboot.formats.common;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.baryboot.api.InvalidInputException;

/** The formats, told apart by their first bytes, since extensions mislead: FSL's .mat files are text. */
public enum FileType {
    NPY,
    NPZ,
    MAT5,
    MAT73,
    GRAPHML,
    TEXT;

    private static final String SAVE_AS_CSV = "; save it as CSV or .npy.";

    public static FileType of(Path path) throws IOException {
        String start;
        try (InputStream bytes = Disk.open(path)) {
            start = new String(bytes.readNBytes(520), StandardCharsets.ISO_8859_1);
        }
        if (start.isEmpty()) {
            throw new InvalidInputException("The file is empty.");
        }
        if (start.startsWith("\u0093NUMPY")) {
            return NPY;
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return NPZ;
        }
        if (start.startsWith("\u0089HDF", 512) || start.startsWith("MATLAB 7")) {
            return MAT73;
        }
        if (start.startsWith("MATLAB 5") || start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
            return MAT5;
        }
        refuseOthers(start);
        // Without any byte-order mark and the zero bytes of UTF-16.
        String text = start.replaceAll("[\\x00\\x80-\\xff]", "").strip();
        return text.startsWith("<?xml") || text.startsWith("<graphml") || text.startsWith("<!") ? GRAPHML : TEXT;
    }

    private static void refuseOthers(String start) {
        if (start.matches("(?s)\\x80[\\x02-\\x05].*")) {
            throw new InvalidInputException(
                    "This is a Python pickle, which is never loaded because it can run code" + SAVE_AS_CSV);
        }
        if (start.startsWith("\u0089HDF")) {
            throw new InvalidInputException("This is an HDF5 file without MATLAB's header" + SAVE_AS_CSV);
        }
        if (start.startsWith("\320\317\021\340")) {
            throw new InvalidInputException("This is an Excel 97 workbook or another Office file" + SAVE_AS_CSV);
        }
        if (start.startsWith("%%MatrixMarket")) {
            throw new InvalidInputException("This is a Matrix Market file" + SAVE_AS_CSV);
        }
    }
}
