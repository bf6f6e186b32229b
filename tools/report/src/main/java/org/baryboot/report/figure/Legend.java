package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Stroke;
import java.awt.geom.AffineTransform;
import java.awt.geom.Line2D;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Symbols with their meanings, in centred lines below a figure. */
final class Legend {
    private static final int LINE_HEIGHT = 20;
    private static final int SYMBOL = 24;
    private static final int GAP = 18;

    private record Item(Consumer<Graphics2D> symbol, String words) {
        double width() {
            return SYMBOL + Pen.PLAIN.width(words) + GAP;
        }
    }

    private final int width;
    private final List<List<Item>> lines = new ArrayList<>();
    private boolean startsLine = true;

    Legend(int width) {
        this.width = width;
    }

    void line(Color colour, Stroke stroke, String words) {
        add(words, graphics -> {
            graphics.setColor(colour);
            graphics.setStroke(stroke);
            graphics.draw(new Line2D.Double(-16, 0, 0, 0));
        });
    }

    void patch(Color colour, String words) {
        add(words, graphics -> {
            graphics.setColor(colour);
            graphics.fillRect(-12, -6, 12, 12);
        });
    }

    /** Adds a symbol that is painted to the left of the origin. */
    void add(String words, Consumer<Graphics2D> symbol) {
        Item item = new Item(symbol, Pen.PLAIN.shortened(words, width - SYMBOL - GAP));
        if (startsLine || length(lines.get(lines.size() - 1)) + item.width() > width) {
            lines.add(new ArrayList<>());
        }
        lines.get(lines.size() - 1).add(item);
        startsLine = false;
    }

    void breakLine() {
        startsLine = true;
    }

    int height() {
        return LINE_HEIGHT * lines.size() + 6;
    }

    void paint(Graphics2D graphics, int top) {
        for (int k = 0; k < lines.size(); k++) {
            double x = (width - length(lines.get(k)) + GAP) / 2;
            double y = top + (k + 0.5) * LINE_HEIGHT;
            for (Item item : lines.get(k)) {
                AffineTransform before = graphics.getTransform();
                graphics.translate(x + SYMBOL - 6, y);
                item.symbol().accept(graphics);
                graphics.setTransform(before);
                Pen.PLAIN.write(graphics, item.words(), x + SYMBOL, y, Pen.LEFT);
                x += item.width();
            }
        }
    }

    private static double length(List<Item> line) {
        return line.stream().mapToDouble(Item::width).sum();
    }
}
