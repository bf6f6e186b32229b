package org.baryboot.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.baryboot.estimation.Interval;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Named rows on one axis, with a dashed line to hold them against. */
public final class RowPlot {
    private static final int WIDTH = 920;
    private static final int ROW_HEIGHT = 22;
    private static final int AXIS_HEIGHT = 40;

    private static final int WIDEST_NAME = 340;

    private RowPlot() {}

    /** Draws each interval with a dot at its estimate, and in grey if it holds zero. */
    public static Figure intervals(List<Interval> rows, String axis) {
        return draw(rows, axis, 0, false);
    }

    /** Draws a bar from the lower to the upper end of each row. */
    public static Figure bars(List<Interval> rows, String axis, double reference) {
        return draw(rows, axis, reference, true);
    }

    private static Figure draw(List<Interval> rows, String axis, double reference, boolean asBars) {
        return Charts.withRowNames(
                chart(rows, reference, asBars),
                rows.stream().map(Interval::name).toList(),
                WIDEST_NAME,
                WIDTH,
                rows.size() * ROW_HEIGHT + AXIS_HEIGHT,
                axis);
    }

    private static XYChart chart(List<Interval> rows, double reference, boolean asBars) {
        XYChart chart = Charts.chart(WIDTH, WIDTH);
        var shown = rows.stream()
                .flatMapToDouble(row -> DoubleStream.of(row.lower(), row.estimate(), row.upper(), reference))
                .filter(Double::isFinite)
                .summaryStatistics();
        double unit = Charts.spanX(chart, shown.getMin(), shown.getMax());
        DoubleUnaryOperator place = value -> Math.max(shown.getMin(), Math.min(value, shown.getMax())) / unit;
        double[] fullHeight = {0.5 - rows.size(), 0.5};
        chart.getStyler()
                .setYAxisMin(fullHeight[0])
                .setYAxisMax(fullHeight[1])
                .setYAxisTicksVisible(false)
                .setPlotGridHorizontalLinesVisible(false)
                .setPlotBorderVisible(false)
                .setMarkerSize(8);
        for (int k = 0; k < rows.size(); k++) {
            Interval row = rows.get(k);
            Color colour = asBars || !row.contains(0) ? Charts.COLOURS.get(0) : Charts.GREY;
            double[] ends = {place.applyAsDouble(row.lower()), place.applyAsDouble(row.upper())};
            Charts.line(chart, "row " + k, ends, new double[] {-k, -k}, colour)
                    .setLineStyle(new BasicStroke(asBars ? 14 : 2.5f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER));
            if (!asBars) {
                Charts.line(chart, "dot " + k, new double[] {row.estimate() / unit}, new double[] {-k}, colour)
                        .setMarker(SeriesMarkers.CIRCLE);
            }
        }
        Charts.line(chart, "reference", new double[] {reference / unit, reference / unit}, fullHeight, Color.BLACK)
                .setLineStyle(
                        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 4, new float[] {4, 3}, 0));
        return chart;
    }
}
