package org.baryboot.cli.console;

import java.util.stream.Collectors;
import java.util.List;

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
