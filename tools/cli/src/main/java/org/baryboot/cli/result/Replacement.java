package org.baryboot.cli.result;

import java.io.IOException;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.console.Json;

/**
 * Puts a result that is whole in a hidden folder in the place of an earlier one. From the first step to the last, the
 * folder holds incomplete.json, which lists the files of both so that the next run can clear them.
 *
 * @param earlier the files to delete
 * @param fresh the files in {@code staging}, but for result.json
 */
record Replacement(Path folder, Path staging, List<SavedFile> earlier, List<SavedFile> fresh) {
    static final String RESULT = "result.json";
    static final String INCOMPLETE = "incomplete.json";

    /** One rename or deletion. A run may be killed between any two. */
    interface Step {
        void take() throws IOException;
    }

    /** Clears what a run left that was stopped amid its steps, and returns whether there was any such run. */
    static boolean clearUnfinished(Path folder) throws IOException {
        Optional<List<SavedFile>> listed = Inventory.read(folder, INCOMPLETE);
        if (listed.isEmpty()) {
            return false;
        }
        List<SavedFile> files = listed.get();
        // With a result.json, the steps had hardly begun or were nearly done. The first in the list is the new one.
        if (!Folders.has(folder, RESULT)
                || (Folders.has(folder, StoppedRun.CHECKPOINT)
                        && !files.isEmpty()
                        && files.get(0).isIn(folder))) {
            for (SavedFile file : files) {
                if (file.isIn(folder) || !Folders.has(folder, file.name())) {
                    Folders.delete(folder, file.name());
                }
            }
        }
        Files.delete(folder.resolve(INCOMPLETE));
        return true;
    }

    /** Writes the last two files into the hidden folder, so that no step needs room on the disk, and returns the steps. */
    List<Step> prepare(Result result) throws IOException {
        Stream.concat(Stream.of(RESULT, INCOMPLETE), fresh.stream().map(SavedFile::name))
                .forEach(this::requireRoom);
        result.complete().save(staging.resolve(RESULT));
        List<Json> all = Stream.of(List.of(SavedFile.of(staging, RESULT)), earlier, fresh)
                .flatMap(List::stream)
                .map(SavedFile::json)
                .toList();
        new Json()
                .put("warning", "This folder holds no whole result: saving was cut short. Repeat the command.")
                .put(
                        "provenance",
                        new Json().put("commandLine", result.commandLine()).put("outputs", all))
                .save(staging.resolve(INCOMPLETE));

        List<Step> steps = new ArrayList<>();
        steps.add(() -> moveIn(INCOMPLETE));
        steps.add(() -> Folders.delete(folder, RESULT));
        earlier.forEach(file -> steps.add(() -> Folders.delete(folder, file.name())));
        fresh.forEach(file -> steps.add(() -> moveIn(file.name())));
        steps.add(() -> moveIn(RESULT));
        steps.add(result::saved);
        steps.add(() -> Folders.delete(folder, INCOMPLETE));
        return steps;
    }

    private void requireRoom(String name) {
        Path obstacle = Files.isDirectory(folder.resolve(name), LinkOption.NOFOLLOW_LINKS) ? Path.of(name) : null;
        for (Path parent = Path.of(name).getParent(); parent != null; parent = parent.getParent()) {
            if (Folders.has(folder, parent.toString()) && !Files.isDirectory(folder.resolve(parent))) {
                obstacle = parent;
            }
        }
        if (obstacle != null) {
            throw new InvalidInputException(folder.resolve(obstacle) + ": It is in the way of the file " + name
                    + ", so nothing was saved. Move it and repeat the command.");
        }
    }

    private void moveIn(String name) throws IOException {
        Path target = folder.resolve(name);
        Path parent = target.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
            Files.createDirectories(parent);
        }
        try {
            Files.move(staging.resolve(name), target, StandardCopyOption.ATOMIC_MOVE);
        } catch (AtomicMoveNotSupportedException subfolderOnAnotherDisk) {
            Files.move(staging.resolve(name), target, StandardCopyOption.REPLACE_EXISTING);
        }
    }
}
