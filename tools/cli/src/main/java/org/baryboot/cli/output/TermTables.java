package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.CovariateOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Curve;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.formats.Outputs;

/** Presents the tests of a regression, their effects, and its predictions. */
public final class TermTables {
    public static final String EFFECTS = "effects";
    public static final String PREDICTIONS = "predictions";
    public static final String TESTS = "tests.csv";

    private static final int MOST_MEANS_SHOWN = 15;

    private final Regression<?> regression;
    private final double level;
    private final EffectTables tables;
    private final Result result;

    public TermTables(Regression<?> regression, double level, boolean saves, Result result) {
        this.regression = regression;
        this.level = level;
        this.result = result;
        tables = new EffectTables(regression.settings(), level, saves, result);
    }

    /** Returns whether so many arrays of the estimate's size belong in the JSON. */
    public boolean fitInline(long arrays) {
        return tables.fitInline(arrays * regression.fit().entries().length);
    }

    /** Shows one line for each term's test of the estimate. */
    public void showOverview() {
        result.text()
                .table(
                        List.of("", "overall p", "distance p", "share of variance"),
                        regression.tests().stream()
                                .map(test -> List.of(
                                        test.name(),
                                        Words.chance(test.overallPValue()),
                                        Words.chance(test.pValue()),
                                        Words.brief(100 * test.share()) + "%"))
                                .toList());
    }

    /**
     * Adds each term's tests and effects.
     *
     * @param wantsAllFields whether an estimate's own effects are wanted, where the terminal shows the observed ones
     */
    public void addTests(String estimate, boolean wantsAllFields) {
        List<Json> all = new ArrayList<>();
        Map<String, Double> familyPValues = regression.familyPValues();
        UnsupportedFindings unsupported = new UnsupportedFindings(level);
        for (TermTest test : regression.tests()) {
            Json json = new Json().put("name", test.name()).put("familyPValue", familyPValues.get(test.name()));
            all.add(json);
            test.observed().ifPresent(observed -> addObserved(test, observed, all.size(), json));
            if (regression.obstacle().isEmpty()
                    && (wantsAllFields || test.observed().isEmpty())) {
                addEstimate(test, all.size(), json);
                test.observed().ifPresent(observed -> check(test.effects(), observed.effects(), unsupported));
            }
        }
        unsupported.warning(EFFECTS, estimate).ifPresent(result::warn);
        result.json().put("tests", all);
        result.file(TESTS, this::writeTests);
    }

    private void addObserved(TermTest test, ObservedTest observed, int number, Json json) {
        EffectTables.OfTerm term = ObservedTables.effects(observed, "change with " + test.name(), number);
        long effects = regression.tests().stream()
                .mapToLong(each -> each.observed().orElseThrow().effects().size())
                .sum();
        ObservedTables.put(
                observed,
                tables.add(term, tables.fitInline(effects * observed.layout().entryCount()), result.text()),
                level,
                json);
        tables.addScores(term, test::observedScores);
    }

    private void addEstimate(TermTest test, int number, Json json) {
        EffectTables.OfTerm term = new EffectTables.OfTerm(
                test.effects(),
                regression.fit().layout(),
                "change with " + test.name(),
                test.overallPValue(),
                EFFECTS + "/effect-" + number);
        boolean inline = fitInline(regression.tests().stream()
                .mapToLong(each -> each.effects().size())
                .sum());
        json.put("statistic", test.statistic())
                .put("share", test.share())
                .put("pValue", test.pValue())
                .put("overallPValue", test.overallPValue())
                .put(EFFECTS, tables.add(term, inline, test.observed().isEmpty() ? result.text() : new Text()));
        tables.addScores(term, test::scores);
    }

    private void check(List<Effect> effects, List<Effect> observed, UnsupportedFindings unsupported) {
        for (int k = 0; k < effects.size(); k++) {
            unsupported.countEntries(
                    effects.get(k).limits(level), effects.get(k).qValues(), observed.get(k));
            unsupported.countLarger(effects.get(k), observed.get(k));
        }
    }

    private void writeTests(Path file) {
        List<Map<String, Object>> rows =
                regression.tests().stream().map(this::row).toList();
        Outputs.csv(
                file,
                List.copyOf(rows.get(0).keySet()),
                rows.stream().map(row -> List.copyOf(row.values())).toList());
    }

