package org.baryboot.report.figure;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import org.baryboot.formats.Outputs;

/** A drawing on white. Ask {@link Fonts#obstacle} before making one. */
public final class Figure {
    private static final int PIXELS_PER_UNIT = 2;
    // The writer leaves Java's default font unsaid, and a browser's default differs. Verdana has DejaVu's widths.
    private static final String ROOT = "<svg font-family=\"'DejaVu Sans', Verdana, sans-serif\" font-size=\"12\"";

    private final int width;
    private final int height;
    private final Consumer<Graphics2D> painter;

    /** Creates a figure of this size in CSS pixels. The painter is called once for each format. */
    public Figure(int width, int height, Consumer<Graphics2D> painter) {
        this.width = width;
        this.height = height;
        this.painter = painter;
    }

    /** Writes NAME.png and NAME.svg, and returns the SVG, which can also stand inside an HTML page. */
    public String write(Path folder, String name) {
        BufferedImage image = image();
        Outputs.write(folder.resolve(name + ".png"), out -> ImageIO.write(image, "png", out));
        String svg = svg();
        Outputs.write(folder.resolve(name + ".svg"), svg);
        return svg;
    }

    BufferedImage image() {
        BufferedImage image =
                new BufferedImage(PIXELS_PER_UNIT * width, PIXELS_PER_UNIT * height, BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
        graphics.setRenderingHint(RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
        paint(graphics);
        graphics.dispose();
        return image;
    }

    String svg() {
        VectorGraphics2D graphics = new VectorGraphics2D();
        paint(graphics);
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try {
            new SVGProcessor()
                    .getDocument(graphics.getCommands(), new PageSize(width, height))
                    .writeTo(bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        String document = bytes.toString(StandardCharsets.UTF_8);
        // The prolog names a DTD on the web, which some readers would fetch.
        return ROOT + document.substring(document.indexOf("<svg") + "<svg".length());
    }

    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width, height);
        painter.accept(graphics);
    }
}
