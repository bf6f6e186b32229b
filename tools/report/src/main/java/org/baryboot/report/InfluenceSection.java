package org.baryboot.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Diagnostics.Contribution;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.report.figure.RowPlot;

/** The observations, or clusters, that carry most of the variance. */
final class InfluenceSection {
    private static final int MOST_SHOWN = 12;

    private InfluenceSection() {}

    static void write(Fit<?> fit, Page page) {
        write(Map.of("", fit), page);
    }

    private static List<Contribution> ranked(Fit<?> fit) {
        try {
            return fit.diagnostics().mostInfluential(fit.size());
        } catch (InvalidInputException noSpread) {
            // One observation, or one cluster, has an estimate all the same.
            return List.of();
        }
    }

    /** Each fit's key is put before the names of its observations. */
    static void write(Map<String, ? extends Fit<?>> fits, Page page) {
        List<Interval> bars = new ArrayList<>();
        List<List<String>> rows = new ArrayList<>();
        fits.forEach((prefix, fit) -> {
            List<Contribution> all = ranked(fit);
            for (Contribution one : all.subList(0, Math.min(all.size(), Math.max(1, MOST_SHOWN / fits.size())))) {
                double multiple = one.share() * all.size();
                bars.add(new Interval(prefix + one.name(), multiple, 0, multiple));
                rows.add(List.of(prefix + one.name(), Words.brief(100 * one.share()) + "%", Words.brief(multiple)));
            }
        });
        page.section("Influential observations", () -> {
            if (bars.isEmpty()) {
                page.paragraph(
                        "They cannot be ranked: they are too few or do not vary, or the estimator has no influence values.");
                return;
            }
            page.paragraph(
                    "These add most to the variance of " + (fits.size() > 1 ? "their group's" : "the")
                            + " estimate, and need not be those that most sway a test. One that stands far above the rest is worth checking for an artefact.");
            page.figure(
                    "influence",
                    () -> RowPlot.bars(bars, "share of the variance, in multiples of the average share", 1),
                    "");
            page.folded(
                    "The numbers", () -> page.table(List.of("", "share of the variance", "times the average"), rows));
        });
    }
}
