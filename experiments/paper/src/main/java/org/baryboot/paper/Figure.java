package org.baryboot.paper;

import de.erichseifert.vectorgraphics2d.VectorGraphics2D;
import de.erichseifert.vectorgraphics2d.svg.SVGProcessor;
import de.erichseifert.vectorgraphics2d.util.PageSize;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import javax.imageio.ImageIO;
import org.knowm.xchart.XYChart;

/** Panels of one size in a grid, row by row. */
record Figure(List<XYChart> panels, int columns) {
    private static final int PIXELS_PER_UNIT = 2;

    void writePng(OutputStream out) throws IOException {
        BufferedImage image =
                new BufferedImage(PIXELS_PER_UNIT * width(), PIXELS_PER_UNIT * height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(PIXELS_PER_UNIT, PIXELS_PER_UNIT);
        paint(graphics);
        graphics.dispose();
        ImageIO.write(image, "png", out);
    }

    void writeSvg(OutputStream out) throws IOException {
        VectorGraphics2D graphics = new VectorGraphics2D();
        paint(graphics);
        new SVGProcessor()
                .getDocument(graphics.getCommands(), new PageSize(width(), height()))
                .writeTo(out);
    }

    private int width() {
        return columns * Panels.WIDTH;
    }

    private int height() {
        return (panels.size() + columns - 1) / columns * Panels.HEIGHT;
    }

    private void paint(Graphics2D graphics) {
        graphics.setColor(Color.WHITE);
        graphics.fillRect(0, 0, width(), height());
        for (int k = 0; k < panels.size(); k++) {
            Graphics2D cell = (Graphics2D) graphics.create();
            int row = k / columns;
            cell.translate(k % columns * Panels.WIDTH, row * Panels.HEIGHT);
            panels.get(k).paint(cell, Panels.WIDTH, Panels.HEIGHT);
            cell.dispose();
        }
    }
}
