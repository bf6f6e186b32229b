package org.baryboot.formats.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.jspecify.annotations.Nullable;

/**
 * One file to read.
 *
 * @param name the file's name, or its path where several files share the name
 * @param inFolder whether it was found in a folder, and so may turn out not to be data
 */
record InputFile(Path path, String name, boolean inFolder) {
    private static final Pattern DATA = Pattern.compile(
            "(?is).*\\.(npy|npz|mat|csv|tsv|tab|ssv|txt|dat|1d|edgelist|edges|el|ncol|graphml|xml)(\\.gz)?");
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?is)(read_?me.*|.*licen[cs]e.*|(changes|changelog|notes|citation|authors|source|sha\\d+sums|md5sums)\\.txt)");
    private static final Pattern PARTICIPANTS = Pattern.compile(
            "(?i)(participants|subjects|sessions|demographics|phenotypes?|metadata|covariates|groups|labels|atlas)\\.(csv|tsv|txt)");

    private static final Pattern DESCRIPTION = Pattern.compile(
            "(?i)\\D*(participant|subject|demograph|phenotyp|covariate|meta|info|name|label|group|description|note)\\D*\\.(csv|tsv|txt)");
    private static final Pattern RESULT = Pattern.compile("(estimate|distances|bands|intervals)\\.(npy|csv)");

    /** Returns the files in the order given, with each folder's files in natural order. */
    static List<InputFile> expand(List<Path> paths, Notes notes) {
        if (paths.isEmpty()) {
            throw new InvalidInputException("No input was given; name a file or a folder.");
        }
        List<InputFile> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                files.addAll(Disk.at(path, () -> list(path, notes)));
            } else {
                files.add(new InputFile(path, Disk.nameOf(path), false));
            }
        }
        boolean distinct = files.stream().map(InputFile::name).distinct().count() == files.size();
        return distinct
                ? files
                : files.stream()
                        .map(file -> new InputFile(file.path, file.path.toString(), file.inFolder))
                        .toList();
    }

    private static List<InputFile> list(Path folder, Notes notes) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted(Comparator.comparing(Disk::nameOf, NaturalOrder::compare))
                    .toList();
        }
        List<InputFile> files = new ArrayList<>();
        for (Path entry : entries) {
            String reason = reasonToSkip(entry);
            if (reason == null) {
                files.add(new InputFile(entry, Disk.nameOf(entry), true));
            } else {
                notes.add("Skipped " + entry + ": " + reason + ".");
            }
        }
        if (files.isEmpty()) {
            throw new InvalidInputException(
                    entries.isEmpty()
                            ? "The folder is empty."
                            : "The folder holds no .npy, .npz, .mat, .csv, .tsv, .txt, .edgelist or .graphml file of data, only "
                                    + Words.some(
                                            entries.stream().map(Disk::nameOf).toList())
                                    + ". Subfolders are not searched; name the files themselves, as in FOLDER/*/*.csv.");
        }
        return files;
    }

    private static @Nullable String reasonToSkip(Path entry) {
        String name = Disk.nameOf(entry);
        if (name.startsWith(".") || name.startsWith("~$")) {
            return "it is hidden";
        }
        if (Files.isDirectory(entry)) {
            return "subfolders are not searched";
        }
        if (DOCUMENT.matcher(name).matches()) {
            return "it is documentation";
        }
        if (PARTICIPANTS.matcher(name).matches()) {
            return "by its name, it describes the data";
        }
        if (RESULT.matcher(name).matches() && Files.exists(entry.resolveSibling("result.json"))) {
            return "it is the result of an earlier run";
        }
        return DATA.matcher(name).matches() ? null : "its extension is not that of a known format";
    }

    /** Returns whether the name, without the number that a subject's would have, suggests notes on the other files. */
    boolean isNamedAsDescription() {
        return inFolder && DESCRIPTION.matcher(Disk.nameOf(path)).matches();
    }

    boolean isNamedAsEdgeList() {
        return name.matches("(?is).*\\.(edgelist|edges|el|ncol)(\\.gz)?");
    }
}
