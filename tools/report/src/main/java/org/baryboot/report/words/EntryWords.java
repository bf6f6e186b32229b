package org.baryboot.report.words;

import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;

/** What the entries of an effect are called. */
public final class EntryWords {
    private EntryWords() {}

    static boolean testsVariances(MatrixLayout layout, Effect effect) {
        return IntStream.range(0, layout.entryCount()).anyMatch(k -> layout.isDiagonal(k) && effect.isTested(k));
    }

    /** Returns how many entries were tested, as in "2,016 links". */
    public static String tested(Effect effect, Optional<MatrixLayout> layout) {
        long count = IntStream.range(0, effect.names().size())
                .filter(effect::isTested)
                .count();
        if (layout.isEmpty() || testsVariances(layout.get(), effect)) {
            return Words.count(count, "entry", "entries");
        }
        boolean allLinks = IntStream.range(0, layout.get().entryCount())
                .allMatch(k -> layout.get().isDiagonal(k) || effect.isTested(k));
        return Words.count(count, (allLinks ? "" : "varying ") + (layout.get().isGraph() ? "edge" : "link"));
    }

    /** Returns the heading of one of an effect's {@link Effect#means}. */
    public static String meanIn(String group) {
        return "mean in " + group;
    }
}
