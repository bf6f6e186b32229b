package org.baryboot.cli.result;

import static org.baryboot.cli.result.Replacement.INCOMPLETE;
import static org.baryboot.cli.result.Replacement.RESULT;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Locking;

/**
 * The folder of {@code --out}, held for one run. It has one whole result, or says that it has none.
 *
 * <p>A result without a list of its files is cleared by its command's file names, but for connectomes/. A file that
 * stays and could pass for a part of the result gets a warning. The checkpoint of another command refuses the run, or
 * when forced stays with a warning. A file system without locks gets a note.
 */
public final class OutputFolder implements AutoCloseable {
    private static final String STAGING = ".baryboot-saving-";

    private final Path folder;
    private final Path nearestExisting;
    private final FolderLock lock;
    private final Path staging;
    private final List<String> declared;
    private boolean overwrites;

    private OutputFolder(Path folder, Path nearestExisting, FolderLock lock, List<String> declared) {
        this.folder = folder;
        this.nearestExisting = nearestExisting;
        this.lock = lock;
        this.declared = declared;
        staging = folder.resolve(STAGING + UUID.randomUUID());
    }

    /** Checks, before any work is done, that these files can be written and would replace nothing unasked. */
    public static OutputFolder claim(Path folder, List<String> files, boolean force, Result result) {
        return claim(folder, files, force, result, Locking::attempt);
    }

