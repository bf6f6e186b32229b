package org.baryboot.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Arc2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.QuadCurve2D;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.baryboot.report.figure.Wiring.Link;
import org.baryboot.report.figure.Wiring.Region;
import org.baryboot.report.figure.Wiring.Side;

/** Regions clockwise around a circle, by network and then by side, with links as chords. */
public final class LinkCircle {
    /** Of more regions than this, only those with something to show are named. */
    public static final int MOST_NAMED = 120;

    /** So many are named among more regions, since a full rim of leaders cannot be followed. */
    public static final int MOST_PICKED = 40;

    private static final int FEW = 40;
    private static final int NARROWEST = 680;
    private static final int TOP = 30;
    private static final int WIDEST_LABEL = 170;
    private static final int RING = 16;
    private static final int LEADER = 12;
    /** A longer straight name would leave the ring. */
    private static final int WIDEST_IN_RING = 100;

    private static final Pen IN_RING = new Pen(Pen.SMALL.font(), Color.BLACK);
    private static final Color LEFT_SIDE = new Color(0x56616C);
    private static final Color RIGHT_SIDE = new Color(0xC3C9CF);

    private final Wiring wiring;
    private final List<Region> regions;
    private final List<Integer> order;
    private final int[] degrees;
    private final double[] angles;
    private final double step;
    private final int radius;
    private final int rim;
    private final boolean hasSides;
    private final Pen plain;
    private final int sharedStart;

