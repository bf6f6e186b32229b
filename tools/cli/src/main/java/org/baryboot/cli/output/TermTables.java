package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.List;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.CovariateOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.formats.Outputs;

/** Presents the tests of a regression, their effects, and its predictions. */
public final class TermTables {
    public static final String EFFECTS = "effects";
    public static final String PREDICTIONS = "predictions";
    public static final String TESTS = "tests.csv";

    /** With more entries than this in all, a saved result keeps them in files beside it. */
    private static final int MOST_INLINE = 30_000;

    private static final int MOST_EFFECTS_SHOWN = 6;

    private final Regression<?> regression;
    private final double level;
    private final boolean saves;
    private final Result result;

    public TermTables(Regression<?> regression, double level, boolean saves, Result result) {
        this.regression = regression;
        this.level = level;
        this.saves = saves;
        this.result = result;
    }

    /** Returns whether so many arrays of the estimate's size belong in the JSON. */
    public boolean fitInline(long arrays) {
        return !saves || arrays * regression.fit().entries().length <= MOST_INLINE;
    }

    /** Shows one line for each term. */
    public void addOverview() {
        List<TermTest> tests = regression.tests();
        result.text()
                .table(
                        List.of("", "overall p", "distance p", "share of variance"),
                        tests.stream()
                                .map(test -> List.of(
                                        test.name(),
                                        Words.brief(test.overallPValue()),
                                        Words.brief(test.pValue()),
                                        Words.brief(100 * test.share()) + "%"))
                                .toList());
        result.file(
                TESTS,
                path -> Outputs.csv(
                        path,
                        List.of("term", "overall p", "distance p", "statistic", "share"),
                        tests.stream()
                                .map(test -> List.<Object>of(
                                        test.name(),
                                        test.overallPValue(),
                                        test.pValue(),
                                        test.statistic(),
                                        test.share()))
                                .toList()));
    }

    public void addEffects() {
        List<TermTest> tests = regression.tests();
        boolean inline = fitInline(
                tests.stream().mapToLong(test -> test.effects().size()).sum());
        List<Json> all = new ArrayList<>();
        for (TermTest test : tests) {
            List<Json> effects = new ArrayList<>();
            for (int k = 0; k < test.effects().size(); k++) {
                effects.add(effect(test, k, EFFECTS + "/effect-" + (all.size() + 1) + "-" + (k + 1), inline));
            }
            if (effects.size() > MOST_EFFECTS_SHOWN) {
                result.text()
                        .paragraph("These are the first " + MOST_EFFECTS_SHOWN + " of the " + effects.size()
                                + " effects of " + test.name() + "; --out and --json give them all.");
            }
            all.add(new Json()
                    .put("name", test.name())
                    .put("statistic", test.statistic())
                    .put("share", test.share())
                    .put("pValue", test.pValue())
                    .put("overallPValue", test.overallPValue())
                    .put("effects", effects));
        }
        result.json().put("tests", all);
    }

    private Json effect(TermTest test, int index, String stem, boolean inline) {
        Effect effect = test.effects().get(index);
        BandTable table = BandTable.of(effect, level);
        Json json = new Json().put("name", effect.name()).put("description", effect.description());
        if (inline) {
            table.putInto(json);
        } else {
            table.putBeside(stem + ".npy", json, result);
        }
        result.file(stem + ".csv", table::write);
        result.file(
                stem + "-scores.csv",
                path -> Outputs.csv(
                        path,
                        List.of("name", "covariate", "adjusted covariate", "score"),
                        test.scores(index).stream()
                                .map(score -> List.<Object>of(
                                        score.name(), score.covariate(), score.adjusted(), score.score()))
                                .toList()));
        Text text = index < MOST_EFFECTS_SHOWN ? result.text() : new Text();
        table.show(
                regression.fit().layout(),
                false,
                "change with " + test.name() + " (" + effect.description() + ")",
                text);
        boolean located = new LocationTables(effect, level, text, result).add(regression.settings(), stem, json);
        if ((located || table.hasFinding()) && !Verdict.rejects(test.overallPValue(), level)) {
            text.paragraph(
                    "The overall test finds no effect of " + test.name() + ", so take this as a lead, not a finding.");
        }
        return json;
    }

    public void addPredictions(List<? extends Regression.Prediction<?>> predictions, CovariateOptions.Study study) {
        List<String> names = regression.fit().space().entryNames();
        List<Json> all = new ArrayList<>();
        for (Regression.Prediction<?> prediction : predictions) {
            String stem = PREDICTIONS + "/estimate-" + (all.size() + 1);
            Json json = new Json().put("at", study.typed(prediction.at()));
            Estimates.putValueOrFile(
                    prediction.matrix(), prediction.entries(), fitInline(predictions.size()), stem, json);
            Estimates.addFiles(prediction.matrix(), names, prediction.entries(), stem, result);
            all.add(json);
            prediction.warnings().forEach(result::warn);
            String start = "At " + Words.assignments(prediction.at()) + " the mean ";
            prediction
                    .matrix()
                    .ifPresentOrElse(
                            matrix -> result.text().paragraph(start + "has " + Estimates.summary(matrix) + "."),
                            () -> new EntryColumns(names, prediction.entries())
                                    .show(result.text().paragraph(start + "is:"), PerEntryOptions.MOST_SHOWN));
        }
        result.json().put("predictions", all);
    }
}
