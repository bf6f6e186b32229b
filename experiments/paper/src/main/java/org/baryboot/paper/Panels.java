package org.baryboot.paper;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.Locale;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** The look that all panels share. */
final class Panels {
    static final int WIDTH = 420;
    static final int HEIGHT = 290;
    /** Blue, orange and green of Okabe and Ito, which readers with any colour vision can tell apart. */
    static final List<Color> COLOURS = List.of(new Color(0x0072B2), new Color(0xE69F00), new Color(0x009E73));

    private static final Font TEXT = new Font(Font.SANS_SERIF, Font.PLAIN, 12);

    private Panels() {}

    /** Throws if text cannot be drawn. */
    static void requireFonts() {
        new BufferedImage(1, 1, BufferedImage.TYPE_INT_RGB).createGraphics().drawString("n", 0, 0);
    }

    static XYChart panel(String title, String xTitle, String yTitle, LegendPosition legend) {
        XYChart chart = new XYChart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(yTitle);
        XYStyler style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE)
                .setChartTitleFont(TEXT.deriveFont(Font.BOLD, 14))
                .setChartPadding(8)
                .setPlotBorderColor(Color.GRAY)
                .setPlotContentSize(0.96)
                .setLegendFont(TEXT.deriveFont(11f))
                .setLegendPosition(legend)
                .setLegendPadding(4)
                .setLegendSeriesLineLength(18)
                .setLegendBackgroundColor(new Color(255, 255, 255, 220))
                .setLegendBorderColor(new Color(0xDDDDDD))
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

    static XYSeries line(XYChart chart, String name, double[] x, double[] y, Color colour) {
        XYSeries series = chart.addSeries(name, x, y);
        series.setMarker(SeriesMarkers.NONE).setMarkerColor(colour);
        series.setLineColor(colour).setLineStyle(stroke(2));
        return series;
    }

    /** Fixes the axes; the vertical one starts at 0. */
    static void range(XYChart chart, double left, double right, double top) {
        chart.getStyler().setXAxisMin(left).setXAxisMax(right).setYAxisMin(0.0).setYAxisMax(top);
        // XChart puts its ticks on the data if those are evenly spaced. An unseen, uneven series gets round ones.
        double[] x = {left, left + (right - left) / Math.PI, right};
        line(chart, "range", x, new double[] {0, top / Math.PI, top}, new Color(0, true))
                .setShowInLegend(false);
    }

    static BasicStroke stroke(float width) {
        return new BasicStroke(width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);
    }
}
