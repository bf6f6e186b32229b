package org.baryboot.paper;

import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.baryboot.formats.Outputs;

/** Writes figures where Java can draw. It names no graphics class, so it loads where Java cannot. */
final class FigureFiles {
    private FigureFiles() {}

    static void write(Supplier<Figure> source, Path folder, String name, Consumer<String> warnings) {
        try {
            Panels.requireFonts();
        } catch (RuntimeException | Error noFonts) {
            // A missing font, fontconfig or graphics library comes as any of several errors, by platform and version.
            warnings.accept("The figure was not drawn, because Java finds no fonts here (" + noFonts + "). The numbers"
                    + " are complete. Install fontconfig and a font, such as Debian's fonts-dejavu-core, to get it.");
            return;
        }
        Figure figure = source.get();
        Outputs.write(folder.resolve(name + ".png"), figure::writePng);
        Outputs.write(folder.resolve(name + ".svg"), figure::writeSvg);
    }
}
