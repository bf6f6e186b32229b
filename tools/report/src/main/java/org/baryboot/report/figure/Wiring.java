package org.baryboot.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.function.Function;

/**
 * Nodes and some of their links, with the look that they have in every figure.
 *
 * @param links the clearest first
 * @param meanings what links of each sign stand for: −1, 0 and 1, in this order
 */
public record Wiring(String title, List<Region> regions, List<Link> links, List<String> meanings) {
    /** The side of the head, in the order of the circle. */
    public enum Side {
        LEFT,
        NEITHER,
        RIGHT
    }

    /** A node. Its network is empty if there are none. */
    public record Region(String name, String network, Side side, boolean standsOut) {}

    /** A link between two of the regions. The sign 0 says that it is no finding. */
    public record Link(int from, int to, int sign, boolean isImaginary) {}

    private static final List<Color> BY_SIGN = List.of(new Color(0x2166AC), Charts.GREY, new Color(0xC8372F));

    /** Pale, so that names can be read on them and that the links' red and blue stay apart. */
    private static final int[] NETWORKS = {
        0xC5A8DC, 0x8FD3C7, 0xA6D071, 0xF4B6D7, 0xF3E58A, 0xFDBE76, 0xC9AE94, 0xB5C7EE, 0x6FBF8E, 0xD9B847, 0xD98FC0,
        0xCFCFCF, 0x6CC0D6, 0xDCEFC0, 0x9D9BDB, 0xFBDCC4, 0xABAE6E
    };

    /** Returns the networks in the order in which they first occur. */
    List<String> networks() {
        return regions.stream().map(Region::network).distinct().toList();
    }

    boolean hasNetworks() {
        return !regions.get(0).network().isEmpty();
    }

    Color colourOf(String network) {
        return new Color(hasNetworks() ? NETWORKS[networks().indexOf(network) % NETWORKS.length] : 0xCFCFCF);
    }

    /** Returns how many of the links meet each region. */
    int[] degrees() {
        int[] degrees = new int[regions.size()];
        for (Link link : links) {
            degrees[link.from()]++;
            degrees[link.to()]++;
        }
        return degrees;
    }

    /** Paints the clearest last, and many thinner and fainter than few. */
    void paintLinks(Graphics2D graphics, Function<Link, Shape> course) {
        float width = links.size() <= 20 ? 2 : links.size() <= 100 ? 1.3f : 0.9f;
        int opacity = links.size() <= 20 ? 230 : links.size() <= 100 ? 180 : 140;
        for (int k = links.size() - 1; k >= 0; k--) {
            Link link = links.get(k);
            graphics.setColor(new Color(
                    (opacity << 24) | (BY_SIGN.get(link.sign() + 1).getRGB() & 0xFFFFFF), true));
            graphics.setStroke(link.isImaginary() ? dashed(width) : Charts.stroke(width));
            graphics.draw(course.apply(link));
        }
    }

    private static BasicStroke dashed(float width) {
        return new BasicStroke(width, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 3}, 0);
    }

    static Shape disc(Point2D centre, double radius) {
        return new Ellipse2D.Double(centre.getX() - radius, centre.getY() - radius, 2 * radius, 2 * radius);
    }

    /** Returns a legend of the kinds of link that occur. */
    Legend legend(int width) {
        Legend legend = new Legend(width);
        for (int sign : new int[] {1, -1, 0}) {
            if (links.stream().anyMatch(link -> link.sign() == sign)) {
                legend.line(BY_SIGN.get(sign + 1), Charts.stroke(2.5f), meanings.get(sign + 1));
            }
        }
        if (links.stream().anyMatch(Link::isImaginary)) {
            legend.line(Color.DARK_GRAY, dashed(2), "imaginary part");
        }
        return legend;
    }

    /** Returns whether any region is marked. */
    public boolean anyStandsOut() {
        return regions.stream().anyMatch(Region::standsOut);
    }

    /** Adds the networks on a line of their own, unless their colours repeat. */
    void addNetworks(Legend legend) {
        if (hasNetworks() && networks().size() <= NETWORKS.length) {
            legend.breakLine();
            networks().forEach(network -> legend.patch(colourOf(network), network));
        }
    }
}
