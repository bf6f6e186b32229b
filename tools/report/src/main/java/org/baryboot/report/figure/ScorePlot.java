package org.baryboot.report.figure;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.lines.SeriesLines;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** Observations along an effect: against a number with their trend, or in one strip for each level. */
public final class ScorePlot {
    private static final int WIDTH = 920;
    private static final int HEIGHT = 320;
    private static final int STRIP_HEIGHT = 56;
    private static final int MARGIN = 22;
    private static final int WIDEST_NAME = 240;
    private static final int MOST_POINTS = 1500;
    private static final String SCORE = "place along the effect, in standard deviations";

    /** Its multiples spread points evenly over a strip, and alike in every run. */
    private static final double GOLDEN = 0.6180339887498949;

    private ScorePlot() {}

    /** Draws scores against a covariate, with the least-squares line. */
    public static Figure against(double[] covariate, double[] scores, String axis) {
        XYChart chart = Charts.chart(WIDTH, HEIGHT);
        var range = Arrays.stream(covariate).summaryStatistics();
        double unit = Charts.spanX(chart, range.getMin(), range.getMax());
        double[] x = Vectors.times(1 / unit, covariate);
        double[] y = standardised(scores);
        dots(chart, x, y);
        double mean = range.getAverage() / unit;
        double[] centred = Arrays.stream(x).map(value -> value - mean).toArray();
        double slope = Vectors.dot(centred, y) / Vectors.dot(centred, centred);
        double[] ends = {range.getMin() / unit, range.getMax() / unit};
        Charts.line(
                chart,
                "trend",
                ends,
                Arrays.stream(ends).map(end -> slope * (end - mean)).toArray(),
                Charts.COLOURS.get(1));
        return new Figure(WIDTH, HEIGHT, graphics -> {
            graphics.translate(MARGIN, 0);
            chart.paint(graphics, WIDTH - 2 * MARGIN, HEIGHT - MARGIN);
            Pen.PLAIN.write(
                    graphics,
                    Pen.PLAIN.shortened(axis, WIDTH / 2.0),
                    WIDTH / 2.0,
                    HEIGHT - MARGIN / 2.0 - 2,
                    Pen.CENTRE);
            Pen.SMALL.writeUpwards(graphics, SCORE, -MARGIN / 2.0, HEIGHT / 2.0 - MARGIN, Pen.CENTRE);
        });
    }

    /** Draws the scores of each level in a strip, with a bar at their mean. */
    public static Figure byLevel(List<String> levels, double[] scores) {
        List<String> strips = levels.stream().distinct().sorted().toList();
        int height = STRIP_HEIGHT * strips.size() + 2 * MARGIN;
        XYChart chart = Charts.chart(WIDTH, height);
        chart.getStyler()
                .setYAxisMin(0.5 - strips.size())
                .setYAxisMax(0.5)
                .setYAxisTicksVisible(false)
                .setPlotGridHorizontalLinesVisible(false);
        double[] x = standardised(scores);
        dots(
                chart,
                x,
                IntStream.range(0, x.length)
                        .mapToDouble(i -> 0.6 * (i * GOLDEN % 1 - 0.5) - strips.indexOf(levels.get(i)))
                        .toArray());
        for (int k = 0; k < strips.size(); k++) {
            String level = strips.get(k);
            double mean = IntStream.range(0, x.length)
                    .filter(i -> levels.get(i).equals(level))
                    .mapToDouble(i -> x[i])
                    .average()
                    .orElseThrow();
            Charts.line(
                            chart,
                            "mean " + k,
                            new double[] {mean, mean},
                            new double[] {-k - 0.4, 0.4 - k},
                            Charts.COLOURS.get(1))
                    .setLineStyle(Charts.stroke(3));
        }
        return Charts.withRowNames(chart, strips, WIDEST_NAME, WIDTH, height, SCORE);
    }

    /** Of very many points every so-manyth is drawn, since each is a shape of the SVG. */
    private static void dots(XYChart chart, double[] x, double[] y) {
        int count = Math.min(x.length, MOST_POINTS);
        int[] drawn = IntStream.range(0, count)
                .map(k -> (int) ((long) k * x.length / count))
                .toArray();
        XYSeries series = Charts.line(
                chart,
                "scores",
                Arrays.stream(drawn).mapToDouble(i -> x[i]).toArray(),
                Arrays.stream(drawn).mapToDouble(i -> y[i]).toArray(),
                Charts.COLOURS.get(0));
        series.setMarker(SeriesMarkers.CIRCLE).setLineStyle(SeriesLines.NONE);
    }

    private static double[] standardised(double[] scores) {
        double mean = Arrays.stream(scores).average().orElseThrow();
        double[] centred = Arrays.stream(scores).map(score -> score - mean).toArray();
        double spread = Math.sqrt(Vectors.dot(centred, centred) / centred.length);
        return spread == 0 ? centred : Vectors.times(1 / spread, centred);
    }
}
