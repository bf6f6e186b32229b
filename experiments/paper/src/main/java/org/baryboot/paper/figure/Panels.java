package org.baryboot.paper.figure;

import java.awt.Color;
import java.awt.Graphics2D;
import java.util.List;
import org.baryboot.report.figure.Charts;
import org.baryboot.report.figure.Figure;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;

/** Charts of one size, and their arrangement in a figure. */
public final class Panels {
    static final int HEIGHT = 290;
    private static final int WIDTH = 420;

    private Panels() {}

    public static XYChart panel(String title, String xTitle, String yTitle, LegendPosition legend) {
        XYChart chart = Charts.chart(WIDTH, HEIGHT);
        chart.setTitle(title);
        chart.setXAxisTitle(xTitle);
        chart.setYAxisTitle(yTitle);
        chart.getStyler()
                .setLegendVisible(true)
                .setLegendFont(chart.getStyler().getAxisTickLabelsFont().deriveFont(11f))
                .setLegendPosition(legend)
                .setLegendPadding(4)
                .setLegendSeriesLineLength(18)
                .setLegendBackgroundColor(new Color(255, 255, 255, 220))
                .setLegendBorderColor(new Color(0xDDDDDD));
        return chart;
    }

    /** Fixes the axes; the vertical one starts at 0. */
    public static void range(XYChart chart, double left, double right, double top) {
        chart.getStyler().setXAxisMin(left).setXAxisMax(right).setYAxisMin(0.0).setYAxisMax(top);
        // XChart puts its ticks on the data if those are evenly spaced. An unseen, uneven series gets round ones.
        double[] x = {left, left + (right - left) / Math.PI, right};
        Charts.line(chart, "range", x, new double[] {0, top / Math.PI, top}, new Color(0, true))
                .setShowInLegend(false);
    }

    /** Returns the panels in a grid, row by row. */
    public static Figure grid(List<XYChart> panels, int columns) {
        int rows = (panels.size() + columns - 1) / columns;
        return new Figure(columns * WIDTH, rows * HEIGHT, graphics -> {
            for (int k = 0; k < panels.size(); k++) {
                Graphics2D cell = (Graphics2D) graphics.create();
                int row = k / columns;
                cell.translate(k % columns * WIDTH, row * HEIGHT);
                panels.get(k).paint(cell, WIDTH, HEIGHT);
                cell.dispose();
            }
        });
    }
}
