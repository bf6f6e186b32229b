package org.baryboot.cli.output;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Remedies;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.report.words.ThreeAnswers;

/** Presents the tests of the observed links and of their spread, for a regression and a comparison alike. */
public final class ObservedTables {
    public static final String FOLDER = "observed";

    private ObservedTables() {}

    /**
     * Opens the page with the answers. Why there is no estimate is a note, with its remedies.
     *
     * @param overAll the sentence on the p-values over all terms, which may be empty
     */
    public static void showAnswers(
            ThreeAnswers answers, String overAll, Optional<RuntimeException> obstacle, Data<?> data, Result result) {
        Map<String, String> otherModels = result.otherModels();
        result.text().paragraph(answers.headline()).paragraph((answers.size() + " " + overAll).strip());
        if (!answers.checks().isEmpty()) {
            result.text().table(List.of("Checks: the links, tested again", "p", ""), answers.checks());
        }
        otherModels.forEach((name, command) -> result.text()
                .paragraph("This command runs the model " + name + ":")
                .gap()
                .verbatim("  " + command));
        result.text().paragraph(answers.spread());
        if (answers.asksOfEstimate()) {
            result.text().paragraph(answers.estimate());
        }
        obstacle.ifPresent(cause -> result.note("There is no " + data.estimateName()
                + ", which the answers for the links and the spread do not need. " + Remedies.explain(cause)));
    }

    /** Adds those of a comparison, if it has any. */
    public static void add(Comparison<?> comparison, double level, boolean saves, Result result) {
        comparison.observed().ifPresent(test -> {
            EffectTables tables = new EffectTables(comparison.settings(), level, saves, result);
            List<Json> effects = tables.add(
                    effects(test, "differ", 1),
                    tables.fitInline(
                            (long) test.effects().size() * test.layout().entryCount()),
                    result.text());
            for (int k = 0; k < effects.size(); k++) {
                List<String> pair = List.copyOf(test.effects().get(k).means().keySet());
                effects.get(k).put("first", pair.get(0)).put("second", pair.size() > 1 ? pair.get(1) : null);
            }
            put(test, effects, level, result.json());
        });
    }

    static EffectTables.OfTerm effects(ObservedTest test, String verb, int term) {
        return new EffectTables.OfTerm(
                test.effects(), Optional.of(test.layout()), verb, test.pValue(), FOLDER + "/effect-" + term);
    }

    static void put(ObservedTest test, List<Json> effects, double level, Json json) {
        Interval share = test.shareLimits(level);
        json.child("observed")
                .put("pValue", test.pValue())
                .put("statistic", test.statistic())
                .put("wholePValue", test.wholePValue())
                .put("share", test.share())
                .put("shareLimits", new double[] {share.lower(), share.upper()})
                .put("effects", effects);
        json.put(
                "checks",
                test.checks(level).stream()
                        .map(check -> new Json()
                                .put("name", check.name())
                                .put("kind", Words.name(check.kind()))
                                .put("pValue", check.pValue())
                                .put("agrees", check.agrees()))
                        .toList());
        json.child("spread").put("pValue", test.spreadPValue()).put("slopes", test.spreadSlopes());
    }
}
