package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Line2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;

/** A square matrix in colours. It is one image, because XChart's shape for each cell makes an SVG of many megabytes. */
public final class HeatMap {
    private static final int WIDTH = 460;
    private static final int TOP = 28;
    private static final int KEY_ROOM = 72;
    private static final int KEY_WIDTH = 10;
    private static final int WIDEST_LABEL = 90;
    private static final int LINE_HEIGHT = 11;
    private static final int FEWEST_PIXELS = 600;
    private static final double DOT = 4;
    private static final int MOST_DOTS = 600;
    private static final int MOST_RULED = 40;

    private final double[][] cells;
    private final List<String> labels;
    private final ColourScale scale;
    private final int margin;
    private final int side;

    private HeatMap(double[][] cells, List<String> labels, ColourScale scale) {
        this.cells = cells;
        this.scale = scale;
        this.labels = labels.stream()
                .map(label -> Pen.SMALL.shortened(label, WIDEST_LABEL))
                .toList();
        margin = (int) this.labels.stream().mapToDouble(Pen.SMALL::width).max().orElse(0) + 8;
        side = WIDTH - margin - KEY_ROOM;
    }

    /** Draws the cells, with as many of the labels of the rows and columns as there is room for. */
    public static Figure of(String title, double[][] cells, List<String> labels, ColourScale scale) {
        HeatMap map = new HeatMap(cells, labels, scale);
        return map.figure(title, map::paintLabels);
    }

    /** Draws cells whose rows come in runs of one group, with lines between the groups and one label for each. */
    public static Figure grouped(String title, double[][] cells, List<String> groupOfRow, ColourScale scale) {
        HeatMap map = new HeatMap(cells, groupOfRow, scale);
        int[] starts = IntStream.rangeClosed(0, cells.length)
                .filter(i -> i == 0 || i == cells.length || !groupOfRow.get(i).equals(groupOfRow.get(i - 1)))
                .toArray();
        return map.figure(title, graphics -> map.paintGroups(graphics, starts));
    }

    private Figure figure(String title, Consumer<Graphics2D> labelling) {
        return new Figure(WIDTH, TOP + side + margin + 4, graphics -> {
            Pen.TITLE.write(graphics, Pen.TITLE.shortened(title, WIDTH - margin), margin, 12, Pen.LEFT);
            framed(graphics, image(), margin, side, side);
            paintDots(graphics);
            labelling.accept(graphics);
            paintKey(graphics);
        });
    }

    /** Each cell gets several pixels, since some viewers blur an image that they enlarge. */
    private BufferedImage image() {
        int zoom = (FEWEST_PIXELS + cells.length - 1) / cells.length;
        int pixels = zoom * cells.length;
        BufferedImage image = new BufferedImage(pixels, pixels, BufferedImage.TYPE_INT_RGB);
        int[] line = new int[pixels];
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells.length; j++) {
                Arrays.fill(line, j * zoom, (j + 1) * zoom, ColourScale.rgb(scale.place(cells[i][j])));
            }
            for (int y = i * zoom; y < (i + 1) * zoom; y++) {
                image.getRaster().setDataElements(0, y, pixels, 1, line);
            }
        }
        return image;
    }

    /** A few cells of one pixel each would be lost in the white. */
    private void paintDots(Graphics2D graphics) {
        double cell = (double) side / cells.length;
        long filled = Arrays.stream(cells)
                .flatMapToDouble(Arrays::stream)
                .filter(value -> value != 0)
                .count();
        if (cell >= DOT || filled > MOST_DOTS) {
            return;
        }
        for (int i = 0; i < cells.length; i++) {
            for (int j = 0; j < cells.length; j++) {
                if (cells[i][j] != 0) {
                    var dot = new Rectangle2D.Double(
                            Math.rint(margin + (j + 0.5) * cell - DOT / 2),
                            Math.rint(TOP + (i + 0.5) * cell - DOT / 2),
                            DOT,
                            DOT);
                    graphics.setColor(new Color(ColourScale.rgb(scale.place(cells[i][j]))));
                    graphics.fill(dot);
                }
            }
        }
    }

    private void paintLabels(Graphics2D graphics) {
        double cell = (double) side / cells.length;
        int stride = cell >= LINE_HEIGHT ? 1 : (int) Charts.roundStep(2 * LINE_HEIGHT / cell);
        boolean upright = margin <= stride * cell + 2;
        for (int i = 0; i < cells.length; i += stride) {
            double centre = (i + 0.5) * cell;
            Pen.SMALL.write(graphics, labels.get(i), margin - 4, TOP + centre, Pen.RIGHT);
            if (upright) {
                Pen.SMALL.write(graphics, labels.get(i), margin + centre, TOP + side + 9, Pen.CENTRE);
            } else {
                Pen.SMALL.writeUpwards(graphics, labels.get(i), margin + centre, TOP + side + 4, Pen.RIGHT);
            }
        }
    }

    private void paintGroups(Graphics2D graphics, int[] starts) {
        double cell = (double) side / cells.length;
        double free = Double.NEGATIVE_INFINITY;
        for (int k = 0; k + 1 < starts.length; k++) {
            double edge = starts[k] * cell;
            if (k > 0 && starts.length <= MOST_RULED) {
                graphics.setColor(Color.DARK_GRAY);
                graphics.setStroke(Charts.stroke(0.5f));
                graphics.draw(new Line2D.Double(margin, TOP + edge, margin + side, TOP + edge));
                graphics.draw(new Line2D.Double(margin + edge, TOP, margin + edge, TOP + side));
            }
            double centre = (starts[k] + starts[k + 1]) * cell / 2;
            // A label may slide along its group to make room.
            double place = Math.max(centre, free);
            if (place <= starts[k + 1] * cell + 2) {
                Pen.SMALL.write(graphics, labels.get(starts[k]), margin - 4, TOP + place, Pen.RIGHT);
                Pen.SMALL.writeUpwards(graphics, labels.get(starts[k]), margin + place, TOP + side + 4, Pen.RIGHT);
                free = place + LINE_HEIGHT - 1;
            }
        }
    }

    private void paintKey(Graphics2D graphics) {
        int left = margin + side + 10;
        double range = scale.top() - scale.bottom();
        BufferedImage key = new BufferedImage(KEY_WIDTH, side, BufferedImage.TYPE_INT_RGB);
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < KEY_WIDTH; x++) {
                key.setRGB(x, y, ColourScale.rgb(scale.top() - range * (y + 0.5) / side));
            }
        }
        framed(graphics, key, left, KEY_WIDTH, side);
        List<Double> taken = new ArrayList<>();
        for (double tick : scale.ticks()) {
            double y = TOP + side * (scale.top() - scale.place(tick)) / range;
            if (taken.stream().allMatch(other -> Math.abs(other - y) > 1.5 * LINE_HEIGHT)) {
                taken.add(y);
                Pen.SMALL.write(graphics, Words.number(tick, 3), left + KEY_WIDTH + 4, y, Pen.LEFT);
            }
        }
    }

    private static void framed(Graphics2D graphics, BufferedImage image, int left, int width, int height) {
        graphics.drawImage(image, left, TOP, width, height, null);
        graphics.setColor(Charts.GREY);
        graphics.setStroke(Charts.stroke(0.5f));
        graphics.drawRect(left, TOP, width, height);
    }
}
