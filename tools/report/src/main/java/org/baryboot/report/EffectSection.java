package org.baryboot.report;

import java.util.Arrays;
import java.util.List;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.TermTest;
import org.baryboot.report.figure.ScorePlot;

/** What a report says of one effect in a regression. */
final class EffectSection {
    private static final int MOST_STRIPS = 12;

    private final Regression<?> regression;
    private final Effect effect;
    private final double level;
    private final String name;
    private final Standouts standouts;

    /** @param name the stem of its figures' names */
    EffectSection(Regression<?> regression, Effect effect, double level, String name) {
        this.regression = regression;
        this.effect = effect;
        this.level = level;
        this.name = name;
        standouts = new Standouts(effect.limits(level), regression.fit(), k -> true);
    }

    /** Returns how many entries are findings by either rule. */
    String tally() {
        long discoveries = Arrays.stream(effect.qValues())
                .filter(q -> Verdict.rejects(q, level))
                .count();
        return standouts.tally() + " "
                + regression.fit().layout().map(Maps::plural).orElse("entries") + " stand out singly"
                + (discoveries == 0
                        ? ""
                        : ", and " + Words.whole(discoveries) + " at a false discovery rate of "
                                + Words.percent(1 - level));
    }

    void write(Page page) {
        regression.fit().layout().ifPresentOrElse(layout -> writeMatrix(layout, page), () -> writeVector(page));
    }

    private void writeMatrix(MatrixLayout layout, Page page) {
        List<String> networks = regression.settings().networks();
        double[] estimates = effect.estimates();
        // A few huge values would leave the others pale.
        double cap = effect.criticalValue(level);
        double[] t = Arrays.stream(effect.tValues())
                .map(value -> Math.max(-cap, Math.min(value, cap)))
                .toArray();
        double[] q = effect.qValues();
        boolean anyDiscovery = Arrays.stream(q).anyMatch(rate -> Verdict.rejects(rate, level));
        page.sideBySide(() -> {
            new Maps(layout, List.of(estimates), networks)
                    .add(page, name, "Effect, " + effect.description(), estimates);
            new Maps(layout, List.of(t), networks)
                    .add(
                            page,
                            name + "-discoveries",
                            anyDiscovery ? "t of the discoveries, capped" : "t values (no discovery)",
                            Maps.masked(t, k -> !anyDiscovery || Verdict.rejects(q[k], level)));
        });
        page.paragraph(aboutEntries());
        if (!standouts.isEmpty()) {
            standouts.add(page, layout, networks, name + "-bands", "Effect", "effect");
        }
        new Locations(effect, layout, regression.settings(), level, name).write(page);
    }

    private void writeVector(Page page) {
        new EntryTable(regression.fit())
                .with("effect", effect.estimates())
                .with(Words.percent(level) + " simultaneous band", standouts.bands())
                .withChances("p", effect.pValues())
                .withChances("q", effect.qValues())
                .add(page);
        page.paragraph(aboutEntries());
        EntryTable.draw(page, name, standouts.bands(), "band");
    }

    private String aboutEntries() {
        return "The bands hold for all at once with " + Words.percent(level)
                + " confidence, so any that excludes zero may be named as a finding." + " The discoveries (q ≤ "
                + Words.number(1 - level) + ") are a finding as a set: on average at most " + Words.percent(1 - level)
                + " of them are false, and it is not known which. Effects are slopes at the pooled estimate; take the size of a large one from the means at given covariates.";
    }

    void writeScores(List<TermTest.Score> scores, Page page) {
        double[] places = scores.stream().mapToDouble(TermTest.Score::score).toArray();
        List<String> levels = scores.stream().map(TermTest.Score::level).toList();
        long strips = levels.stream().distinct().count();
        String axis = effect.name() + (regression.terms().size() > 1 ? ", adjusted for the other covariates" : "");
        page.subheading("The observations along this effect");
        page.figure(
                name + "-scores",
                () -> strips > 1 && strips <= MOST_STRIPS
                        ? ScorePlot.byLevel(levels, places)
                        : ScorePlot.against(
                                scores.stream()
                                        .mapToDouble(TermTest.Score::adjusted)
                                        .toArray(),
                                places,
                                axis),
                "Each is placed along the effect as the others alone show it, so noise makes no trend. The places depend on each other: do not test them.");
    }
}
