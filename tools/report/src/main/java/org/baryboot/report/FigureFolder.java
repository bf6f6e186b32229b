package org.baryboot.report;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.report.figure.Figure;
import org.baryboot.report.figure.Fonts;

/** The figures of one report. Their names never come from the data. */
final class FigureFolder {
    private static final Pattern OURS = Pattern.compile(
            "((?:distribution|estimate|bands|intervals|influence|(?:group|prediction|curves)-\\d+|(?:difference|effect)-\\d+-\\d+(?:-(?:circle|brain|bands|discoveries|networks|components|scores))?)(?:-imaginary)?)\\.(?:png|svg)");

    private final Path folder;
    private final Optional<String> obstacle = Fonts.obstacle();
    private final Set<String> written = new HashSet<>();

    FigureFolder(Path folder) {
        this.folder = folder;
    }

    /** Saves a figure and returns its SVG, if Java can draw. */
    Optional<String> add(String name, Supplier<Figure> figure) {
        if (obstacle.isPresent()) {
            return Optional.empty();
        }
        written.add(name);
        return Optional.of(figure.get().write(folder, name));
    }

    List<String> warnings() {
        return obstacle.stream().toList();
    }

    /** A figure left by an earlier report would pass for one of this result. */
    void removeEarlier() {
        if (!Files.isDirectory(folder)) {
            return;
        }
        try (DirectoryStream<Path> files = Files.newDirectoryStream(folder)) {
            for (Path file : files) {
                Matcher name = OURS.matcher(String.valueOf(file.getFileName()));
                if (name.matches() && !written.contains(name.group(1))) {
                    Files.delete(file);
                }
            }
        } catch (IOException failure) {
            throw new InvalidInputException(
                    folder + ": The figures of an earlier report cannot be removed (" + failure + ").", failure);
        }
    }
}
