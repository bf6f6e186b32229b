package org.baryboot.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.estimation.Fit;

/** What a report says of a point estimate. */
final class EstimateFindings {
    private EstimateFindings() {}

    static void write(Fit<?> fit, Details details, Page page) {
        Optional<MatrixLayout> layout = MatrixLayout.of(fit);
        String ending = layout.map(matrix -> size(matrix, fit.entries())).orElseGet(() -> values(fit));
        page.answer(
                "The " + details.estimate + " of " + details.sample(fit) + " " + ending + ".",
                "This is a point estimate. The bootstrap tells how far the population's value may lie from it.",
                details);
        page.section(
                "The estimate",
                () -> layout.ifPresentOrElse(
                        matrix -> page.sideBySide(() -> addMap(fit, matrix, page)),
                        () -> EntryTable.of(fit).add(page)));
        InfluenceSection.write(fit, page);
    }

    static void addMap(Fit<?> fit, MatrixLayout layout, Page page) {
        new Maps(layout, List.of(fit.entries()))
                .add(page, "estimate", layout.isGraph() ? "Edge weights of the mean" : "The mean", fit.entries());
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
                + Words.list(IntStream.range(0, entries.length)
                        .mapToObj(j -> Words.number(entries[j]) + " for " + names.get(j))
                        .toList());
    }
}
