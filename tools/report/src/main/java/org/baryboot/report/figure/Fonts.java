package org.baryboot.report.figure;

import java.awt.image.BufferedImage;
import java.util.Optional;

/** Finds out whether Java can draw text, which it cannot in many containers. */
public final class Fonts {
    private Fonts() {}

    /** Returns the warning to give in place of figures, if they cannot be drawn. */
    public static Optional<String> obstacle() {
        try {
            new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("n", 0, 0);
            return Optional.empty();
        } catch (RuntimeException | Error failure) {
            // A missing font, fontconfig or graphics library comes as any of several errors, by platform and version.
            return Optional.of("No figure was drawn, because Java finds no fonts here (" + failure + "). The numbers"
                    + " are complete. For figures, install fontconfig and a font, such as Debian's fonts-dejavu-core.");
        }
    }
}
