package org.baryboot.report.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.Arrays;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;

/** The spread of replicates, cut in two colours at a marked value. */
public final class Histogram {
    private static final int WIDTH = 920;
    private static final int HEIGHT = 290;
    private static final int MARGIN = 22;
    /** A mark more than so many spreads away would squeeze the bars into a line, so only its label is shown. */
    private static final int FURTHEST_MARK = 10;

    private final double mark;
    private final boolean showsMark;
    private final boolean isCut;
    private final double start;
    private final double step;
    private final double[] counts;

    Histogram(double[] values, double mark) {
        this.mark = mark;
        double[] finite =
                Arrays.stream(values).filter(Double::isFinite).sorted().toArray();
        double limit = limit(finite, mark);
        isCut = finite.length > 0 && finite[finite.length - 1] > limit;
        double least = Arrays.stream(finite).min().orElse(0);
        double most = Math.min(limit, Arrays.stream(finite).max().orElse(0));
        double spread = most - least > 1e-4 * most ? most - least : most > 0 ? most : 1;
        step = spread / Math.min(60, Math.ceil(1.5 * Math.sqrt(finite.length + 1.0)));
        showsMark = Math.abs(mark - most) <= FURTHEST_MARK * spread;
        // An edge at the mark gives each bar one colour.
        double edge = showsMark ? mark : most;
        start = edge - step * (Math.floor((edge - least) / step) + 1);
        counts = new double[Math.max(1, (int) Math.ceil((most - start) / step - 1e-9))];
        for (double value : finite) {
            int bin = (int) Math.ceil((Math.min(value, most) - start) / step - 1e-9) - 1;
            counts[Math.max(0, Math.min(bin, counts.length - 1))]++;
        }
    }

    /** Returns where to end the axis, so that a few wild replicates do not squeeze the rest into one bar. */
    private static double limit(double[] ascending, double mark) {
        if (ascending.length == 0) {
            return Double.POSITIVE_INFINITY;
        }
        double high = Math.max(mark, ascending[(int) (0.95 * ascending.length)]);
        return high > ascending[0] ? high + 2 * (high - ascending[0]) : Double.POSITIVE_INFINITY;
    }

    /** Draws the finite values, none of which is negative, and a line at the mark. */
    public static Figure of(double[] values, String axis, double mark, String markLabel) {
        Histogram histogram = new Histogram(values, mark);
        XYChart chart = histogram.chart(markLabel);
        String title = axis + (histogram.isCut ? " (the last bar also holds all larger ones)" : "");
        return new Figure(WIDTH, HEIGHT, graphics -> {
            graphics.translate(MARGIN, 0);
            chart.paint(graphics, WIDTH - 2 * MARGIN, HEIGHT - MARGIN);
            Pen.PLAIN.write(graphics, title, WIDTH / 2.0, HEIGHT - MARGIN / 2.0 - 2, Pen.CENTRE);
            Pen.PLAIN.writeUpwards(graphics, "replicates", -MARGIN / 2.0, HEIGHT / 2.0 - MARGIN, Pen.CENTRE);
        });
    }

    /** Returns how many values the bars up to the mark hold, and how many the bars beyond it. */
    double[] totals() {
        double[] totals = new double[2];
        for (int bin = 0; bin < counts.length; bin++) {
            totals[isBeyond(bin) ? 1 : 0] += counts[bin];
        }
        return totals;
    }

    private boolean isBeyond(int bin) {
        return start + (bin + 0.5) * step > mark;
    }

    private XYChart chart(String markLabel) {
        XYChart chart = Charts.chart(WIDTH, HEIGHT);
        double end = start + counts.length * step;
        double from = Math.max(0, showsMark ? Math.min(start, mark) : start);
        double to = showsMark ? Math.max(end, mark) : end;
        double unit = Charts.spanX(chart, from, to);
        double top = Math.ceil(1.15 * Math.max(4, Arrays.stream(counts).max().orElseThrow()));
        chart.getStyler().setYAxisMin(0.0).setYAxisMax(top).setPlotGridVerticalLinesVisible(false);
        chart.getStyler().setPlotBorderVisible(false);
        for (int bin = 0; bin < counts.length; bin++) {
            Color colour = Charts.COLOURS.get(isBeyond(bin) ? 1 : 0);
            double right = Math.max(0.1 * step, start + (bin + 0.96) * step);
            double[] sides = {Math.max(0, start + (bin + 0.04) * step) / unit, right / unit};
            XYSeries bar = Charts.line(chart, "bar " + bin, sides, new double[] {counts[bin], counts[bin]}, colour);
            bar.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Area).setFillColor(colour);
            bar.setLineStyle(Charts.stroke(0.1f));
        }
        double place = Math.max(from, Math.min(mark, to));
        boolean onRight = place > from + 0.7 * (to - from);
        chart.addAnnotation(new Overlay(
                (graphics, at) -> paintMark(graphics, markLabel, at.x(place / unit), at.y(top), at.y(0), onRight)));
        return chart;
    }

    private void paintMark(Graphics2D graphics, String label, int x, int top, int bottom, boolean onRight) {
        if (showsMark) {
            graphics.setColor(Color.BLACK);
            graphics.setStroke(Charts.stroke(1.5f));
            graphics.drawLine(x, top, x, bottom);
        }
        String shown = showsMark ? label : onRight ? label + " →" : "← " + label;
        Pen.TITLE.write(graphics, shown, x + (onRight ? -8 : 8), top + 8, onRight ? Pen.RIGHT : Pen.LEFT);
    }
}
