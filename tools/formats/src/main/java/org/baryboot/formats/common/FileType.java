package org.baryboot.formats.common;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.ZipFile;
import org.baryboot.api.InvalidInputException;

/** The formats, told apart by their first bytes, since extensions mislead: FSL's .mat files are text. */
public enum FileType {
    NPY,
    NPZ,
    MAT4,
    MAT5,
    MAT73,
    CIFTI,
    GRAPHML,
    /** Also a workbook, whose sheet is read as delimited text. */
    TEXT;

    public static FileType of(Path path) throws IOException {
        String start = start(path);
        if (start.isEmpty()) {
            throw new InvalidInputException("The file is empty.");
        }
        OtherFormats.refuse(path, start);
        if (start.startsWith("\u0093NUMPY")) {
            return NPY;
        }
        if (start.startsWith("PK\3\4") || start.startsWith("PK\5\6")) {
            return isWorkbook(path) ? TEXT : NPZ;
        }
        if (start.startsWith("\u0089HDF", 512) || start.startsWith("MATLAB 7")) {
            return unpacked(path, MAT73, "MATLAB");
        }
        if (start.startsWith("MATLAB 5") || start.startsWith("\0\1IM", 124) || start.startsWith("\1\0MI", 124)) {
            return unpacked(path, MAT5, "MATLAB");
        }
        if (start.startsWith("n+2\0", 4)) {
            return unpacked(path, CIFTI, "NIfTI");
        }
        if (isMat4(start)) {
            return unpacked(path, MAT4, "MATLAB");
        }
        // Without any byte-order mark and the zero bytes of UTF-16.
        String text = start.replaceAll("[\\x00\\x80-\\xff]", "").strip();
        return text.startsWith("<?xml") || text.startsWith("<graphml") || text.startsWith("<!") ? GRAPHML : TEXT;
    }

    /** Returns a file's first bytes, after any gzip, as the characters of those numbers. */
    public static String start(Path path) throws IOException {
        try (InputStream bytes = Disk.open(path)) {
            return new String(bytes.readNBytes(520), StandardCharsets.ISO_8859_1);
        }
    }

    /** Returns whether a file is a zip archive with a workbook in it. */
    public static boolean isWorkbook(Path path) throws IOException {
        if (!start(path).startsWith("PK\3\4")) {
            return false;
        }
        try (ZipFile zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1)) {
            return zip.getEntry("xl/workbook.xml") != null;
        }
    }

    /** Version 4 has no signature: it starts with a type below 1,060, two sizes, a flag, and a name after its length. */
    private static boolean isMat4(String start) {
        return start.matches(
                "(?s)([\\x00-\\x34]\\x00{3}.{8}[\\x00\\x01]\\x00{3}.\\x00{3}|\\x00\\x00[\\x03\\x04].{9}\\x00{3}[\\x00\\x01]\\x00{3}.)[A-Za-z][ -~]*\\x00.*");
    }

    /** These formats are read in place. */
    private static FileType unpacked(Path path, FileType type, String name) throws IOException {
        try (InputStream bytes = Files.newInputStream(path)) {
            if (Disk.startsAsGzip(bytes)) {
                throw new InvalidInputException(
                        "This is a gzipped " + name + " file; unpack it first, as with gunzip.");
            }
        }
        return type;
    }
}
