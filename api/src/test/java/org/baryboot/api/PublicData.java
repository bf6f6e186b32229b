package org.baryboot.api;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Finds the public data sets, which are not part of the repository, for the tests of every module. */
public final class PublicData {
    private PublicData() {}

    /** Returns a path under the folder {@code -Dbaryboot.data}; without it, the test is skipped or, in CI, fails. */
    public static Path path(String relative) {
        String folder = System.getProperty("baryboot.data", "");
        Path path = Path.of(folder).resolve(relative).normalize();
        boolean present = !folder.isBlank() && Files.exists(path);
        String message = "Needs " + relative + " under -Dbaryboot.data=FOLDER";
        if (Boolean.getBoolean("baryboot.data.required")) {
            assertTrue(present, message);
        }
        assumeTrue(present, message);
        return path;
    }
}
