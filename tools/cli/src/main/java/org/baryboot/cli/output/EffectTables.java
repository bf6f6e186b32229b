package org.baryboot.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.TermTest;
import org.baryboot.formats.Outputs;
import org.baryboot.report.words.EntryWords;

/** Presents the effects of one term, or of the groups: on the terminal, in the JSON and in files. */
final class EffectTables {
    /** With more entries than this in all, a saved result keeps them in files beside it. */
    private static final int MOST_INLINE = 30_000;

    private static final int MOST_SHOWN = 6;

    private final Bootstrap settings;
    private final double level;
    private final boolean saves;
    private final Result result;

    /**
     * One term's effects.
     *
     * @param verb what an entry with an effect does, such as "change with age"
     * @param pValue that of all effects together
     * @param stem where their files' names start
     */
    record OfTerm(List<Effect> effects, Optional<MatrixLayout> layout, String verb, double pValue, String stem) {}

    EffectTables(Bootstrap settings, double level, boolean saves, Result result) {
        this.settings = settings;
        this.level = level;
        this.saves = saves;
        this.result = result;
    }

    /** Returns whether so many numbers belong in the JSON. */
    boolean fitInline(long numbers) {
        return !saves || numbers <= MOST_INLINE;
    }

    /** Returns the JSON of each effect, and shows the first few on the page. */
    List<Json> add(OfTerm term, boolean inline, Text page) {
        List<Effect> effects = term.effects();
        List<Json> all = IntStream.range(0, effects.size())
                .mapToObj(k -> add(term, k, inline, k < MOST_SHOWN ? page : new Text()))
                .toList();
        if (effects.size() > MOST_SHOWN) {
            page.paragraph("These are the first " + MOST_SHOWN + " of " + effects.size()
                    + " effects; --out and --json give them all.");
        }
        return all;
    }

    private Json add(OfTerm term, int index, boolean inline, Text text) {
        Effect effect = term.effects().get(index);
        String stem = term.stem() + "-" + (index + 1);
        BandTable table = BandTable.of(effect, level);
        Json json = new Json().put("name", effect.name()).put("description", effect.description());
        if (inline) {
            table.putInto(json);
        } else {
            table.putBeside(stem + ".npy", json, result);
        }
        result.file(stem + ".csv", table::write);
        table.show(effect, term.layout(), term.verb() + " (" + effect.description() + ")", text);
        if (table.hasFinding()) {
            text.paragraph((EntryWords.sign(effect)
                            + " Here p controls the family-wise error, and q the false discovery rate."
                            + (effect.means().isEmpty() ? "" : " The means are not adjusted for any covariate."))
                    .strip());
        }
        boolean located = new LocationTables(effect, level, text, result).add(settings, stem, json);
        if ((located || table.hasFinding()) && !Verdict.rejects(term.pValue(), level)) {
            text.paragraph("The test of all together finds no effect, so take this as a lead, not a finding.");
        }
        return json;
    }

    /** Saves each observation's place along each effect. */
    void addScores(OfTerm term, IntFunction<List<TermTest.Score>> scores) {
        IntStream.range(0, term.effects().size())
                .forEach(k -> result.file(
                        term.stem() + "-" + (k + 1) + "-scores.csv",
                        path -> Outputs.csv(
                                path,
                                List.of("name", "covariate", "adjusted covariate", "score"),
                                scores.apply(k).stream()
                                        .map(score -> List.<Object>of(
                                                score.name(), score.covariate(), score.adjusted(), score.score()))
                                        .toList())));
    }
}
