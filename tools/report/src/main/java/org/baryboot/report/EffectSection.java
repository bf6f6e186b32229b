package org.baryboot.report;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.TermTest;
import org.baryboot.report.figure.ScorePlot;
import org.baryboot.report.words.EntryWords;

/** What a report says of one effect. */
final class EffectSection {
    private static final int MOST_STRIPS = 12;

    /** Each effect on a large matrix adds about a megabyte to the page. */
    static final int MOST_DRAWN = 6;

    private final Effect effect;
    private final Optional<MatrixLayout> layout;
    private final Bootstrap settings;
    private final double level;
    private final String name;
    private final Standouts standouts;

    /** @param name the stem of its figures' names */
    EffectSection(Effect effect, Optional<MatrixLayout> layout, Bootstrap settings, double level, String name) {
        this.effect = effect;
        this.layout = layout;
        this.settings = settings;
        this.level = level;
        this.name = name;
        standouts = new Standouts(effect, level);
    }

    /** Returns how many entries are findings by either rule, given the p-value of the term as a whole. */
    String tally(double pValue) {
        long discoveries = Arrays.stream(effect.qValues())
                .filter(q -> Verdict.rejects(q, level))
                .count();
        return Words.sentence(standouts.count() + " of " + EntryWords.tested(effect, layout) + " stand out singly"
                        + (discoveries == 0
                                ? ""
                                : ", and " + Words.whole(discoveries) + " at a false discovery rate of "
                                        + Words.percent(1 - level)))
                + caveat(pValue)
                + (" " + EntryWords.sign(effect)).stripTrailing();
    }

    private String caveat(double pValue) {
        return Verdict.rejects(pValue, level)
                ? ""
                : " The test of all together finds no effect, so take whatever stands out here as a lead, not a finding.";
    }

    void write(double pValue, Atlas atlas, Page page) {
        layout.ifPresentOrElse(
                matrix -> writeMatrix(matrix, atlas.of(matrix, settings.networks()), pValue, page),
                () -> writeVector(page));
    }

    private void writeMatrix(MatrixLayout layout, Atlas atlas, double pValue, Page page) {
        new LinkFigures(effect, layout, atlas, level).add(page, name, caveat(pValue));
        if (!standouts.isEmpty()) {
            standouts.addTable(page, "effect");
        }
        page.paragraph(aboutEntries());
        double[] estimates = effect.estimates();
        new Maps(layout, List.of(estimates), atlas.networks())
                .add(page, name, "Effect, " + effect.description(), estimates);
        page.folded(
                "What stands out, as matrices",
                () -> page.sideBySide(() -> writeMasked(layout, atlas.networks(), page)));
        new Locations(effect, layout, settings, level, name).write(page);
    }

    private void writeMasked(MatrixLayout layout, List<String> networks, Page page) {
        // A few huge values would leave the others pale.
        double cap = effect.criticalValue(level);
        double[] t = Arrays.stream(effect.tValues())
                .map(value -> Math.max(-cap, Math.min(value, cap)))
                .toArray();
        double[] q = effect.qValues();
        boolean anyDiscovery = Arrays.stream(q).anyMatch(rate -> Verdict.rejects(rate, level));
        new Maps(layout, List.of(t), networks)
                .add(
                        page,
                        name + "-discoveries",
                        anyDiscovery ? "t of the discoveries, capped" : "t values (no discovery)",
                        Maps.masked(t, k -> !anyDiscovery || Verdict.rejects(q[k], level)));
        if (!standouts.isEmpty()) {
            standouts.addMap(page, layout, networks, name + "-bands", "Effect");
        }
    }

    private void writeVector(Page page) {
        new EntryTable(effect.names())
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
                + " of them are false, and it is not known which. "
                + (effect.means().isEmpty()
                        ? "Effects are changes of the estimate."
                        : "Effects are changes of the observed entries, given any other covariates; the means beside them are not adjusted.");
    }

    void writeScores(List<TermTest.Score> scores, boolean areAdjusted, Page page) {
        double[] places = scores.stream().mapToDouble(TermTest.Score::score).toArray();
        List<String> levels = scores.stream().map(TermTest.Score::level).toList();
        long strips = levels.stream().distinct().count();
        String axis = effect.name() + (areAdjusted ? ", adjusted for the other covariates" : "");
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
