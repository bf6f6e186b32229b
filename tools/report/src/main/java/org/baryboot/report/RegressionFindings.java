package org.baryboot.report;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.report.words.Judge;
import org.baryboot.report.words.ThreeAnswers;

/** What a report says of a regression on covariates. */
final class RegressionFindings {

    private final Regression<?> regression;
    private final double level;
    private final Details details;

    RegressionFindings(Regression<?> regression, double level, Details details) {
        this.regression = regression;
        this.level = level;
        this.details = details;
    }

    void write(Page page) {
        List<TermTest> tests = regression.tests();
        Optional<ThreeAnswers> answers = ThreeAnswers.of(regression, details.estimate, level);
        if (answers.isPresent()) {
            page.answer(answers.get().headline(), answers.get().size() + " " + elaboration(), details);
            AnswersSection.write(
                    answers.get(), Judge.overAll(regression.familyPValues()), regression.obstacle(), details, page);
        } else {
            Judge judge = new Judge(false, level, regression.settings().replicates());
            page.answer(judge.answer(details.estimate, false, regression.overallPValues()), elaboration(), details);
            page.section(tests.size() > 1 ? "The tests" : "The test", () -> writeTests(page));
        }
        for (int t = 0; t < tests.size(); t++) {
            writeEffects(tests.get(t), "effect-" + (t + 1), page);
        }
        CurveSection.write(regression.curves(level), level, page);
        if (!details.predictions.isEmpty()) {
            page.section("The " + details.estimate + " at given covariates", () -> writePredictions(page));
        }
        page.section("Methods, for a paper", () -> page.prose(MethodsText.of(regression, level, details)));
        if (regression.obstacle().isEmpty()) {
            InfluenceSection.write(regression.fit(), page);
        }
    }

    private String elaboration() {
        int tested = regression.tests().size();
        List<String> adjusted = regression.adjusted();
        return "This is a regression of " + details.sample(regression.sample().size())
                + (adjusted.isEmpty() ? "" : ", adjusted for " + Words.list(adjusted, "and")) + ", judged at the "
                + Words.percent(1 - level) + " level."
                + (tested > 1 ? " Each term is tested given the others." : "")
                + " It shows association, not cause.";
    }

    private void writeTests(Page page) {
        page.table(
                List.of("term", "overall p", "distance p", "statistic", "share of the variance"),
                regression.tests().stream()
                        .map(test -> List.of(
                                test.name(),
                                Words.chance(test.overallPValue()),
                                Words.chance(test.pValue()),
                                Words.fixed(test.statistic()),
                                Words.brief(100 * test.share()) + "%"))
                        .toList());
        page.paragraph(Judge.overAll(regression.familyPValues()));
        page.paragraph(
                "Report the overall p-value: it joins the distance test, which finds a wide and weak effect, with the largest t value, which finds a narrow one."
                        + " The share is of the variance that the other terms leave; chance alone gives about "
                        + Words.number(100.0 / regression.fit().size(), 2) + "% for each coefficient."
                        + " No p-value can be below "
                        + Words.chance(1.0 / (1 + regression.settings().replicates())) + " with "
                        + Words.count(regression.settings().replicates(), "draw") + ".");
    }

    private void writeEffects(TermTest test, String stem, Page page) {
        Optional<ObservedTest> observed = test.observed();
        List<Effect> effects = observed.map(ObservedTest::effects).orElseGet(test::effects);
        Optional<MatrixLayout> layout =
                observed.map(ObservedTest::layout).or(() -> regression.fit().layout());
        double pValue = observed.map(ObservedTest::pValue).orElseGet(test::overallPValue);
        for (int k = 0; k < effects.size(); k++) {
            int index = k;
            EffectSection section =
                    new EffectSection(effects.get(k), layout, regression.settings(), level, stem + "-" + (k + 1));
            page.section("The effect of " + test.name() + ", " + effects.get(k).description(), () -> {
                page.paragraph(section.tally(pValue));
                if (index < EffectSection.MOST_DRAWN) {
                    section.write(pValue, details.atlas, page);
                    section.writeScores(
                            observed.isPresent() ? test.observedScores(index) : test.scores(index),
                            regression.terms().size() > 1,
                            page);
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
                for (int k = 0; k < Math.min(predictions.size(), EffectSection.MOST_DRAWN); k++) {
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
