package org.baryboot.report;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.TermWords;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;

/** What a report says of a regression on covariates. */
final class RegressionFindings {
    /** Each effect on a large matrix adds about a megabyte to the page. */
    private static final int MOST_DRAWN = 6;

    private final Regression<?> regression;
    private final double level;
    private final Details details;

    RegressionFindings(Regression<?> regression, double level, Details details) {
        this.regression = regression;
        this.level = level;
        this.details = details;
    }

    void write(Page page) {
        page.answer(
                TermWords.answer(
                        details.estimate,
                        regression.overallPValues(),
                        level,
                        regression.settings().replicates()),
                elaboration(),
                details);
        List<TermTest> tests = regression.tests();
        page.section(tests.size() > 1 ? "The tests" : "The test", () -> writeTests(page));
        for (int t = 0; t < tests.size(); t++) {
            writeEffects(tests.get(t), "effect-" + (t + 1), page);
        }
        if (!details.predictions.isEmpty()) {
            page.section("The mean at given covariates", () -> writePredictions(page));
        }
        page.section("Methods, for a paper", () -> page.prose(MethodsText.of(regression, level, details)));
        InfluenceSection.write(regression.fit(), page);
    }

    private Verdict verdict(TermTest test) {
        return Verdict.of(test.overallPValue(), level, regression.settings().replicates(), 0);
    }

    private String elaboration() {
        int tested = regression.tests().size();
        List<String> adjusted =
                regression.terms().subList(tested, regression.terms().size());
        return "This is a regression of " + details.sample(regression.fit())
                + (adjusted.isEmpty() ? "" : ", adjusted for " + Words.list(adjusted, "and")) + ", judged at the "
                + Words.percent(1 - level) + " level." + (tested > 1 ? " Each term is tested given the others." : "")
                + " It shows association, not cause.";
    }

    private void writeTests(Page page) {
        page.table(
                List.of("term", "overall p", "distance p", "statistic", "share of the variance"),
                regression.tests().stream()
                        .map(test -> List.of(
                                test.name(),
                                Words.brief(test.overallPValue()),
                                Words.brief(test.pValue()),
                                Words.fixed(test.statistic()),
                                Words.brief(100 * test.share()) + "%"))
                        .toList());
        page.paragraph(
                "Report the overall p-value: it joins the distance test, which finds a wide and weak effect, with the largest t value, which finds a narrow one."
                        + " The share is of the variance that the other terms leave; chance alone gives about "
                        + Words.number(100.0 / regression.fit().size(), 2) + "% for each coefficient."
                        + " No p-value can be below "
                        + Words.number(1.0 / (1 + regression.settings().replicates()), 2) + " with "
                        + Words.count(regression.settings().replicates(), "draw") + "."
                        + (regression.tests().size() > 1
                                ? " They do not allow for there being "
                                        + regression.tests().size() + " terms."
                                : ""));
    }

    private void writeEffects(TermTest test, String stem, Page page) {
        for (int k = 0; k < test.effects().size(); k++) {
            int index = k;
            Effect effect = test.effects().get(k);
            EffectSection section = new EffectSection(regression, effect, level, stem + "-" + (k + 1));
            page.section("The effect of " + test.name() + ", " + effect.description(), () -> {
                page.paragraph(
                        Words.sentence(section.tally())
                                + (verdict(test) == Verdict.FOUND
                                        ? ""
                                        : " The overall test finds no effect of this term, so take whatever stands out here as a lead, not a finding."));
                if (index < MOST_DRAWN) {
                    section.write(page);
                    section.writeScores(test.scores(index), page);
                }
            });
        }
    }

    private void writePredictions(Page page) {
        List<Regression.Prediction<?>> predictions = details.predictions;
        List<double[]> entries =
                predictions.stream().map(Regression.Prediction::entries).toList();
        if (entries.stream()
                .anyMatch(values -> values.length != regression.fit().entries().length)) {
            throw new InvalidInputException("A prediction has other entries than those of the report's estimate.");
        }
        Optional<MatrixLayout> layout = regression.fit().layout();
        if (layout.isEmpty()) {
            EntryTable table = new EntryTable(regression.fit());
            predictions.forEach(
                    prediction -> table.with("at " + Words.assignments(prediction.at()), prediction.entries()));
            table.add(page);
        } else {
            Maps maps = new Maps(layout.get(), entries, regression.settings().networks());
            page.sideBySide(() -> {
                for (int k = 0; k < Math.min(predictions.size(), MOST_DRAWN); k++) {
                    maps.add(
                            page,
                            "prediction-" + (k + 1),
                            "At " + Words.assignments(predictions.get(k).at()),
                            entries.get(k));
                }
            });
        }
        page.paragraph("Covariates that are not set keep their distribution in the sample.");
    }
}
