package org.baryboot.report.figure;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.util.List;
import java.util.Locale;
import org.baryboot.api.internal.text.Words;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all charts share. */
@SuppressWarnings("exports") // The one module that sees this package requires XChart itself.
public final class Charts {
    /** Blue, orange and green of Okabe and Ito, which readers with any colour vision can tell apart. */
    public static final List<Color> COLOURS = List.of(new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73));

    static final Color GREY = new Color(0x8A939B);
    static final Font TEXT = new Font(Font.DIALOG, Font.PLAIN, 12);

    private static final int MARGIN = 22;

    private Charts() {}

    /** Returns an empty chart without a legend. */
    public static XYChart chart(int width, int height) {
        XYChart chart = new XYChart(width, height);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(TEXT.deriveFont(Font.BOLD, 14))
                .setChartPadding(8)
                .setPlotBorderColor(Color.GRAY)
                .setPlotContentSize(0.96)
                .setLegendVisible(false)
                .setMarkerSize(6);
        style.setLocale(Locale.ROOT)
                .setAxisTitleFont(TEXT.deriveFont(13f))
                .setAxisTickLabelsFont(TEXT)
                .setAxisTitlePadding(6)
                .setAxisTicksLineVisible(false)
                .setPlotMargin(0)
                .setPlotTicksMarksVisible(false)
                .setPlotGridLinesColor(new Color(0xEEEEEE))
                .setPlotGridLinesStroke(new BasicStroke(1))
                .setXAxisTickMarkSpacingHint(60);
        return chart;
    }

    /** Adds a line without markers. */
    public static XYSeries line(XYChart chart, String name, double[] x, double[] y, Color colour) {
        XYSeries series = chart.addSeries(name, x, y);
        series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour);
        series.setLineColor(colour).setLineStyle(stroke(2));
        return series;
    }

    /** Returns a stroke with round ends. */
    public static BasicStroke stroke(float width) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }

    /** Smooths the shapes of a figure that XChart does not paint. */
    static void smooth(Graphics2D graphics) {
        graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    }

    /** Returns the next step of 2, 5 or 10 times a power of ten. */
    static double roundStep(double least) {
        double decade = Math.pow(10, Math.floor(Math.log10(least)));
        return decade * (least <= 2 * decade ? 2 : least <= 5 * decade ? 5 : 10);
    }

    /**
     * Makes the x axis span these values, and returns the unit by which to divide the data. XChart's ticks fail on
     * numbers as small as a variance in V², so it gets numbers near 1, and only the labels are in true units.
     */
    public static double spanX(XYChart chart, double from, double to) {
        double largest = Math.max(Math.abs(from), Math.abs(to));
        double unit = largest == 0 ? 1 : Math.pow(10, Math.floor(Math.log10(largest)));
        XYStyler style = chart.getStyler();
        style.setXAxisMin(from / unit).setXAxisMax(to > from ? to / unit : from / unit + 1);
        style.setxAxisTickLabelsFormattingFunction(x -> Words.number(Math.rint(1e6 * x) / 1e6 * unit, 7));
        style.setXAxisTickMarkSpacingHint(80);
        return unit;
    }

    /** Returns the figure of a chart whose rows lie at 0, −1, −2 and so on, with their names to its left. */
    static Figure withRowNames(XYChart chart, List<String> rows, int widestName, int width, int height, String axis) {
        List<String> names =
                rows.stream().map(row -> Pen.PLAIN.shortened(row, widestName)).toList();
        int indent = (int) names.stream().mapToDouble(Pen.PLAIN::width).max().orElse(0) + 12;
        chart.addAnnotation(new Overlay((graphics, at) -> {
            for (int k = 0; k < names.size(); k++) {
                Pen.PLAIN.write(graphics, names.get(k), -4, at.y(-k), Pen.RIGHT);
            }
        }));
        int plotWidth = width - indent - MARGIN;
        return new Figure(width, height + MARGIN, graphics -> {
            graphics.translate(indent, 0);
            chart.paint(graphics, plotWidth, height);
            Pen.PLAIN.write(graphics, axis, plotWidth / 2.0, height + MARGIN / 2.0 - 2, Pen.CENTRE);
        });
    }
}
