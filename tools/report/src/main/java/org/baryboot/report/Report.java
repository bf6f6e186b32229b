package org.baryboot.report;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.Sandwich;
import org.baryboot.estimation.classical.Table;

/**
 * A result as one web page that needs no other file, no script and no network. It is immutable, and every text given to
 * it is shown as text, never read as markup.
 *
 * <pre>{@code
 * Report.of(set, 0.95).withBands(bootstrap.bands(set.fit())).write(Path.of("results"));
 * }</pre>
 */
public final class Report {
    private final BiConsumer<Details, Page> findings;
    private final Details details;

    private Report(BiConsumer<Details, Page> findings, Details details) {
        this.findings = findings;
        this.details = details;
    }

    /** Returns the report of a point estimate. */
    public static Report of(Fit<?> fit) {
        return new Report((details, page) -> EstimateFindings.write(fit, details, page), Details.about(fit))
                .withWarnings(fit.warnings());
    }

    /** Returns the report of a confidence set at a level strictly between 0 and 1. */
    public static Report of(ConfidenceSet<?> set, double level) {
        requireLevel(level);
        return new Report(
                        (details, page) -> new ConfidenceFindings(set, level, details).write(page),
                        Details.about(set.fit()))
                .withWarnings(set.warnings());
    }

    /** Returns the report of a comparison, which calls a p-value of at most 1 − level a finding. It opens with any observed links. */
    public static Report of(Comparison<?> comparison, double level) {
        requireLevel(level);
        return new Report(
                        (details, page) -> new ComparisonFindings(comparison, level, details).write(page),
                        comparison.obstacle().isEmpty() ? Details.about(comparison.pooled()) : new Details())
                .withWarnings(comparison.warnings());
    }

    /** Returns the report of a regression, which calls a p-value of at most 1 − level a finding. It opens with any observed links. */
    public static Report of(Regression<?> regression, double level) {
        requireLevel(level);
        return new Report(
                        (details, page) -> new RegressionFindings(regression, level, details).write(page),
                        regression.obstacle().isEmpty() ? Details.about(regression.fit()) : new Details())
                .withWarnings(regression.warnings());
    }

    /**
     * Returns this report with words for what it is about.
     *
     * @param estimate a singular noun, such as "Bures-Wasserstein mean"; by default the estimator's own
     * @param sample such as "32 graphs on 332 nodes"; by default the number of observations
     */
    public Report withSubject(String estimate, String sample) {
        return with(copy -> {
            copy.estimate = estimate;
            copy.sample = sample;
        });
    }

    /** Returns this report of a confidence set with the bands of its estimate. */
    public Report withBands(Bands bands) {
        return with(copy -> copy.bands = bands).withWarnings(bands.warnings());
    }

    /** Returns this report of a comparison with the bands of one more pair of groups, the first minus the second. */
    public Report withBands(String first, String second, Bands bands) {
        return with(copy -> copy.differences.add(new Details.Difference(first, second, bands)));
    }

    /** Returns this report of a regression with one more mean at given covariates. */
    public Report withPrediction(Regression.Prediction<?> prediction) {
        return with(copy -> copy.predictions.add(prediction)).withWarnings(prediction.warnings());
    }

    /**
     * Returns this report of a regression or a comparison with the links drawn on the brain too.
     *
     * @param nodes a row for each node, as {@code Inputs.coordinates} reads them: {@code x} to the right, {@code y} to the
     *     front and {@code z} upwards, in one unit. A column {@code network} groups the figures if no networks were tested.
     */
    public Report withCoordinates(Table nodes) {
        Atlas atlas = Atlas.of(nodes);
        return with(copy -> copy.atlas = atlas);
    }

    /** Returns this report of a confidence set with intervals, for which the set must have kept its estimates. */
    public Report withIntervals(IntervalType type) {
        return with(copy -> copy.intervalType = type);
    }

    /** Returns this report with another kind of standard error than HC0. */
    public Report withStandardErrors(Sandwich type) {
        return with(copy -> copy.sandwich = type);
    }

    /** Returns this report with more warnings than those of its result. Each is shown once. */
    public Report withWarnings(List<String> warnings) {
        return with(copy -> copy.warnings.addAll(warnings));
    }

    /** Returns this report with sentences on what was skipped, assumed or repaired in the input. */
    public Report withInputNotes(List<String> notes) {
        return with(copy -> copy.inputNotes = List.copyOf(notes));
    }

    /** Returns this report with a sentence on how the observations were made, which opens the methods of a regression. */
    public Report withPreparation(String sentence) {
        return with(copy -> copy.preparation = sentence);
    }

    /** Returns this report with the command that repeats the run. */
    public Report withCommand(String command) {
        return with(copy -> copy.command = command);
    }

    /** Returns this report with the command that runs the model of a check, by the check's name. */
    public Report withOtherModel(String name, String command) {
        return with(copy -> copy.otherModels.put(name, command));
    }

    /** Returns this report with one more line in its record of the run, such as a version. */
    public Report withFact(String label, String value) {
        return with(copy -> copy.facts.put(label, value));
    }

    /** Returns this report with the SHA-256 of input files, by their names. */
    public Report withInputHashes(Map<String, String> sha256) {
        return with(copy -> copy.inputHashes.putAll(sha256));
    }

    /**
     * Writes {@code report.html}, and each figure as PNG and SVG under {@code figures}, replacing those of an earlier
     * report. Where Java has no fonts, the page is written without figures.
     *
     * @return warnings about the writing itself, which the page shows too
     * @throws InvalidInputException if a file cannot be written, or the bands or coordinates are not those of the result
     */
    public List<String> write(Path folder) {
        FigureFolder figures = new FigureFolder(folder.resolve("figures"));
        Page page = new Page(figures);
        Details all = withWarnings(figures.warnings()).details;
        findings.accept(all, page);
        RunSections.write(all, page);
        page.write(folder.resolve("report.html"));
        figures.removeEarlier();
        return figures.warnings();
    }

    private Report with(Consumer<Details> change) {
        Details copy = details.copy();
        change.accept(copy);
        return new Report(findings, copy);
    }

    private static void requireLevel(double level) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("The level must lie between 0 and 1, as 0.95 does; it is " + level + ".");
        }
    }
}
