package org.baryboot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.report.Details.Difference;
import org.baryboot.report.figure.Histogram;
import org.baryboot.report.words.ThreeAnswers;

/** What a report says of a comparison of groups. */
final class ComparisonFindings {
    /** Each map of a large matrix adds a few hundred kilobytes to the page. */
    private static final int MOST_DRAWN = 10;

    private final Comparison<?> comparison;
    private final List<String> groups;
    private final double level;
    private final Details details;
    private final Optional<MatrixLayout> layout;

    ComparisonFindings(Comparison<?> comparison, double level, Details details) {
        this.comparison = comparison;
        this.level = level;
        this.details = details;
        groups = comparison.groups();
        layout = comparison.obstacle().isEmpty() ? comparison.pooled().layout() : Optional.empty();
    }

    void write(Page page) {
        Optional<ThreeAnswers> answers = ThreeAnswers.of(comparison, details.estimate, level);
        answers.ifPresentOrElse(
                found -> writeObserved(found, page), () -> page.answer(answer(), elaboration(), details));
        if (comparison.obstacle().isPresent()) {
            return;
        }
        String about = answers.isPresent() ? " of the " + details.estimate : "";
        page.section("The distance test" + about, () -> writeTest(page));
        page.section(answers.isPresent() ? "Each group's " + details.estimate : "The groups", () -> writeGroups(page));
        if (!details.differences.isEmpty()) {
            page.section("The " + plural() + about + " that differ", () -> writeDifferences(page));
        }
        Map<String, Fit<?>> fits = new LinkedHashMap<>();
        groups.forEach(group -> fits.put(group + ": ", comparison.fit(group)));
        InfluenceSection.write(fits, page);
    }

    private void writeObserved(ThreeAnswers answers, Page page) {
        ObservedTest test = comparison.observed().orElseThrow();
        page.answer(
                answers.headline(),
                answers.size() + " This is a comparison of "
                        + details.sample(comparison.sample().size()) + ", judged at the " + Words.percent(1 - level)
                        + " level. It shows association, not cause.",
                details);
        AnswersSection.write(answers, "", comparison.obstacle(), details, page);
        List<Effect> effects = test.effects();
        for (int k = 0; k < effects.size(); k++) {
            boolean isDrawn = k < EffectSection.MOST_DRAWN;
            EffectSection section = new EffectSection(
                    effects.get(k), Optional.of(test.layout()), comparison.settings(), level, "effect-1-" + (k + 1));
            page.section("The observed difference, " + effects.get(k).description(), () -> {
                page.paragraph(section.tally(test.pValue()));
                if (isDrawn) {
                    section.write(test.pValue(), details.atlas, page);
                }
            });
        }
    }

    private String plural() {
        return layout.map(Maps::plural).orElse("entries");
    }

    private Verdict verdict() {
        return Verdict.of(
                comparison.overallPValue(),
                level,
                comparison.statistics().length,
                comparison.failures().size());
    }

    private String answer() {
        String between = " between " + (groups.size() > 2 ? "the groups " : "") + Words.some(groups) + " (p = "
                + Words.chance(comparison.overallPValue()) + ").";
        return switch (verdict()) {
            case FOUND -> "The " + details.estimate + " differs" + between;
            case NOT_FOUND -> "The " + details.estimate + " shows no clear difference" + between;
            case UNDECIDED -> "The replicates cannot decide whether the " + details.estimate + " differs" + between;
        };
    }

    private String elaboration() {
        OptionalDouble permutation = comparison.permutationPValue();
        return "This is a bootstrap test on "
                + details.sample(comparison.sample().size()) + ", judged at the "
                + Words.percent(1 - level)
                + " level; it joins the distance with the largest t value, and allows the groups to differ in size and spread. The distance alone gives p = "
                + Words.chance(comparison.pValue()) + "."
                + (permutation.isPresent()
                        ? " A permutation test of it, which takes the groups to be alike in spread, gives p = "
                                + Words.chance(permutation.getAsDouble()) + "."
                        : "");
    }