    private Map<String, Object> row(TermTest test) {
        Map<String, Object> row = new LinkedHashMap<>(Map.of("term", test.name()));
        if (regression.obstacle().isEmpty()) {
            row.put("overall p", test.overallPValue());
            row.put("distance p", test.pValue());
            row.put("statistic", test.statistic());
            row.put("share", test.share());
        }
        test.observed().ifPresent(observed -> {
            row.put("links p", observed.pValue());
            row.put("whole p", observed.wholePValue());
            row.put("share beyond chance", observed.share());
            row.put(
                    "spread p",
                    observed.spreadPValue().isPresent()
                            ? observed.spreadPValue().getAsDouble()
                            : "");
        });
        row.put(
                "p over all terms",
                Objects.requireNonNull(regression.familyPValues().get(test.name())));
        return row;
    }

    public void addPredictions(
            List<? extends Regression.Prediction<?>> predictions, CovariateOptions.Study study, String estimate) {
        List<Json> all = new ArrayList<>();
        for (Regression.Prediction<?> prediction : predictions) {
            List<String> names = regression.fit().space().entryNames();
            String stem = PREDICTIONS + "/estimate-" + (all.size() + 1);
            Json json = new Json().put("at", study.typed(prediction.at()));
            Estimates.putValueOrFile(
                    prediction.matrix(), prediction.entries(), fitInline(predictions.size()), stem, json);
            Estimates.addFiles(prediction.matrix(), names, prediction.entries(), stem, result);
            all.add(json);
            prediction.warnings().forEach(result::warn);
            String start = "At " + Words.assignments(prediction.at()) + " the " + estimate + " ";
            prediction
                    .matrix()
                    .ifPresentOrElse(
                            matrix -> result.text().paragraph(start + "has " + Estimates.summary(matrix) + "."),
                            () -> new EntryColumns(names, prediction.entries())
                                    .show(result.text().paragraph(start + "is:"), PerEntryOptions.MOST_SHOWN));
        }
        result.json().put("predictions", all);
    }

    /** Adds the mean of each entry at each place, with limits that hold for all entries at once. */
    public void addLimits(List<Map<String, String>> places, CovariateOptions.Study study) {
        List<Json> all = new ArrayList<>();
        for (Map<String, String> at : places) {
            List<Interval> limits = regression.limitsAt(at, level);
            if (limits.isEmpty()) {
                result.note("There are no limits at given covariates for this estimator, since it is no plain mean.");
                return;
            }
            double[] means = limits.stream().mapToDouble(Interval::estimate).toArray();
            List<String> names = limits.stream().map(Interval::name).toList();
            EntryColumns table = new EntryColumns(names, "mean", means).add(limits);
            String file = PREDICTIONS + "/means-" + (all.size() + 1) + ".csv";
            result.file(file, table::write);
            Json json = new Json().put("at", study.typed(at));
            all.add(
                    tables.fitInline((long) places.size() * means.length)
                            ? json.put("names", names)
                                    .put("estimates", means)
                                    .put("limits", EntryColumns.limits(limits))
                            : json.put("file", file));
            show(at, limits, table);
        }
        result.json().put("means", all);
    }

    private void show(Map<String, String> at, List<Interval> limits, EntryColumns table) {
        String start = "At " + Words.assignments(at) + " the observed entries have these means, with "
                + Words.percent(level) + " limits that hold for all at once";
        if (limits.size() <= MOST_MEANS_SHOWN) {
            table.show(result.text().paragraph(start + ":"), MOST_MEANS_SHOWN);
            return;
        }
        double[] reaches = limits.stream()
                .mapToDouble(limit -> limit.upper() - limit.estimate())
                .filter(reach -> reach > 0)
                .sorted()
                .toArray();
        if (reaches.length > 0) {
            result.text()
                    .paragraph("At " + Words.assignments(at) + " a typical entry's observed mean is known to within "
                            + Words.number(reaches[reaches.length / 2], 2) + ", by " + Words.percent(level)
                            + " limits that hold for all at once; --out and --json give them.");
        }
    }

    public void addCurves() {
        List<Curve> curves = regression.curves(level);
        if (!curves.isEmpty()) {
            result.json()
                    .put(
                            "curves",
                            curves.stream()
                                    .map(curve -> new Json()
                                            .put("covariate", curve.covariate())
                                            .put("network", curve.network())
                                            .put("places", curve.places())
                                            .put(
                                                    "estimates",
                                                    curve.means().stream()
                                                            .map(Interval::estimate)
                                                            .toList())
                                            .put("limits", EntryColumns.limits(curve.means())))
                                    .toList());
        }
    }
}
