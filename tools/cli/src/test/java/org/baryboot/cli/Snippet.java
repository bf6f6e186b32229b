package org.baryboot.cli;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param runs false if the line above it is {@code <!-- not run: REASON -->}
 */
record Snippet(int line, String language, String code, boolean runs) {
    private static final Pattern FENCE = Pattern.compile(
            "^( *<!-- not run: \\S[^\\n]*-->\\s*?\\n)?( *)```(\\w*)[^\\n]*\\n(.*?)^ *```",
            Pattern.MULTILINE | Pattern.DOTALL);
    private static final Pattern WORD = Pattern.compile("(?:'[^']*'|\"[^\"]*\"|[^\\s'\"])+");

    static List<Snippet> of(String page) {
        return FENCE.matcher(page)
                .results()
                .map(block -> new Snippet(
                        (int) page.substring(0, block.start(2)).lines().count() + 1,
                        block.group(3).toLowerCase(Locale.ROOT),
                        block.group(4).indent(-block.group(2).length()),
                        block.group(1) == null))
                .toList();
    }

    /** Returns the words of each command, without comments, redirections and leading assignments. */
    List<List<String>> commands() {
        List<List<String>> commands = new ArrayList<>();
        for (String text : code.replace("\\\n", " ").split("\n|&&", -1)) {
            List<String> words = WORD.matcher(text)
                    .results()
                    .map(MatchResult::group)
                    .dropWhile(word -> word.matches("\\w+=.*"))
                    .takeWhile(word -> !word.matches("(#|\\||2?>).*"))
                    .toList();
            if (!words.isEmpty()) {
                commands.add(words);
            }
        }
        return commands;
    }

    /** Removes quotes, and expands a wildcard in a file's name, as a shell does. */
    static List<String> expand(List<String> words, Path folder) throws IOException {
        List<String> expanded = new ArrayList<>();
        for (String word : words) {
            Path pattern = word.matches("[^'\"]*\\*[^'\"/]*") ? folder.resolve(word) : null;
            if (pattern == null || !Files.isDirectory(pattern.getParent())) {
                expanded.add(word.replaceAll("'([^']*)'|\"([^\"]*)\"", "$1$2"));
                continue;
            }
            List<String> matches = new ArrayList<>();
            try (DirectoryStream<Path> files = Files.newDirectoryStream(
                    pattern.getParent(), pattern.getFileName().toString())) {
                files.forEach(file -> matches.add(folder.relativize(file).toString()));
            }
            expanded.addAll(
                    matches.isEmpty()
                            ? List.of(word)
                            : matches.stream().sorted().toList());
        }
        return expanded;
    }
}
