package org.baryboot.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.OtherFormats;

/** Finds recordings, and says which belong to one subject. Maps keep the order of the files. */
public final class EdfFiles {
    private static final Pattern EXTENSION = Pattern.compile("(?i)\\.[eb]df$");

    /** The beginnings of file names in BIDS (sub-07_…) and in PhysioNet's EEGBCI (S001R06). */
    private static final Pattern USUAL_SUBJECT = Pattern.compile("^(?:sub-\\p{Alnum}+|S\\d+(?=R\\d))");

    private EdfFiles() {}

    /**
     * Returns these files, with each folder replaced by the .edf and .bdf files in and below it, in natural order.
     * Hidden files and folders are passed over.
     *
     * @param warnings is told which other files were skipped
     * @throws InvalidInputException if an input is missing, a folder holds no recording, or a file comes up twice
     */
    public static List<Path> find(List<Path> inputs, Consumer<String> warnings) {
        List<Path> files = new ArrayList<>();
        Set<Path> seen = new HashSet<>();
        for (Path input : inputs) {
            try {
                for (Path file : Files.isDirectory(input) ? below(input, warnings) : List.of(input)) {
                    if (!seen.add(file.toRealPath())) {
                        throw new InvalidInputException(file + ": It is among the inputs twice; give it once.");
                    }
                    files.add(file);
                }
            } catch (IOException failure) {
                throw EdfFile.unreadable(input, failure);
            } catch (UncheckedIOException failure) {
                throw EdfFile.unreadable(input, Objects.requireNonNull(failure.getCause()));
            }
        }
        return List.copyOf(files);
    }

    /** Returns each file as a subject of its own, named by the file; by the whole paths if names repeat. */
    public static Map<String, List<Path>> separately(List<Path> files) {
        Function<Path, String> stem =
                file -> EXTENSION.matcher(Disk.nameOf(file)).replaceFirst("");
        return group(files, files.stream().map(stem).distinct().count() == files.size() ? stem : Path::toString);
    }

    /**
     * Returns the files of each subject. The subject is the start of a file's name if that is like sub-07_eeg.edf or
     * S001R06.edf, and otherwise the name of its folder.
     */
    public static Map<String, List<Path>> bySubject(List<Path> files) {
        // Folders such as ann/eeg and bob/eeg share a name but not a subject.
        List<Path> folders = files.stream()
                .filter(file -> !USUAL_SUBJECT.matcher(Disk.nameOf(file)).find())
                .map(EdfFiles::folder)
                .distinct()
                .toList();
        boolean unique = folders.stream().map(Disk::nameOf).distinct().count() == folders.size();
        return group(files, file -> {
            Matcher usual = USUAL_SUBJECT.matcher(Disk.nameOf(file));
            if (usual.find()) {
                return usual.group();
            }
            return unique ? Disk.nameOf(folder(file)) : folder(file).toString();
        });
    }

    /**
     * Returns the files of each subject. The subject is what the pattern finds in a file's name, or its first group if
     * it has one.
     *
     * @throws InvalidInputException if it finds nothing in some name
     */
    public static Map<String, List<Path>> bySubject(List<Path> files, Pattern pattern) {
        return group(files, file -> {
            Matcher found = pattern.matcher(Disk.nameOf(file));
            String subject = found.find() ? found.group(Math.min(1, found.groupCount())) : null;
            if (subject == null || subject.isEmpty()) {
                throw new InvalidInputException(file + ": The pattern '" + pattern + "' finds no subject in its name.");
            }
            return subject;
        });
    }

    /** Returns the SHA-256 of a file, in lower-case hexadecimal. */
    public static String sha256(Path file) {
        return Disk.at(file, () -> Disk.sha256(file));
    }

    private static List<Path> below(Path folder, Consumer<String> warnings) throws IOException {
        List<Path> files = new ArrayList<>();
        List<String> skipped = new ArrayList<>();
        try (Stream<Path> all = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all.filter(path -> !Files.isDirectory(path) && !isHidden(folder.relativize(path)))
                    .sorted(Comparator.comparing(EdfFiles::slashed, NaturalOrder::compare))
                    .forEachOrdered(path -> {
                        if (EXTENSION.matcher(Disk.nameOf(path)).find()) {
                            files.add(path);
                        } else {
                            skipped.add(folder.relativize(path).toString());
                        }
                    });
        }
        if (files.isEmpty()) {
            throw new InvalidInputException(folder + ": There are no .edf or .bdf files in or below this folder."
                    + OtherFormats.among(skipped.stream().map(folder::resolve).toList())
                            .map(advice -> " " + advice)
                            .orElse(""));
        }
        List<Path> hypnograms =
                files.stream().filter(EdfFiles::hasOnlyAnnotations).toList();
        if (!hypnograms.isEmpty() && hypnograms.size() < files.size()) {
            files.removeAll(hypnograms);
            warnings.accept(folder + ": Skipped, as only annotations such as a hypnogram: "
                    + ChannelLists.of(hypnograms.stream().map(Disk::nameOf).toList()) + ".");
        }
        if (!skipped.isEmpty()) {
            warnings.accept(folder + ": Skipped, as not .edf or .bdf: " + ChannelLists.of(skipped) + ".");
        }
        return files;
    }

    private static boolean hasOnlyAnnotations(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return Header.read(in).channels().stream().allMatch(Channel::isAnnotation);
        } catch (IOException | InvalidInputException reportedWhenRead) {
            return false;
        }
    }

    private static boolean isHidden(Path relative) {
        return ("/" + slashed(relative)).contains("/.");
    }

    private static String slashed(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    static Path folder(Path file) {
        return file.toAbsolutePath().resolveSibling("").normalize();
    }

    private static Map<String, List<Path>> group(List<Path> files, Function<Path, String> subject) {
        return Collections.unmodifiableMap(files.stream()
                .collect(Collectors.groupingBy(subject, LinkedHashMap::new, Collectors.toUnmodifiableList())));
    }
}
