package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.font.FontRenderContext;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import org.baryboot.api.internal.text.Words;

/** Writes words that stay text in an SVG, where XChart would draw their outlines. */
record Pen(Font font, Color colour) {
    static final Pen TITLE = new Pen(Charts.TEXT.deriveFont(Font.BOLD, 13), Color.BLACK);
    static final Pen PLAIN = new Pen(Charts.TEXT, Color.BLACK);
    static final Pen SMALL = new Pen(Charts.TEXT.deriveFont(10f), Color.DARK_GRAY);

    static final double LEFT = 0;
    static final double CENTRE = 0.5;
    static final double RIGHT = 1;

    private static final FontRenderContext METRICS = new FontRenderContext(null, true, true);

    double width(String text) {
        return font.getStringBounds(Words.printable(text), METRICS).getWidth();
    }

    /** Cuts from the middle, since names often differ only at one end. */
    String shortened(String text, double room) {
        int[] letters = text.codePoints().toArray();
        String shown = text;
        for (int kept = Math.min(letters.length - 1, (int) room); kept > 1 && width(shown) > room; kept--) {
            int tail = kept / 2;
            shown = new String(letters, 0, kept - tail) + "…" + new String(letters, letters.length - tail, tail);
        }
        return shown;
    }

    /** Writes one line centred on height {@code y}, with the share {@code anchor} of its length before {@code x}. */
    void write(Graphics2D graphics, String text, double x, double y, double anchor) {
        graphics.setFont(font);
        graphics.setColor(colour);
        graphics.drawString(
                Words.printable(text), (float) (x - anchor * width(text)), (float) (y + 0.36 * font.getSize2D()));
    }

    /** Writes as {@link #write} does, turned to read upwards. */
    void writeUpwards(Graphics2D graphics, String text, double x, double y, double anchor) {
        writeTurned(graphics, text, new Point2D.Double(x, y), -Math.PI / 2, anchor);
    }

    /** Writes as {@link #write} does, turned clockwise by an angle in radians. */
    void writeTurned(Graphics2D graphics, String text, Point2D at, double angle, double anchor) {
        AffineTransform upright = graphics.getTransform();
        AffineTransform turned = AffineTransform.getTranslateInstance(at.getX(), at.getY());
        turned.rotate(angle);
        graphics.transform(turned);
        write(graphics, text, 0, 0, anchor);
        graphics.setTransform(upright);
    }
}
