package org.baryboot.paper.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.baryboot.paper.coverage.Ecdf;
import org.baryboot.report.figure.Charts;
import org.knowm.xchart.internal.chartpart.Annotation;

/**
 * ECDFs in one colour, each a single path. As XChart series they would be thousands of separate segments, whose
 * translucent ends overlap.
 */
public final class Fan extends Annotation {
    private static final int STEPS = 100;

    private final List<double[]> curves;
    private final double unit;
    private final Color colour;
    private final float width;
    private final double left;
    private final double right;

    /** The curves are ascending draws, shown from {@code left} to {@code right} in multiples of the unit. */
    public Fan(List<double[]> curves, double unit, Color colour, float width, double left, double right) {
        super(false);
        this.curves = curves;
        this.unit = unit;
        this.colour = colour;
        this.width = width;
        this.left = left;
        this.right = right;
    }

    @Override
    public void paint(Graphics2D graphics) {
        Graphics2D clipped = (Graphics2D) graphics.create();
        // XChart gives whole pixels, which are too coarse for a curve, so only the corners are taken from it.
        double from = getXAxisScreenValue(left);
        double across = getXAxisScreenValue(right) - from;
        double bottom = getYAxisScreenValue(0);
        double top = getYAxisScreenValue(1);
        clipped.clip(new Rectangle2D.Double(from, 0, across, Panels.HEIGHT));
        clipped.setColor(colour);
        clipped.setStroke(Charts.stroke(width));
        for (double[] draws : curves) {
            Path2D path = new Path2D.Double();
            path.moveTo(rounded(from), bottom);
            for (int step = 0; step <= STEPS; step++) {
                double share = (double) step / STEPS;
                // Draws far to the right, or infinite, need only lie outside the panel.
                double t = Math.max(left, Math.min(Ecdf.quantile(draws, share) / unit, right + (right - left)));
                path.lineTo(
                        rounded(from + across * (t - left) / (right - left)), rounded(bottom + share * (top - bottom)));
            }
            path.lineTo(from + 2 * across, top);
            clipped.draw(path);
        }
        clipped.dispose();
    }

    /** Short numbers keep the SVG small. */
    private static double rounded(double position) {
        return Math.rint(10 * position) / 10;
    }
}
