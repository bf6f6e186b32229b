package org.baryboot.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.ConfidenceSet;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.IntervalType;
import org.baryboot.report.figure.Histogram;

/** What a report says of a confidence set. */
final class ConfidenceFindings {
    private final ConfidenceSet<?> set;
    private final Fit<?> fit;
    private final double level;
    private final String percent;
    private final Details details;

    ConfidenceFindings(ConfidenceSet<?> set, double level, Details details) {
        this.set = set;
        this.level = level;
        this.details = details;
        fit = set.fit();
        percent = Words.percent(level);
    }

    void write(Page page) {
        fit.layout().ifPresentOrElse(layout -> writeMatrix(layout, page), () -> writeVector(page));
        InfluenceSection.write(fit, page);
    }

    private void writeMatrix(MatrixLayout layout, Page page) {
        Optional<Standouts> standouts =
                bands().map(bands -> new Standouts(bands.at(level), fit, k -> !layout.isDiagonal(k)));
        String candidates = layout.isGraph()
                ? "edges"
                : layout.isComplex() ? "real and imaginary parts off the diagonal" : "entries off the diagonal";
        String tally = standouts
                .map(found -> " Simultaneous bands exclude zero for " + found.tally() + " " + candidates + ".")
                .orElse("");
        page.answer(ball(), "The estimate " + EstimateFindings.size(layout, fit.entries()) + "." + tally, details);
        writeDistribution(page);
        page.section("The mean", () -> EstimateFindings.addMatrix(fit, layout, page));
        standouts.ifPresent(found -> page.section("The " + Maps.plural(layout) + " that stand out", () -> {
            page.paragraph("The band excludes zero for " + found.tally() + " " + candidates + ". " + aboutBands());
            found.add(page, layout, List.of(), "bands", layout.isGraph() ? "Edges" : "Entries", "estimate");
        }));
    }

    private void writeVector(Page page) {
        EntryTable table = EntryTable.of(fit, details.sandwich);
        IntervalType type = details.intervalType;
        Optional<List<Interval>> intervals =
                Optional.ofNullable(type).map(chosen -> set.intervals().at(chosen, level));
        Optional<List<Interval>> bands = bands().map(given -> new Standouts(given.at(level), fit, k -> true).bands());
        intervals.ifPresent(limits -> table.with(percent + " " + type + " interval", limits));
        bands.ifPresent(limits -> table.with(percent + " simultaneous band", limits));
        String noun = intervals.isPresent() ? "interval" : "band";
        Optional<List<Interval>> leading =
                intervals.or(() -> bands).filter(limits -> Double.isFinite(set.radius(level)));
        page.answer(
                leading.map(limits -> entries(limits, noun)).orElseGet(this::ball),
                leading.isPresent()
                        ? "Taken as a whole, the estimate has a confidence set of radius "
                                + Words.brief(set.radius(level)) + "."
                        : "",
                details);
        page.section("The estimate", () -> {
            table.add(page);
            page.paragraph((intervals.isPresent() ? "Each interval holds for its own entry alone. " : "")
                    + (bands.isPresent() ? aboutBands() : ""));
            leading.ifPresent(limits -> EntryTable.draw(page, "intervals", limits, noun));
        });
        writeDistribution(page);
    }

    private Optional<Bands> bands() {
        return Optional.ofNullable(details.bands);
    }

    private String aboutBands() {
        Bands bands = bands().orElseThrow();
        return "The bands all hold at once with " + percent + " confidence, so any may be singled out; each reaches "
                + Words.brief(bands.criticalValue(level)) + " standard errors to either side of its centre."
                + (bands.method() == set.method()
                        ? ""
                        : " They come from the method " + bands.method() + ", and the rest from " + set.method() + ".");
    }

    private String ball() {
        double radius = set.radius(level);
        return Double.isInfinite(radius)
                ? "Too many replicates failed to bound the " + details.estimate + " of " + details.sample(fit.size())
                        + " with " + percent + " confidence."
                : "With " + percent + " confidence, the " + details.estimate + " of " + details.sample(fit.size())
                        + " lies within " + Words.brief(radius) + " of the population's.";
    }

    private String entries(List<Interval> limits, String noun) {
        String subject = "the " + details.estimate + " of " + details.sample(fit.size());
        if (limits.size() == 1) {
            Interval only = limits.get(0);
            return "For " + only.name() + ", " + subject + " is " + Words.number(only.estimate()) + ", with a "
                    + percent + " " + noun + " from " + EntryTable.range(only) + ".";
        }
        List<String> clear = limits.stream()
                .filter(interval -> !interval.contains(0))
                .map(interval -> interval.name() + " (" + Words.brief(interval.estimate()) + ")")
                .toList();
        return "In " + subject + ", "
                + (clear.isEmpty()
                        ? "every entry's " + percent + " " + noun + " holds zero."
                        : "the " + percent + " " + noun + " excludes zero for " + Words.some(clear) + ".");
    }

    private void writeDistribution(Page page) {
        double radius = set.radius(level);
        double[] distances = Arrays.stream(set.statistics())
                .map(t -> t / Math.sqrt(fit.size()))
                .toArray();
        page.section("The bootstrap distribution", () -> {
            page.paragraph("The radius is the distance within which " + percent + " of the replicates stay. "
                    + RunSections.replicates(
                            set.settings(), set.method(), set.failures().size()));
            page.figure(
                    "distribution",
                    () -> Histogram.of(
                            distances,
                            "distance from the estimate"
                                    + (set.scale() == 1 ? "" : ", divided by the scale of the weights"),
                            radius,
                            percent + " radius " + Words.brief(radius)),
                    "");
            page.list(set.summary(level));
        });
    }
}
