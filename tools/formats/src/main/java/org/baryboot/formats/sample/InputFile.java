package org.baryboot.formats.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.OtherFormats;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/**
 * One file to read.
 *
 * <p>A folder skips hidden files, subfolders, files such as README, tables about the data, our own results and unknown
 * extensions. CIFTI files, workbooks and the files of AFNI and BrainNet Viewer count only where there are no others. A
 * file that is named by itself is never skipped.
 *
 * @param name the file's name, or its path where several files share the name
 * @param inFolder whether it was found in a folder, and so may turn out not to be data
 */
record InputFile(Path path, String name, boolean inFolder) {
    private static final Pattern DATA = Pattern.compile(
            "(?is).*\\.(npy|npz|mat|csv|tsv|tab|ssv|txt|dat|1d|edgelist|edges|el|ncol|graphml|xml)(\\.gz)?");
    private static final Pattern SECOND_CHOICE =
            Pattern.compile("(?is).*\\.(p(conn|tseries)\\.nii|xlsx|(edge|netcc|netts)(\\.gz)?)");
    private static final Pattern DOCUMENT = Pattern.compile(
            "(?is)(read_?me.*|.*licen[cs]e.*|(changes|changelog|notes|citation|authors|source|sha\\d+sums|md5sums)\\.txt)");
    private static final Pattern PARTICIPANTS = Pattern.compile(
            "(?i)(participants|subjects|sessions|demographics|phenotypes?|metadata|covariates|groups|labels|atlas)\\.(csv|tsv|txt)");

    private static final Pattern DESCRIPTION = Pattern.compile(
            "(?i)\\D*(participant|subject|demograph|phenotyp|covariate|meta|info|name|label|group|description|note)\\D*\\.(csv|tsv|txt|xlsx)");
    private static final Pattern RESULT = Pattern.compile("(estimate|distances|bands|intervals)\\.(npy|csv)");

    /** Returns the files in the order given, with each folder's files in natural order. */
    static List<InputFile> expand(List<Path> paths, Settings settings, Notes notes) {
        if (paths.isEmpty()) {
            throw new InvalidInputException("No input was given; name a file or a folder.");
        }
        if (!settings.get(ReadSetting.SELECT).isEmpty() && paths.stream().allMatch(Files::isRegularFile)) {
            throw new InvalidInputException(
                    "A selection takes files from folders, and the input has none; name the folder.");
        }
        List<InputFile> files = new ArrayList<>();
        for (Path path : paths) {
            if (Files.isDirectory(path)) {
                Disk.at(
                                path,
                                () -> settings.get(ReadSetting.SELECT).isEmpty()
                                        ? list(path, settings, notes)
                                        : Trees.select(path, settings.get(ReadSetting.SELECT)))
                        .forEach(file -> files.add(new InputFile(file, Disk.nameOf(file), true)));
            } else {
                files.add(new InputFile(path, Disk.nameOf(path), false));
            }
        }
        return files.stream().map(InputFile::name).distinct().count() == files.size() ? files : namedByFolders(files);
    }

    /** Takes as many folders as tell the files apart, and leaves out a file name that all share. */
    private static List<InputFile> namedByFolders(List<InputFile> files) {
        boolean alike = files.stream().map(InputFile::name).distinct().count() == 1;
        List<Path> places = files.stream()
                .map(file -> file.path.toAbsolutePath().normalize())
                .map(path -> alike ? Objects.requireNonNull(path.getParent()) : path)
                .toList();
        int deepest = places.stream().mapToInt(Path::getNameCount).min().orElseThrow();
        List<String> names = IntStream.rangeClosed(1, deepest)
                .mapToObj(depth -> places.stream()
                        .map(path -> Trees.slashed(path.subpath(path.getNameCount() - depth, path.getNameCount())))
                        .toList())
                .filter(ends -> Set.copyOf(ends).size() == ends.size())
                .findFirst()
                .orElseGet(
                        () -> files.stream().map(file -> file.path.toString()).toList());
        return IntStream.range(0, files.size())
                .mapToObj(k -> new InputFile(files.get(k).path, names.get(k), files.get(k).inFolder))
                .toList();
    }

    private static List<Path> list(Path folder, Settings settings, Notes notes) throws IOException {
        List<Path> entries;
        try (Stream<Path> listing = Files.list(folder)) {
            entries = listing.sorted(Comparator.comparing(Disk::nameOf, NaturalOrder::compare))
                    .toList();
        }
        List<Path> known =
                entries.stream().filter(entry -> reasonToSkip(entry) == null).toList();
        List<Path> files =
                known.isEmpty() ? entries.stream().filter(InputFile::mayBeData).toList() : known;
        if (files.isEmpty()) {
            throw nothingIn(folder, entries);
        }
        if (settings.get(ReadSetting.AS_SERIES) || known.isEmpty()) {
            Trees.requireOneKind(
                    files.stream().filter(file -> !hasNameOfDescription(file)).toList(), "Its files");
        }
        Set<Path> taken = Set.copyOf(files);
        entries.stream()
                .filter(entry -> !taken.contains(entry))
                .forEach(entry -> notes.add("Skipped " + entry + ": " + reasonToSkip(entry) + "."));
        return files;
    }

    private static InvalidInputException nothingIn(Path folder, List<Path> entries) throws IOException {
        List<Path> below = Trees.below(folder);
        List<Path> deeper = below.stream().filter(InputFile::mayBeData).toList();
        if (!deeper.isEmpty()) {
            return new FileKinds(deeper)
                    .offer("Its files of data are in subfolders, which are searched only for a selection.");
        }
        return new InvalidInputException(
                entries.isEmpty()
                        ? "The folder is empty."
                        : "The folder holds no .npy, .npz, .mat, .csv, .tsv, .txt, .edgelist or .graphml file of data, only "
                                + Words.some(entries.stream().map(Disk::nameOf).toList()) + "."
                                + OtherFormats.among(below)
                                        .map(advice -> " " + advice)
                                        .orElse(""));
    }

    /** Workbooks and the files of CIFTI, AFNI and BrainNet count only where there are no others, since they often lie beside those. */
    static boolean mayBeData(Path file) {
        return reasonToSkip(file) == null
                || (!isHidden(file)
                        && SECOND_CHOICE.matcher(Disk.nameOf(file)).matches()
                        && !hasNameOfDescription(file));
    }

    static boolean isHidden(Path entry) {
        return Disk.nameOf(entry).startsWith(".") || Disk.nameOf(entry).startsWith("~$");
    }

    private static @Nullable String reasonToSkip(Path entry) {
        String name = Disk.nameOf(entry);
        if (isHidden(entry)) {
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
        return inFolder && hasNameOfDescription(path);
    }

    private static boolean hasNameOfDescription(Path file) {
        return DESCRIPTION.matcher(Disk.nameOf(file)).matches();
    }

    boolean isNamedAsEdgeList() {
        return Disk.nameOf(path).matches("(?is).*\\.(edgelist|edges|el|ncol)(\\.gz)?");
    }
}
