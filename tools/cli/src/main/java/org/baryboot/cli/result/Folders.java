package org.baryboot.cli.result;

import java.io.File;
import java.io.IOException;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.baryboot.formats.common.NaturalOrder;

/** Lists and removes what a folder holds, by names that are relative to it and have forward slashes. */
final class Folders {
    private Folders() {}

    /** Returns whether the name is taken, if only by a link that leads nowhere. */
    static boolean has(Path folder, String name) {
        return Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS);
    }

    /** Returns the files at or below these names, down to a depth. */
    static List<String> files(Path folder, Collection<String> names, int depth) throws IOException {
        Path root = folder.toRealPath();
        List<String> files = new ArrayList<>();
        for (String name : names) {
            if (has(root, name)) {
                try (Stream<Path> found = Files.find(root.resolve(name), depth, (path, kind) -> !kind.isDirectory())) {
                    found.forEach(
                            path -> files.add(root.relativize(path).toString().replace(File.separatorChar, '/')));
                }
            }
        }
        return files.stream().distinct().sorted(NaturalOrder::compare).toList();
    }

    /** Deletes a file, and the subfolders that this leaves empty. */
    static void delete(Path folder, String name) throws IOException {
        Files.deleteIfExists(folder.resolve(name));
        for (Path parent = Path.of(name).getParent(); parent != null; parent = parent.getParent()) {
            deleteIfEmpty(folder.resolve(parent));
        }
    }

    static void deleteIfEmpty(Path folder) throws IOException {
        try {
            if (Files.isDirectory(folder, LinkOption.NOFOLLOW_LINKS)) {
                Files.delete(folder);
            }
        } catch (DirectoryNotEmptyException inUse) {
            // It stays.
        }
    }

    /** Deletes a folder with all that it holds, and follows no link. */
    static void deleteAll(Path folder) throws IOException {
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(path);
            }
        }
    }
}