    private void writeTest(Page page) {
        page.paragraph("The statistic adds up the squared distances between the groups' estimates, weighted by their"
                + " sizes. The replicates show how large it would be if the groups did not differ. "
                + RunSections.replicates(
                        comparison.settings(),
                        comparison.method(),
                        comparison.failures().size()));
        page.figure(
                "distribution",
                () -> Histogram.of(
                        comparison.statistics(),
                        "the statistic, if the groups do not differ",
                        comparison.statistic(),
                        "observed " + Words.brief(comparison.statistic())),
                "");
        // The rest are each group's diagnostics.
        List<String> summary = comparison.summary();
        page.paragraph(summary.get(0));
        page.folded("Diagnostics", () -> page.list(summary.subList(1, summary.size())));
    }

    private void writeGroups(Page page) {
        page.table(
                Stream.concat(Stream.of("", "n"), groups.stream().map(group -> "distance to " + group))
                        .toList(),
                groups.stream()
                        .map(group -> Stream.concat(
                                        Stream.of(
                                                group,
                                                Words.whole(
                                                        comparison.fit(group).size())),
                                        groups.stream()
                                                .map(other -> other.equals(group)
                                                        ? ""
                                                        : Words.fixed(comparison.distance(group, other))))
                                .toList())
                        .toList());
        List<double[]> entries =
                groups.stream().map(group -> comparison.fit(group).entries()).toList();
        if (layout.isEmpty()) {
            EntryTable table = new EntryTable(comparison.pooled());
            groups.forEach(group -> table.with("estimate in " + group, entries.get(groups.indexOf(group))));
            table.add(page);
            return;
        }
        Maps maps = new Maps(layout.get(), entries, comparison.settings().networks());
        page.sideBySide(() -> {
            for (int g = 0; g < Math.min(groups.size(), MOST_DRAWN); g++) {
                maps.add(page, "group-" + (g + 1), "Mean of " + groups.get(g), entries.get(g));
            }
        });
        page.paragraph(groups.size() > MOST_DRAWN ? "Only the first " + MOST_DRAWN + " groups are drawn." : "");
    }

    private void writeDifferences(Page page) {
        List<Difference> pairs = details.differences;
        List<Standouts> standouts = pairs.stream()
                .map(pair -> new Standouts(pair.bands().at(level), comparison.fit(pair.first()), k -> true))
                .toList();
        page.paragraph(
                "A difference stands out if its band excludes zero. The bands of a pair of groups hold for all its "
                        + plural() + " at once with "
                        + Words.percent(level) + " confidence, so any may be singled out."
                        + (pairs.size() > 1 ? " They are not widened for there being " + pairs.size() + " pairs." : "")
                        + caveat(standouts));
        for (int k = 0; k < pairs.size(); k++) {
            Difference pair = pairs.get(k);
            Standouts found = standouts.get(k);
            page.subheading(pair.name() + ": " + found.tally() + " " + plural() + " stand out");
            if (k < MOST_DRAWN) {
                writeDifference(pair, found, page);
            }
        }
    }

    private String caveat(List<Standouts> standouts) {
        if (comparison.hasObserved()) {
            return " They are of the " + details.estimate + ", whose " + plural()
                    + " can differ where the observed ones do not.";
        }
        if (verdict() == Verdict.FOUND) {
            return standouts.stream().anyMatch(Standouts::isEmpty)
                    ? " Groups can differ as a whole though no single difference stands out."
                    : "";
        }
        return standouts.stream().allMatch(Standouts::isEmpty)
                ? ""
                : " The overall test allows for more than the bands do, and finds no difference: take what stands out as a lead, not a finding.";
    }

    private void writeDifference(Difference pair, Standouts found, Page page) {
        String name = "difference-" + (groups.indexOf(pair.first()) + 1) + "-" + (groups.indexOf(pair.second()) + 1);
        if (layout.isPresent()) {
            Bootstrap settings = comparison.settings();
            found.add(page, layout.get(), settings.networks(), name, pair.name(), "difference");
            comparison
                    .effect(pair.first(), pair.second())
                    .ifPresent(effect -> new Locations(effect, layout.get(), settings, level, name).write(page));
            return;
        }
        new EntryTable(comparison.pooled())
                .with("difference", found.estimates())
                .with(Words.percent(level) + " simultaneous band", found.bands())
                .add(page);
        EntryTable.draw(page, name, found.bands(), "band");
    }
}
