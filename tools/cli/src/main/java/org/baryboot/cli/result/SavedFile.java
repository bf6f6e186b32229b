package org.baryboot.cli.result;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import org.baryboot.cli.console.Json;
import org.baryboot.formats.common.Disk;

/**
 * A file as baryboot wrote it. Once its content differs, it is the user's.
 *
 * @param name its path within the folder, with forward slashes
 */
record SavedFile(String name, String sha256) {
    static SavedFile of(Path folder, String name) throws IOException {
        return new SavedFile(name, Disk.sha256(folder.resolve(name)));
    }

    boolean isIn(Path folder) throws IOException {
        Path file = folder.resolve(name);
        return Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)
                && Disk.sha256(file).equals(sha256);
    }

    Json json() {
        return new Json().put("path", name).put("sha256", sha256);
    }
}
