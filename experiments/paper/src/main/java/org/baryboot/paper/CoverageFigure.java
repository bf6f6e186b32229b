package org.baryboot.paper;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.paper.coverage.Ecdf;
import org.baryboot.paper.figure.Fan;
import org.baryboot.paper.figure.Panels;
import org.baryboot.report.figure.Charts;
import org.baryboot.report.figure.Figure;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.style.Styler.LegendPosition;

/** A column for each sample size, with an ECDF fan for each procedure above the densities of their Kolmogorov distances. */
final class CoverageFigure {
    private static final int CURVES_SHOWN = 100;
    private static final int FAN_ALPHA = 45;
    private static final int DENSITY_POINTS = 150;

    private CoverageFigure() {}

    static Figure of(List<CoverageRow> rows) {
        List<List<CoverageRow>> bySize = List.copyOf(rows.stream()
                .collect(Collectors.groupingBy(CoverageRow::sampleSize, LinkedHashMap::new, Collectors.toList()))
                .values());
        int procedures = bySize.get(0).size();
        List<XYChart> panels = new ArrayList<>();
        // When the colours run out, further procedures start a further block of panels.
        for (int first = 0; first < procedures; first += Charts.COLOURS.size()) {
            int from = first;
            int to = Math.min(procedures, first + Charts.COLOURS.size());
            double farthest = bySize.stream()
                    .flatMap(column -> column.subList(from, to).stream())
                    .flatMapToDouble(row -> Arrays.stream(row.kolmogorovDistances()))
                    .max()
                    .orElseThrow();
            for (int procedure = from; procedure < to; procedure++) {
                for (List<CoverageRow> column : bySize) {
                    panels.add(fan(column.get(procedure), Charts.COLOURS.get(procedure - from), column));
                }
            }
            bySize.forEach(column -> panels.add(densities(column.subList(from, to), Math.min(1, farthest + 0.05))));
        }
        return Panels.grid(
                panels, bySize.size() == 1 ? Math.min(procedures, Charts.COLOURS.size()) + 1 : bySize.size());
    }

    /** The fans of one column share their axes. */
    private static XYChart fan(CoverageRow row, Color colour, List<CoverageRow> column) {
        double least = edge(column, 0.005).min(Double::compare).orElseThrow();
        double most = edge(column, 0.995).max(Double::compare).orElseThrow();
        XYChart chart = Panels.panel(
                "n = " + row.sampleSize() + ": " + row.label(),
                "√n × distance",
                "distribution function",
                LegendPosition.InsideSE);
        double unit = Charts.spanX(chart, least, most);
        double left = chart.getStyler().getXAxisMin();
        double right = chart.getStyler().getXAxisMax();
        Panels.range(chart, left, right, 1);
        List<double[]> shown = row.draws().stream().limit(CURVES_SHOWN).toList();
        int alpha = Math.min(255, FAN_ALPHA * (int) Math.sqrt((double) CURVES_SHOWN / shown.size()));
        Color faint = new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
        chart.addAnnotation(new Fan(shown, unit, faint, 0.8f, left, right));
        legendEntry(chart, shown.size() + " samples", left, colour);
        chart.addAnnotation(new Fan(List.of(row.truth()), unit, Color.BLACK, 2, left, right));
        legendEntry(chart, "truth", left, Color.BLACK);
        return chart;
    }

    /** Returns a quantile of the truth, and of each fan's typical curve. */
    private static Stream<Double> edge(List<CoverageRow> rows, double probability) {
        Stream<Double> typical = rows.stream()
                .map(row -> row.draws().stream()
                        .mapToDouble(draws -> Ecdf.quantile(draws, probability))
                        .sorted()
                        .toArray())
                .map(quantiles -> Ecdf.quantile(quantiles, 0.5));
        return Stream.concat(typical, Stream.of(Ecdf.quantile(rows.get(0).truth(), probability)))
                .filter(Double::isFinite);
    }

    /** A series of one point draws no line, but stands in the legend. */
    private static void legendEntry(XYChart chart, String name, double x, Color colour) {
        Charts.line(chart, name, new double[] {x}, new double[] {0}, colour);
    }

    private static XYChart densities(List<CoverageRow> rows, double right) {
        XYChart chart = Panels.panel(
                "n = " + rows.get(0).sampleSize() + ": gap to the truth",
                "Kolmogorov distance; legend: mean (sd)",
                "density",
                LegendPosition.InsideNE);
        double[] grid = IntStream.rangeClosed(0, DENSITY_POINTS)
                .mapToDouble(k -> right * k / DENSITY_POINTS)
                .toArray();
        double highest = 0;
        for (int k = 0; k < rows.size(); k++) {
            CoverageRow row = rows.get(k);
            double[] density = density(row, grid);
            highest = Math.max(highest, Arrays.stream(density).max().orElseThrow());
            String name = Words.format("%s: %.3f (%.3f)", row.label(), row.kolmogorovMean(), row.kolmogorovSd());
            Charts.line(chart, name, grid, density, Charts.COLOURS.get(k));
        }
        // The headroom keeps the legend clear of the curves.
        Panels.range(chart, 0, right, highest * (1.1 + 0.14 * rows.size()));
        return chart;
    }

    /** A Gaussian kernel estimate with Scott's bandwidth, reflected at 0 and no finer than the grid. */
    private static double[] density(CoverageRow row, double[] grid) {
        double[] distances = row.kolmogorovDistances();
        double bandwidth = Math.max(row.kolmogorovSd() * Math.pow(distances.length, -0.2), grid[1]);
        return Arrays.stream(grid)
                .map(x -> Arrays.stream(distances)
                                .map(d -> bell((x - d) / bandwidth) + bell((x + d) / bandwidth))
                                .sum()
                        / (distances.length * bandwidth))
                .toArray();
    }

    private static double bell(double z) {
        return Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI);
    }
}
