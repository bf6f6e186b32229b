package org.baryboot.paper;

import java.awt.Color;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.baryboot.api.internal.text.Words;
import org.baryboot.paper.ComplexityResult.Sweep;
import org.baryboot.paper.figure.Panels;
import org.baryboot.report.figure.Charts;
import org.baryboot.report.figure.Figure;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Times and iterations on logarithmic axes. */
final class ComplexityFigure {
    private ComplexityFigure() {}

    static Figure of(Sweep inDimension, Sweep inSampleSize) {
        XYChart iterations = logarithmic("Plain iteration, n = " + ComplexityStudy.FIXED_N, "d", "steps to 1e-8");
        List<ComplexityRow> rows = inDimension.timed(TimedMethod.REFIT);
        add(
                iterations,
                "bound of the theorem",
                inDimension,
                rows,
                row -> Math.max(1, row.iterationBound()),
                Color.GRAY);
        add(iterations, "used", inDimension, rows, row -> Math.max(1, row.iterationsUsed()), Color.BLACK);
        spanDecades(iterations);
        return Panels.grid(
                List.of(
                        times("Time at n = " + ComplexityStudy.FIXED_N, "d", inDimension),
                        times("Time at d = " + ComplexityStudy.FIXED_D, "n", inSampleSize),
                        iterations),
                3);
    }

    private static XYChart times(String title, String size, Sweep sweep) {
        XYChart chart = logarithmic(title, size, "seconds");
        int colour = 0;
        for (TimedMethod method : TimedMethod.values()) {
            String slope = sweep.exponent(method).stream()
                    .mapToObj(exponent -> Words.format(", slope %.1f", exponent))
                    .findFirst()
                    .orElse("");
            add(
                    chart,
                    method + slope,
                    sweep,
                    sweep.timed(method),
                    row -> row.seconds(method).orElseThrow(),
                    Charts.COLOURS.get(colour++));
        }
        spanDecades(chart);
        return chart;
    }

    /** Ends the vertical axis at powers of ten, with room at the top for the legend. */
    private static void spanDecades(XYChart chart) {
        DoubleSummaryStatistics values = chart.getSeriesMap().values().stream()
                .flatMapToDouble(series -> Arrays.stream(series.getYData()))
                .summaryStatistics();
        chart.getStyler()
                .setYAxisMin(Math.pow(10, Math.floor(Math.log10(values.getMin()))))
                .setYAxisMax(Math.pow(10, Math.ceil(Math.log10(values.getMax()) + 0.7)));
    }

    /** XChart's logarithmic axis labels only decades, too few for the sizes; they are plotted by their logarithm. */
    private static XYChart logarithmic(String title, String xTitle, String yTitle) {
        XYChart chart = Panels.panel(title, xTitle, yTitle, LegendPosition.InsideNW);
        chart.getStyler()
                .setYAxisLogarithmic(true)
                .setYAxisDecimalPattern("0.######")
                .setXAxisTickMarkSpacingHint(90);
        chart.setCustomXAxisTickLabelsFormatter(exponent -> Words.brief(Math.pow(2, exponent)));

        return chart;
    }

    private static void add(
            XYChart chart,
            String name,
            Sweep sweep,
            List<ComplexityRow> rows,
            ToDoubleFunction<ComplexityRow> value,
            Color colour) {
        if (!rows.isEmpty()) {
            double[] x = rows.stream()
                    .mapToDouble(row -> Math.log(sweep.size().applyAsInt(row)) / Math.log(2))
                    .toArray();
            Charts.line(chart, name, x, rows.stream().mapToDouble(value).toArray(), colour)
                    .setMarker(SeriesMarkers.CIRCLE);
        }
    }
}
