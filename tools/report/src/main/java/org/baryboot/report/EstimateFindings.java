package org.baryboot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Fit;

/** What a report says of a point estimate. */
final class EstimateFindings {
    private static final List<String> QUARTILES =
            List.of("smallest", "lower quartile", "median", "upper quartile", "largest");

    private EstimateFindings() {}

    static void write(Fit<?> fit, Details details, Page page) {
        Optional<MatrixLayout> layout = fit.layout();
        String ending = layout.map(matrix -> size(matrix, fit.entries())).orElseGet(() -> values(fit));
        page.answer(
                "The " + details.estimate + " of " + details.sample(fit.size()) + " " + ending + ".",
                "This is a point estimate. The bootstrap tells how far the population's value may lie from it.",
                details);
        page.section(
                "The estimate",
                () -> layout.ifPresentOrElse(
                        matrix -> addMatrix(fit, matrix, page),
                        () -> EntryTable.of(fit, details.sandwich).add(page)));
        InfluenceSection.write(fit, page);
    }

    static void addMatrix(Fit<?> fit, MatrixLayout layout, Page page) {
        double[] entries = fit.entries();
        page.sideBySide(() -> {
            new Maps(layout, List.of(entries))
                    .add(page, "estimate", layout.isGraph() ? "Edge weights" : "Entries", entries);
            if (!layout.isComplex() && layout.size() > 1) {
                addSpread(fit.space().entryNames(), entries, layout, page);
            }
        });
    }

    private static void addSpread(List<String> names, double[] entries, MatrixLayout layout, Page page) {
        List<Integer> ascending = IntStream.range(0, entries.length)
                .filter(k -> !layout.isDiagonal(k))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> entries[k]))
                .toList();
        List<List<String>> rows = new ArrayList<>();
        for (int quarter = 4; quarter >= 0; quarter--) {
            int k = ascending.get((ascending.size() - 1) * quarter / 4);
            rows.add(List.of(
                    QUARTILES.get(quarter) + (quarter % 4 == 0 ? ", at " + names.get(k) : ""),
                    Words.fixed(entries[k])));
        }
        long negative = ascending.stream().filter(k -> entries[k] < 0).count();
        rows.add(List.of("negative", Words.whole(negative) + " of " + Words.whole(ascending.size())));
        page.table(List.of(layout.isGraph() ? "edge weights" : "entries off the diagonal", ""), rows);
    }

    /** Returns the ending of a sentence, such as "has trace 49.87". */
    static String size(MatrixLayout layout, double[] entries) {
        if (layout.isGraph()) {
            var weights = Arrays.stream(entries).summaryStatistics();
            return "has edge weights from " + Words.number(weights.getMin()) + " to " + Words.number(weights.getMax());
        }
        return "has trace "
                + Words.number(IntStream.range(0, entries.length)
                        .filter(layout::isDiagonal)
                        .mapToDouble(k -> entries[k])
                        .sum());
    }

    private static String values(Fit<?> fit) {
        List<String> names = fit.space().entryNames();
        double[] entries = fit.entries();
        return "is "
                + Words.some(IntStream.range(0, entries.length)
                        .mapToObj(j -> Words.number(entries[j]) + " for " + names.get(j))
                        .toList());
    }
}
