package org.baryboot.cli.console;

import java.util.List;
import java.util.stream.Collectors;

/** Command lines as a user would type them. */
public final class Shell {
    private Shell() {}

    /** Returns a command line that a POSIX shell splits into exactly these words. */
    public static String commandLine(List<String> words) {
        return words.stream()
                .map(word -> word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
