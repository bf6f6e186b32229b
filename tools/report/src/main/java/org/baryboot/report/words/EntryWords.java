package org.baryboot.report.words;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.TermTest;

/** What the entries of an effect are called, and which of its nodes are named. */
public final class EntryWords {
    private static final int MOST_GROUPS = 8;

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

    /** Returns what an effect of this sign says, such as "higher in patient than in control". */
    public static String direction(Effect effect, int sign) {
        String word = sign > 0 ? "higher" : "lower";
        return groups(effect)
                .map(pair -> word + " in " + pair.get(0) + " than in " + pair.get(1))
                .orElse(word);
    }

    /** Returns the sentence that leaves no doubt of the sign of a difference of groups; empty for another effect. */
    public static String sign(Effect effect) {
        return groups(effect).isEmpty() ? "" : "A positive effect is " + direction(effect, 1) + ".";
    }

    private static Optional<List<String>> groups(Effect effect) {
        return Optional.of(List.copyOf(effect.means().keySet()))
                .filter(pair -> pair.size() == 2 && effect.description().equals(pair.get(0) + " minus " + pair.get(1)));
    }

    /** Returns the nodes that stand out, the clearest first. */
    public static List<Effect.Node> nodesStandingOut(Effect effect, double level) {
        return effect.nodes().stream()
                .filter(node -> Verdict.rejects(node.pValue(), level))
                .sorted(Comparator.comparingDouble(Effect.Node::pValue))
                .toList();
    }

    /** Returns the thresholds of components as a sentence ends on them. */
    public static String thresholds(List<Double> thresholds) {
        return Words.list(thresholds.stream().map(Words::exact).toList(), "or");
    }

    /** Returns the heading of one of an effect's {@link Effect#means}. */
    public static String meanIn(String group) {
        return "mean in " + group;
    }

    /** Returns a tested factor's groups, as in "autism (74) and control (96)"; nothing for a number, or for more than a sentence can hold. */
    public static Optional<String> groups(TermTest test) {
        List<String> groups = test.groupSizes().entrySet().stream()
                .map(group -> group.getKey() + " (" + Words.whole(group.getValue()) + ")")
                .toList();
        return groups.isEmpty() || groups.size() > MOST_GROUPS
                ? Optional.empty()
                : Optional.of(Words.list(groups, "and"));
    }
}
