package org.baryboot.formats.common;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;

/** The formats that are recognised and not read, each with the way to export from it. */
public final class OtherFormats {
    private static final Pattern NEVER = Pattern.compile("(?!)");
    private static final String AS_CSV = "; save it as CSV or .npy.";
    private static final String AS_EDF =
            ". Export it as EDF for baryboot connectome, as with raw.export(\"x.edf\") in MNE; or save its covariances or time series as .npy.";

    /** The first pattern is for a file's first bytes, and the second for its extension. An empty one matches nothing. */
    private record Format(Pattern start, Pattern name, String message) {
        Format(String start, String extension, String message) {
            this(
                    start.isEmpty() ? NEVER : Pattern.compile(start, Pattern.DOTALL),
                    extension.isEmpty() ? NEVER : Pattern.compile("(?is).*\\.(" + extension + ")"),
                    message);
        }

        boolean begins(String bytes) {
            return start.matcher(bytes).lookingAt();
        }

        boolean names(Path path) {
            return name.matcher(Disk.nameOf(path)).matches();
        }
    }

    private static final Format RECORDING = new Format(
            "(0 {7}|\\xffBIOSEMI).{160}\\d\\d\\D\\d\\d\\D.{10}\\d+ ",
            "", "This is an EDF or BDF recording. Make its connectome or covariance first, with baryboot connectome.");

    private static final List<Format> ALL = List.of(
            new Format(
                    "\\x80[\\x02-\\x05]",
                    "",
                    "This is a Python pickle, which is never loaded because it can run code" + AS_CSV),
            new Format("\\x89HDF", "", "This is an HDF5 file without MATLAB's header" + AS_CSV),
            new Format(
                    "\\xd0\\xcf\\x11\\xe0",
                    "",
                    "This is an Excel 97 workbook, a workbook with a password, or another Office file; save it as .xlsx or CSV."),
            new Format("%%MatrixMarket", "", "This is a Matrix Market file" + AS_CSV),
            new Format(
                    "PAR1\\x15|ARROW1\\x00",
                    "",
                    "This is a Parquet or Arrow table; save it with to_csv in pandas, or write.csv in R."),
            new Format("\\$FL[23]@|<stata_dta>", "", "This is an SPSS or Stata table; export it as CSV."),
            new Format(
                    "RD[XAB][23]\\n|X\\n\\x00{3}[\\x02\\x03]",
                    "rdata|rda|rds",
                    "This is an R data file (RData or RDS); in R, save each matrix or table with write.csv."),
            new Format(
                    "# Created by Octave|Octave-1-[LB]",
                    "",
                    "This is Octave's own format; in Octave, save it again with save -v7."),
            new Format(
                    "\\x00{3}\\x64\\x00{3}\\x1f\\x00{3}\\x14",
                    "fif|fif\\.gz", "This is a FIF file of MNE or Neuromag" + AS_EDF),
            new Format("", "set|fdt", "This is an EEGLAB data set" + AS_EDF),
            new Format("(\\xef\\xbb\\xbf)?Brain ?Vision", "vhdr|vmrk|eeg", "This is a BrainVision recording" + AS_EDF),
            new Format(
                    "(\\x5c\\x01\\x00\\x00|\\x00\\x00\\x01\\x5c).{340}n[+i]1\\x00",
                    "",
                    notParcellated("a NIfTI image")),
            new Format("<\\?xml.*<GIFTI", "", notParcellated("a GIFTI surface file")),
            RECORDING);

    private OtherFormats() {}

    /** Returns the message for brain images that hold no regions yet. */
    public static String notParcellated(String kind) {
        return "This is " + kind
                + ", which has no regions. Extract each region's time series first, with nilearn's NiftiLabelsMasker, XCP-D or wb_command -cifti-parcellate.";
    }

    /** Throws if a file is in one of them. An extension counts only for what is not text. */
    static void refuse(Path path, String start) {
        find(path, start).ifPresent(format -> {
            throw new InvalidInputException(format.message);
        });
    }

    /** Returns the message for a file that was to be an EDF recording. */
    public static Optional<String> insteadOfRecording(Path path, String start) {
        return find(path, start).filter(format -> !format.equals(RECORDING)).map(Format::message);
    }

    private static Optional<Format> find(Path path, String start) {
        boolean isBinary = start.indexOf(0) >= 0 || start.startsWith("BZh");

        return ALL.stream()
                .filter(format -> format.begins(start) || (isBinary && format.names(path)))
                .findFirst();
    }

    /** Returns the message for the first of some files that is in such a format, after its name. */
    public static Optional<String> among(List<Path> files) throws IOException {
        for (Path file : files.stream().filter(Files::isRegularFile).limit(20).toList()) {
            Optional<Format> format = find(file, FileType.start(file));
            if (format.isPresent()) {
                return Optional.of(Disk.nameOf(file) + ": " + format.get().message);
            }
        }
        return Optional.empty();
    }
}
