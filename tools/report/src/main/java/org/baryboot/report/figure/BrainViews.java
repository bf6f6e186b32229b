package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.report.figure.Wiring.Region;

/** Links between the regions' places, seen from three sides at one scale. */
public final class BrainViews {
    private static final int WIDTH = 920;
    private static final int TOP = 54;
    private static final int TALLEST = 300;
    /** Around the points of a view, for its outline and its marks. */
    private static final int MARGIN = 44;

    private static final int OUTLINE_MARGIN = 12;

    /** The axes that run across and up a view, and the marks at its two ends. */
    private record View(String name, int across, int direction, int up, String leftEnd, String rightEnd) {}

    private static final List<View> VIEWS = List.of(
            new View("from the left", 1, -1, 2, "A", "P"),
            new View("from behind", 0, 1, 2, "L", "R"),
            new View("from above", 0, 1, 1, "L", "R"));

    private final Wiring wiring;
    private final List<double[]> axes;
    private final List<DoubleSummaryStatistics> ranges;
    private final int[] degrees;
    private final double across;
    private final double scale;
    private final int height;

    private BrainViews(Wiring wiring, List<double[]> axes) {
        this.wiring = wiring;
        this.axes = axes;
        ranges = axes.stream()
                .map(axis -> Arrays.stream(axis).summaryStatistics())
                .toList();
        degrees = wiring.degrees();
        across = VIEWS.stream().mapToDouble(view -> span(view.across())).sum();
        double up = Math.max(span(1), span(2));
        double fitting = Math.min((WIDTH - 2.0 * MARGIN * VIEWS.size()) / across, TALLEST / up);
        scale = Double.isFinite(fitting) ? fitting : 1;
        height = (int) (scale * up) + 4 * OUTLINE_MARGIN;
    }

    /**
     * Draws the three views, with a legend below them.
     *
     * @param axes each region's place to the right, to the front and to the top
     */
    public static Figure of(Wiring wiring, List<double[]> axes) {
        return new BrainViews(wiring, axes).figure();
    }

    private double span(int axis) {
        return ranges.get(axis).getMax() - ranges.get(axis).getMin();
    }

    private Figure figure() {
        Legend legend = wiring.legend(WIDTH);
        if (wiring.anyStandsOut()) {
            legend.add(
                    "node that stands out",
                    graphics -> paintDisc(graphics, Wiring.disc(new Point2D.Double(-5, 0), 4), Color.WHITE, true));
        }
        wiring.addNetworks(legend);
        return new Figure(WIDTH, TOP + height + 8 + legend.height(), graphics -> {
            Charts.smooth(graphics);
            Pen.TITLE.write(graphics, Pen.TITLE.shortened(wiring.title(), WIDTH), WIDTH / 2.0, 12, Pen.CENTRE);
            double spare = (WIDTH - scale * across) / VIEWS.size();
            double left = 0;
            for (View view : VIEWS) {
                double room = scale * span(view.across()) + spare;
                paint(graphics, view, left + room / 2);
                left += room;
            }
            legend.paint(graphics, TOP + height + 8);
        });
    }

    private void paint(Graphics2D graphics, View view, double centre) {
        double middle = TOP + height / 2.0;
        List<Point2D> points = IntStream.range(0, degrees.length)
                .<Point2D>mapToObj(node -> new Point2D.Double(
                        centre + view.direction() * offset(node, view.across()), middle - offset(node, view.up())))
                .toList();
        Shape outline = Outline.around(points, OUTLINE_MARGIN);
        graphics.setColor(new Color(0xF6F7F8));
        graphics.fill(outline);
        graphics.setColor(Charts.GREY);
        graphics.setStroke(Charts.stroke(1));
        graphics.draw(outline);
        Rectangle2D bounds = outline.getBounds2D();
        Pen.PLAIN.write(graphics, view.name(), centre, TOP - 14, Pen.CENTRE);
        Pen.TITLE.write(graphics, view.leftEnd(), bounds.getMinX() - 3, middle, Pen.RIGHT);
        Pen.TITLE.write(graphics, view.rightEnd(), bounds.getMaxX() + 3, middle, Pen.LEFT);
        graphics.setColor(new Color(0xC3C9CF));
        points.forEach(point -> graphics.fill(Wiring.disc(point, points.size() > LinkCircle.MOST_NAMED ? 1.2 : 1.8)));
        wiring.paintLinks(graphics, link -> new Line2D.Double(points.get(link.from()), points.get(link.to())));
        int most = Math.max(4, Arrays.stream(degrees).max().orElseThrow());
        IntStream.range(0, degrees.length)
                .filter(node -> degrees[node] > 0 || wiring.regions().get(node).standsOut())
                .boxed()
                .sorted(Comparator.comparingInt(node -> degrees[node]))
                .forEach(node -> {
                    Region region = wiring.regions().get(node);
                    Shape disc = Wiring.disc(points.get(node), 2 + 4.5 * Math.sqrt((double) degrees[node] / most));
                    paintDisc(graphics, disc, wiring.colourOf(region.network()), region.standsOut());
                });
    }

    private double offset(int node, int axis) {
        return scale * (axes.get(axis)[node] - ranges.get(axis).getMin() - span(axis) / 2);
    }

    private static void paintDisc(Graphics2D graphics, Shape disc, Color colour, boolean standsOut) {
        graphics.setColor(colour);
        graphics.fill(disc);
        graphics.setColor(standsOut ? Color.BLACK : Color.GRAY);
        graphics.setStroke(Charts.stroke(standsOut ? 1.3f : 0.5f));
        graphics.draw(disc);
    }
}
