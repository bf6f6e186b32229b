package org.baryboot.cli.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.Outputs;
import org.baryboot.paper.CoverageResult;
import org.baryboot.paper.CoverageRow;
import org.baryboot.paper.PaperStudy;
import org.jspecify.annotations.Nullable;

/**
 * Presents a coverage study as text, JSON and files.
 *
 * @param paper the study whose published values go beside ours, if any
 */
record StudyTable(CoverageResult outcome, @Nullable PaperStudy paper) {
    static final String SUMMARY = "summary.csv";
    static final String FIGURES = "figures";
    private static final String DISTANCES = "kolmogorov.csv";
    static final List<String> FILES = List.of(SUMMARY, DISTANCES, FIGURES);

    /** Gives the same rows to the JSON and to summary.csv. */
    static void record(List<Map<String, @Nullable Object>> rows, Result result) {
        result.json().put("rows", rows);
        result.file(
                SUMMARY,
                path -> Outputs.csv(
                        path,
                        List.copyOf(rows.get(0).keySet()),
                        rows.stream().map(row -> new ArrayList<>(row.values())).toList()));
    }

    static @Nullable Double orNull(OptionalDouble value) {
        return value.isPresent() ? value.getAsDouble() : null;
    }

    static String decimals(double value) {
        return Words.format("%.3f", value);
    }

    /** Returns the coverage of whichever limits on the entries were measured. */
    static Map<String, Double> entryFields(CoverageRow row) {
        Map<String, Double> fields = new LinkedHashMap<>();
        Arrays.stream(row.intervalCoverage()).average().ifPresent(mean -> fields.put("intervalCoverage", mean));
        Arrays.stream(row.intervalCoverage()).min().ifPresent(least -> fields.put("worstIntervalCoverage", least));
        row.bandCoverage().ifPresent(share -> fields.put("bandCoverage", share));
        return fields;
    }

    void addTo(Result result, StudyOptions options, long seed) {
        record(outcome.rows().stream().map(this::fields).toList(), result);
        result.file(DISTANCES, outcome::writeDistances);
        result.file(FIGURES, folder -> outcome.writeFigure(folder, "coverage", result::warn));
        outcome.warnings().forEach(result::warn);

        List<String> header =
                new ArrayList<>(List.of("method", "n", "coverage", "radius", "true radius", "Kolmogorov"));
        Map<String, String> headings = Map.of(
                "intervalCoverage", "intervals", "worstIntervalCoverage", "worst entry", "bandCoverage", "bands");
        entryFields(outcome.rows().get(0)).keySet().forEach(field -> header.add(headings.get(field)));
        if (paper != null) {
            header.add("published");
        }
        result.text()
                .table(header, outcome.rows().stream().map(this::cells).toList())
                .gap()
                .fact(
                        "coverage",
                        "the share of the " + Words.percent(options.level())
                                + " sets that hold the population's value (its standard error)")
                .fact("radius", "the median radius of the sets; the true one would cover exactly")
                .fact(
                        "Kolmogorov",
                        "the largest gap between the distribution function of a sample's replicates and the true one: mean (sd)")
                .fact("Study", options.extent())
                .fact("Seed", Long.toString(seed));
    }

    private Map<String, @Nullable Object> fields(CoverageRow row) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        fields.put("n", row.sampleSize());
        fields.put("method", row.method().toString());
        fields.put("scheme", row.scheme().orElse(null));
        fields.put("curves", row.curves());
        fields.put("coverage", row.coverage());
        fields.put("coverageError", row.coverageError());
        fields.put("medianRadius", row.medianRadius());
        fields.put("trueRadius", row.trueRadius());
        fields.put("kolmogorovMean", row.kolmogorovMean());
        fields.put("kolmogorovSd", row.kolmogorovSd());
        fields.putAll(entryFields(row));
        if (paper != null) {
            fields.put("publishedMean", orNull(paper.publishedMean(row)));
            fields.put("publishedSd", orNull(paper.publishedSd(row)));
        }
        return fields;
    }

    private List<String> cells(CoverageRow row) {
        List<String> cells = new ArrayList<>(List.of(
                row.label(),
                Integer.toString(row.sampleSize()),
                withSpread(row.coverage(), OptionalDouble.of(row.coverageError())),
                Words.number(row.medianRadius(), 3),
                Words.number(row.trueRadius(), 3),
                withSpread(row.kolmogorovMean(), OptionalDouble.of(row.kolmogorovSd()))));
        entryFields(row).values().forEach(share -> cells.add(decimals(share)));
        if (paper != null) {
            OptionalDouble mean = paper.publishedMean(row);
            cells.add(mean.isPresent() ? withSpread(mean.getAsDouble(), paper.publishedSd(row)) : "");
        }
        return cells;
    }

    private static String withSpread(double value, OptionalDouble spread) {
        return decimals(value) + (spread.isPresent() ? " (" + decimals(spread.getAsDouble()) + ")" : "");
    }
}
