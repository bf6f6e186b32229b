package org.baryboot.formats.sample;

import java.io.IOException;
import java.nio.file.FileSystemLoopException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.NaturalOrder;

/** Finds files at any depth of a folder. */
final class Trees {
    private Trees() {}

    /** Returns the files that match the patterns, each of which must find one kind. */
    static List<Path> select(Path folder, List<String> patterns) throws IOException {
        List<Path> all = below(folder);
        Set<Path> selected = new HashSet<>();
        for (String pattern : patterns) {
            Predicate<String> matches = matcher(pattern);
            List<Path> found = all.stream()
                    .filter(file -> matches.test(slashed(folder.relativize(file))))
                    .toList();
            if (found.isEmpty()) {
                throw new FileKinds(all.stream().filter(InputFile::mayBeData).toList())
                        .offer("No file in or below this folder matches " + Words.quoted(pattern) + ".");
            }
            requireOneKind(found, "The files that match " + Words.quoted(pattern));
            selected.addAll(found);
        }
        return all.stream().filter(selected::contains).toList();
    }

    static void requireOneKind(List<Path> files, String which) {
        FileKinds kinds = new FileKinds(files);
        if (kinds.areSeveral()) {
            throw kinds.offer(which + " are of several kinds, which are not pooled unless each is selected.");
        }
    }

    /** Returns all files but the hidden ones, in natural order. */
    static List<Path> below(Path folder) throws IOException {
        List<Path> files = new ArrayList<>();
        Files.walkFileTree(folder, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult preVisitDirectory(Path inner, BasicFileAttributes attributes) {
                return !inner.equals(folder) && InputFile.isHidden(inner)
                        ? FileVisitResult.SKIP_SUBTREE
                        : FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (!InputFile.isHidden(file)) {
                    files.add(file);
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException failure) throws IOException {
                // A link back to a folder above leads to nothing new.
                return failure instanceof FileSystemLoopException
                        ? FileVisitResult.CONTINUE
                        : super.visitFileFailed(file, failure);
            }
        });
        files.sort(Comparator.comparing(Trees::slashed, NaturalOrder::compare));
        return files;
    }

    static String slashed(Path path) {
        return path.toString().replace(path.getFileSystem().getSeparator(), "/");
    }

    private static Predicate<String> matcher(String pattern) {
        String body = Pattern.compile("\\*\\*/|\\*+|\\?|[^*?]+")
                .matcher(pattern)
                .results()
                .map(part -> switch (part.group()) {
                    case "**/" -> "(.*/)?";
                    case "?" -> "[^/]";
                    default -> part.group().startsWith("*") ? "[^/]*" : Pattern.quote(part.group());
                })
                .collect(Collectors.joining());
        return Pattern.compile("(?s)(.*/)?" + body).asMatchPredicate();
    }
}
