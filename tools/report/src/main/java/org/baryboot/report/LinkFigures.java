package org.baryboot.report;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Interval;
import org.baryboot.report.figure.BrainViews;
import org.baryboot.report.figure.LinkCircle;
import org.baryboot.report.figure.Wiring;
import org.baryboot.report.words.EntryWords;

/** Chooses the links of an effect to draw, on a circle and on the brain, and says which they are. */
final class LinkFigures {
    /** More would hide each other. */
    private static final int MOST_DRAWN = 300;

    private static final int MOST_WITHOUT_FINDING = 5;

    private enum Evidence {
        FAMILY_WISE,
        DISCOVERIES,
        NONE
    }

    private final Effect effect;
    private final MatrixLayout layout;
    private final Atlas atlas;
    private final double level;
    private final double[] t;
    private final Evidence evidence;
    private final List<Integer> chosen;
    private final boolean omitsVariances;

    LinkFigures(Effect effect, MatrixLayout layout, Atlas atlas, double level) {
        this.effect = effect;
        this.layout = layout;
        this.atlas = atlas;
        this.level = level;
        t = effect.tValues();
        List<Interval> bands = effect.limits(level);
        double[] q = effect.qValues();
        List<Integer> single = clearestFirst(k -> !bands.get(k).contains(0));
        List<Integer> found = single.isEmpty() ? clearestFirst(k -> Verdict.rejects(q[k], level)) : single;
        evidence = found.isEmpty() ? Evidence.NONE : single.isEmpty() ? Evidence.DISCOVERIES : Evidence.FAMILY_WISE;
        chosen = found.isEmpty()
                ? clearestFirst(k -> true).stream().limit(MOST_WITHOUT_FINDING).toList()
                : found;
        omitsVariances = IntStream.range(0, t.length)
                .anyMatch(k -> layout.isDiagonal(k)
                        && effect.isTested(k)
                        && !bands.get(k).contains(0));
    }

    private List<Integer> clearestFirst(IntPredicate passes) {
        return IntStream.range(0, t.length)
                .filter(k -> !layout.isDiagonal(k) && effect.isTested(k) && passes.test(k))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> -Math.abs(t[k])))
                .toList();
    }

    /**
     * @param name the stem of the figures' names
     * @param caveat what a caption must add to anything that stands out, since a figure travels without its page
     */
    void add(Page page, String name, String caveat) {
        if (layout.size() < 2) {
            return;
        }
        Wiring wiring = wiring();
        String which = whichLinks() + (evidence != Evidence.NONE || wiring.anyStandsOut() ? caveat : "");
        String marked = wiring.anyStandsOut() ? " stand out as a whole, allowing for all nodes." : "";
        page.figure(
                name + "-circle",
                () -> LinkCircle.of(wiring),
                which
                        + (atlas.networks().isEmpty()
                                ? " The nodes run clockwise from the top, in their order."
                                : " The nodes are grouped by network.")
                        + (marked.isEmpty() ? "" : " Those in black and bold" + marked)
                        + (layout.size() > LinkCircle.MOST_NAMED
                                ? " At most " + LinkCircle.MOST_PICKED
                                        + " nodes are named, where there is room: any that are marked, and then those with most of these links."
                                : ""));
        if (!atlas.axes().isEmpty()) {
            page.figure(
                    name + "-brain",
                    () -> BrainViews.of(wiring, atlas.axes()),
                    which + " Larger nodes have more of these links."
                            + (marked.isEmpty() ? "" : " Those ringed in black" + marked)
                            + " The views share one scale, and the outline is drawn around the nodes. It is assumed that x runs"
                            + " from left (L) to right (R), y from back (P) to front (A), and z upwards."
                            + (atlas.contradictsNames(layout)
                                    ? " The nodes' names contradict this: those called left do not lie on the left. Correct the coordinates before you use this figure."
                                    : ""));
        }
    }

    private Wiring wiring() {
        List<Effect.Node> nodes = effect.nodes();
        List<Wiring.Side> sides = atlas.sides(layout);
        return new Wiring(
                "Effect, " + effect.description(),
                IntStream.range(0, layout.size())
                        .mapToObj(node -> new Wiring.Region(
                                layout.label(node),
                                atlas.networks().isEmpty()
                                        ? ""
                                        : atlas.networks().get(node),
                                sides.get(node),
                                !nodes.isEmpty()
                                        && Verdict.rejects(nodes.get(node).pValue(), level)))
                        .toList(),
                chosen.stream()
                        .limit(MOST_DRAWN)
                        .map(k -> new Wiring.Link(
                                layout.row(k),
                                layout.column(k),
                                evidence == Evidence.NONE ? 0 : (int) Math.signum(t[k]),
                                layout.isImaginary(k)))
                        .toList(),
                List.of(meaning(-1), "no finding: only the largest |t|", meaning(1)));
    }

    private String meaning(int sign) {
        return EntryWords.direction(effect, sign)
                + (EntryWords.sign(effect).isEmpty() ? ", " + effect.description() : "");
    }

    private String whichLinks() {
        String noun = layout.isGraph() ? "edge" : "link";
        String links = Words.count(chosen.size(), noun);
        String drawn = chosen.size() > MOST_DRAWN
                ? "Drawn are the " + MOST_DRAWN + " with the largest |t| of the " + links
                : (chosen.size() == 1 ? "Drawn is the " : "Drawn are the ") + links;
        String rate = Words.percent(1 - level);
        return switch (evidence) {
                    case FAMILY_WISE -> drawn + " found at a family-wise error rate of " + rate + ".";
                    case DISCOVERIES ->
                        drawn + " found at a false discovery rate of " + rate
                                + ": a finding as a set, since none stands out singly.";
                    case NONE ->
                        "No " + noun + " is a finding, singly or at a false discovery rate of " + rate + "."
                                + (chosen.isEmpty() ? "" : " " + drawn + " with the largest |t|, in grey.");
                }
                + (omitsVariances ? " Variances that stand out are not drawn." : "");
    }
}