    static OutputFolder claim(
            Path folder, List<String> files, boolean force, Result result, Function<FileChannel, Locking> locker) {
        Path nearest = nearestExisting(folder);
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
            OutputFolder claimed = new OutputFolder(folder, nearest, FolderLock.take(folder, locker), files);
            try {
                claimed.enter(force, result);
            } catch (IOException | RuntimeException failure) {
                claimed.close();
                throw failure;
            }
            return claimed;
        } catch (IOException failure) {
            throw new InvalidInputException(
                    "--out " + folder + ": The folder cannot be used (" + Disk.reason(failure) + "); choose another.",
                    failure);
        }
    }

    private static Path nearestExisting(Path folder) {
        Disk.requireNoDanglingLink(folder);
        Path nearest = folder.toAbsolutePath();
        while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw new InvalidInputException(
                    "--out " + folder + ": " + nearest + " is not a folder that can be written; choose another.");
        }
        return nearest;
    }

    private void enter(boolean force, Result result) throws IOException {
        if (lock.isExclusive()) {
            try (DirectoryStream<Path> abandoned = Files.newDirectoryStream(folder, STAGING + "*")) {
                for (Path path : abandoned) {
                    Folders.deleteAll(path);
                }
            }
        } else {
            result.note("The file system of " + folder
                    + " has no locks, so nothing keeps a second run out of that folder; start none.");
        }
        if (Replacement.clearUnfinished(folder)) {
            result.note("An earlier run was stopped while it saved its result in " + folder + ".");
        }
        Optional<StoppedRun> stopped = StoppedRun.in(folder);
        if (stopped.isPresent() && !stopped.get().command().equals(result.commandName())) {
            String finding = folder + " holds the checkpoint of an unfinished run of "
                    + stopped.get().command();
            if (!force) {
                throw new InvalidInputException(finding + ". Repeat that command to finish it, choose another --out, or"
                        + " delete " + folder.resolve(StoppedRun.CHECKPOINT) + " to give it up.");
            }
            result.warn(finding + ", which is no part of this result.");
        }
        // The first release saved in place, so the files beside its checkpoint may be half of this very result.
        overwrites =
                force || (stopped.filter(run -> run.version().isEmpty()).isPresent() && !Folders.has(folder, RESULT));
        requireFree(declared);
    }

    private void requireFree(List<String> names) {
        List<String> taken = Stream.concat(Stream.of(RESULT, INCOMPLETE), names.stream())
                .distinct()
                .filter(name -> Folders.has(folder, name))
                .toList();
        if (!taken.isEmpty() && !overwrites) {
            throw new InvalidInputException(folder + " already holds " + Words.list(taken, "and")
                    + ". Choose another --out, or give --force to overwrite.");
        }
    }

    /** Replaces the earlier result, if any, and returns the names of the files and subfolders written. */
    public List<String> save(Result result) {
        try {
            for (Replacement.Step step : stage(result)) {
                step.take();
            }
        } catch (IOException | RuntimeException failure) {
            result.provenance().setOutputs(List.of());
            throw unsaved(failure);
        }
        return Stream.concat(Stream.of(RESULT), tops(result.provenance().outputs()).stream())
                .toList();
    }

    /** Writes every file into a hidden folder, and returns the steps that bring them out. */
    List<Replacement.Step> stage(Result result) throws IOException {
        Files.createDirectory(staging);
        result.files().forEach((name, writer) -> writer.accept(staging.resolve(name)));
        List<SavedFile> fresh = new ArrayList<>();
        for (String name : Folders.files(staging, List.of(""), Integer.MAX_VALUE)) {
            fresh.add(SavedFile.of(staging, name));
        }
        // Something may have been put there since the claim.
        requireFree(names(fresh));
        List<SavedFile> listed = Inventory.read(folder, RESULT).orElse(List.of());
        List<SavedFile> earlier = deletable(listed, result);
        warnOfOthers(listed, earlier, fresh, result);
        result.provenance().setOutputs(fresh);
        return new Replacement(folder, staging, earlier, fresh).prepare(result);
    }

    /** Returns the files that are still as baryboot wrote them, unless this run has read them. */
    private List<SavedFile> deletable(List<SavedFile> listed, Result result) throws IOException {
        Set<Path> inputs = new HashSet<>();
        for (String input : result.provenance().inputs().keySet()) {
            if (Files.exists(Path.of(input))) {
                inputs.add(Path.of(input).toRealPath());
            }
        }
        List<SavedFile> deletable = new ArrayList<>();
        for (SavedFile file : listed) {
            if (file.isIn(folder)
                    && !inputs.contains(folder.resolve(file.name()).toRealPath())) {
                deletable.add(file);
            }
        }
        return deletable;
    }

    /** Names the files that stay, and could pass for a part of this result. */
    private void warnOfOthers(List<SavedFile> listed, List<SavedFile> earlier, List<SavedFile> fresh, Result result)
            throws IOException {
        List<String> places = Stream.of(declared, tops(fresh), names(listed))
                .flatMap(List::stream)
                .toList();
        Set<String> replaced = new HashSet<>(names(earlier));
        replaced.addAll(names(fresh));
        List<String> others = Folders.files(folder, places, 1).stream()
                .filter(name ->
                        !replaced.contains(name) && !name.contains("/.") && !Files.isDirectory(folder.resolve(name)))
                .toList();
        if (!others.isEmpty()) {
            result.warn(folder + " still holds " + Words.some(others) + ", which "
                    + (others.size() == 1 ? "is" : "are") + " no part of this result. Files that this run read, that"
                    + " were changed, or that are not known to be baryboot's are never deleted.");
        }
    }

    private RuntimeException unsaved(Exception failure) {
        for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
            if (cause instanceof IOException refusal) {
                return new InvalidInputException(
                        folder + ": The result could not be saved (" + Disk.reason(refusal) + "). "
                                + (Folders.has(folder, INCOMPLETE)
                                        ? "The folder is marked by " + INCOMPLETE
                                        : "No file there was changed")
                                + ". Mend that and repeat the command"
                                + (Folders.has(folder, StoppedRun.CHECKPOINT)
                                        ? ", which resumes from its checkpoint."
                                        : "."),
                        failure);
            }
        }
        return (RuntimeException) failure;
    }

    /** Lets other runs in. A folder that was made for nothing is removed. */
    @Override
    public void close() {
        try {
            try (lock) {
                if (Files.exists(staging)) {
                    Folders.deleteAll(staging);
                }
            }
            Path made = folder.toAbsolutePath();
            for (; made != null && !made.equals(nearestExisting); made = made.getParent()) {
                Folders.deleteIfEmpty(made);
            }
        } catch (IOException untidy) {
            // What is left is hidden, and the next run removes it. The outcome of this one matters more.
        }
    }

    private static List<String> names(List<SavedFile> files) {
        return files.stream().map(SavedFile::name).toList();
    }

    private static List<String> tops(List<SavedFile> files) {
        return files.stream()
                .map(file -> file.name().split("/", 2)[0])
                .distinct()
                .toList();
    }
}