    private LinkCircle(Wiring wiring) {
        this.wiring = wiring;
        regions = wiring.regions();
        degrees = wiring.degrees();
        int count = regions.size();
        List<String> networks = wiring.networks();
        hasSides = wiring.hasNetworks() && regions.stream().anyMatch(region -> region.side() != Side.NEITHER);
        order = IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(
                                node -> networks.indexOf(regions.get(node).network()))
                        .thenComparing(node -> hasSides ? regions.get(node).side() : Side.NEITHER))
                .toList();
        double gap = wiring.hasNetworks() ? Math.min(0.035, 0.6 / networks.size()) : 0;
        step = (2 * Math.PI - gap * networks.size()) / count;
        angles = new double[count];
        for (int k = 0; k < count; k++) {
            int node = order.get(k);
            angles[node] =
                    (k + 0.5) * step + (networks.indexOf(regions.get(node).network()) + 0.5) * gap;
        }
        radius = count <= FEW ? 150 : 220;
        rim = radius + 7 + (hasSides ? 5 : 0) + (wiring.hasNetworks() ? RING : 0);
        plain = count <= FEW ? Pen.PLAIN : IN_RING;
        sharedStart = sharedStart(regions);
    }

    /** Draws the circle, with a legend below it. */
    public static Figure of(Wiring wiring) {
        return new LinkCircle(wiring).figure();
    }

    /** Returns the length of a start such as "7Networks_", which tells no two names apart. */
    private static int sharedStart(List<Region> regions) {
        String first = regions.get(0).name();
        String start = first.substring(0, first.indexOf('_') + 1);
        return regions.stream()
                        .map(Region::name)
                        .allMatch(name -> name.startsWith(start)
                                && name.substring(start.length()).contains("_"))
                ? start.length()
                : 0;
    }

    private Figure figure() {
        boolean namesAll = regions.size() <= MOST_NAMED;
        List<Integer> wanted = order.stream()
                .filter(node ->
                        namesAll || degrees[node] > 0 || regions.get(node).standsOut())
                .sorted(Comparator.<Integer, Boolean>comparing(
                                node -> !regions.get(node).standsOut())
                        .thenComparingInt(node -> -degrees[node]))
                .limit(namesAll ? MOST_NAMED : MOST_PICKED)
                .toList();
        int start = rim + (namesAll ? 4 : LEADER + 2);
        Map<Integer, Double> labels =
                RimLabels.place(wanted, angles, (plain.font().getSize2D() + 1) / start);
        // The labels' own reach sets the margins, so that short or few ones leave no empty band.
        int above = reach(labels, start, 0);
        int below = reach(labels, start, Math.PI);
        int width = Math.max(
                NARROWEST, 2 * Math.max(reach(labels, start, Math.PI / 2), reach(labels, start, -Math.PI / 2)));
        Legend legend = legend(width);
        return new Figure(width, TOP + above + below + legend.height(), graphics -> {
            Charts.smooth(graphics);
            Pen.TITLE.write(graphics, Pen.TITLE.shortened(wiring.title(), width), width / 2.0, 12, Pen.CENTRE);
            legend.paint(graphics, TOP + above + below);
            graphics.translate(width / 2, TOP + above);
            paintRings(graphics);
            wiring.paintLinks(graphics, this::chord);
            paintNodes(graphics);
            order.stream().filter(labels::containsKey).forEach(node -> {
                double angle = labels.getOrDefault(node, angles[node]);
                if (!namesAll) {
                    graphics.setColor(Charts.GREY);
                    graphics.setStroke(Charts.stroke(0.6f));
                    graphics.draw(new Line2D.Double(at(angles[node], rim), at(angle, rim + LEADER)));
                }
                paintLabel(graphics, node, angle, start);
            });
        });
    }

    private int reach(Map<Integer, Double> labels, int start, double direction) {
        double furthest = labels.entrySet().stream()
                .mapToDouble(label -> (start + pen(label.getKey()).width(label(label.getKey())))
                        * Math.cos(label.getValue() - direction))
                .reduce(start, Math::max);
        return (int) furthest + 12;
    }

    private Legend legend(int width) {
        Legend legend = wiring.legend(width);
        if (wiring.anyStandsOut()) {
            legend.add("node that stands out", graphics -> {
                graphics.setColor(Color.BLACK);
                graphics.fill(Wiring.disc(new Point2D.Double(-4, 0), 4));
            });
        }
        if (hasSides) {
            legend.breakLine();
            legend.line(LEFT_SIDE, band(4), "left hemisphere");
            legend.line(RIGHT_SIDE, band(4), "right hemisphere");
        }
        wiring.addNetworks(legend);
        return legend;
    }

    private void paintRings(Graphics2D graphics) {
        if (!wiring.hasNetworks()) {
            graphics.setColor(RIGHT_SIDE);
            graphics.setStroke(Charts.stroke(0.6f));
            graphics.draw(Wiring.disc(new Point2D.Double(), radius));
            return;
        }
        double middle = rim - RING / 2.0;
        for (String network : wiring.networks()) {
            List<Integer> members = order.stream()
                    .filter(node -> regions.get(node).network().equals(network))
                    .toList();
            paintArc(graphics, members, middle, RING, wiring.colourOf(network));
            for (Side side : hasSides ? List.of(Side.LEFT, Side.RIGHT) : List.<Side>of()) {
                List<Integer> half = members.stream()
                        .filter(node -> regions.get(node).side() == side)
                        .toList();
                paintArc(graphics, half, rim - RING - 3, 3, side == Side.LEFT ? LEFT_SIDE : RIGHT_SIDE);
            }
            double room = Math.min(WIDEST_IN_RING, members.size() * step * middle - 2);
            // A stump of a name says less than the legend does.
            if (room >= Math.min(IN_RING.width(network), WIDEST_IN_RING / 2.0)) {
                double angle = angles[members.get(0)] + (members.size() - 1) * step / 2;
                IN_RING.writeTurned(
                        graphics,
                        IN_RING.shortened(network, room),
                        at(angle, middle),
                        Math.cos(angle) < 0 ? angle + Math.PI : angle,
                        Pen.CENTRE);
            }
        }
    }

    private void paintArc(Graphics2D graphics, List<Integer> run, double distance, int thickness, Color colour) {
        if (run.isEmpty()) {
            return;
        }
        double from = 90 - Math.toDegrees(angles[run.get(0)] - step / 2);
        double extent = -Math.toDegrees(run.size() * step);
        graphics.setColor(colour);
        graphics.setStroke(band(thickness));
        graphics.draw(new Arc2D.Double(-distance, -distance, 2 * distance, 2 * distance, from, extent, Arc2D.OPEN));
    }

    private static BasicStroke band(int thickness) {
        return new BasicStroke(thickness, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND);
    }

    /** Near neighbours get a shallow bow and distant ones pass the centre, so that neither hides the other. */
    private Shape chord(Link link) {
        Point2D from = at(angles[link.from()], radius);
        Point2D to = at(angles[link.to()], radius);
        double pull = 0.45 * Math.pow(1 - from.distance(to) / (2.001 * radius), 1.5);
        return new QuadCurve2D.Double(
                from.getX(),
                from.getY(),
                pull * (from.getX() + to.getX()),
                pull * (from.getY() + to.getY()),
                to.getX(),
                to.getY());
    }

    private void paintNodes(Graphics2D graphics) {
        double room = step * radius;
        for (int node : order) {
            boolean standsOut = regions.get(node).standsOut();
            graphics.setColor(standsOut ? Color.BLACK : Charts.GREY);
            double size = standsOut ? Math.max(2.2, Math.min(5, 0.3 * room)) : Math.min(2.5, 0.15 * room + 0.3);
            graphics.fill(Wiring.disc(at(angles[node], radius), size));
        }
    }

    private void paintLabel(Graphics2D graphics, int node, double angle, int start) {
        boolean onRight = angle <= Math.PI;
        pen(node)
                .writeTurned(
                        graphics,
                        label(node),
                        at(angle, start),
                        onRight ? angle - Math.PI / 2 : angle + Math.PI / 2,
                        onRight ? Pen.LEFT : Pen.RIGHT);
    }

    private String label(int node) {
        return pen(node).shortened(regions.get(node).name().substring(sharedStart), WIDEST_LABEL);
    }

    private Pen pen(int node) {
        if (regions.get(node).standsOut()) {
            return new Pen(plain.font().deriveFont(Font.BOLD), Color.BLACK);
        }
        return degrees[node] > 0 ? plain : new Pen(plain.font(), new Color(0x737C85));
    }

    private static Point2D at(double angle, double distance) {
        return new Point2D.Double(distance * Math.sin(angle), -distance * Math.cos(angle));
    }
}
