package org.baryboot.paper.figure;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.baryboot.report.figure.Figure;
import org.baryboot.report.figure.Fonts;

/** Writes figures where Java can draw. It names no graphics class, so it loads where Java cannot. */
public final class FigureFiles {
    private FigureFiles() {}

    public static void write(Supplier<Figure> source, Path folder, String name, Consumer<String> warnings) {
        Fonts.obstacle().ifPresentOrElse(warnings, () -> source.get().write(folder, name));
    }
}
