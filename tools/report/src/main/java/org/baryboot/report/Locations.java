package org.baryboot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Effect;
import org.baryboot.report.figure.ColourScale;
import org.baryboot.report.figure.Figure;
import org.baryboot.report.figure.HeatMap;
import org.baryboot.report.words.EntryWords;

/** Where an effect lies beyond single entries: in blocks of networks, in connected components and at nodes. */
final class Locations {
    private static final int MOST_LISTED = 12;
    private static final int HUBS = 3;

    private final Effect effect;
    private final MatrixLayout layout;
    private final Bootstrap settings;
    private final double level;
    private final String name;

    /** @param name the stem of its figures' names */
    Locations(Effect effect, MatrixLayout layout, Bootstrap settings, double level, String name) {
        this.effect = effect;
        this.layout = layout;
        this.settings = settings;
        this.level = level;
        this.name = name;
    }

    void write(Page page) {
        if (!settings.networks().isEmpty()) {
            writeBlocks(page);
        }
        if (!settings.componentThresholds().isEmpty()) {
            writeComponents(settings.componentThresholds(), page);
        }
        writeNodes(page);
    }

    private void writeNodes(Page page) {
        List<Effect.Node> found = EntryWords.nodesStandingOut(effect, level);
        if (found.isEmpty()) {
            return;
        }
        page.subheading("Nodes: " + Words.whole(found.size()) + " of " + Words.whole(layout.size()) + " stand out");
        page.paragraph(
                "A node is judged by the summed squares of its links' t values, and its p-value allows for all nodes."
                        + " A finding says that some of its links change, not which. "
                        + (found.size() > MOST_LISTED ? "The clearest are " : "They are ")
                        + Words.list(
                                found.stream()
                                        .limit(MOST_LISTED)
                                        .map(node -> node.name() + " (p = " + Words.chance(node.pValue()) + ")")
                                        .toList(),
                                "and")
                        + ".");
    }

    private void writeBlocks(Page page) {
        List<Effect.Block> blocks = effect.networks(level).stream()
                .filter(block -> block.links() > 0)
                .toList();
        if (blocks.isEmpty()) {
            return;
        }
        long found = blocks.stream()
                .filter(block -> Verdict.rejects(block.pValue(), level))
                .count();
        page.subheading("Networks: " + (found == 0 ? "none" : Words.whole(found)) + " of "
                + Words.count(blocks.size(), "block") + " stand out");
        page.paragraph(
                "A block is the mean effect on the links within a network or between two. Its p-value allows for all blocks."
                        + " A finding says that this mean has moved, not that each link has; effects of opposite signs cancel.");
        page.sideBySide(() -> {
            page.figure(name + "-networks", () -> blockMap(blocks), "");
            page.table(
                    List.of(blocks.size() > MOST_LISTED ? "the clearest" : "", "mean effect", "t", "p", "q"),
                    blocks.stream()
                            .sorted(Comparator.comparingDouble(block -> -Math.abs(block.tValue())))
                            .limit(MOST_LISTED)
                            .map(block -> List.of(
                                    block.estimate().name(),
                                    Words.fixed(block.estimate().estimate()),
                                    Words.format("%.2f", block.tValue()),
                                    Words.chance(block.pValue()),
                                    Words.chance(block.qValue())))
                            .toList());
        });
    }

    private Figure blockMap(List<Effect.Block> blocks) {
        List<String> networks = settings.networks().stream().distinct().toList();
        double[][] cells = new double[networks.size()][networks.size()];
        for (Effect.Block block : blocks) {
            int first = networks.indexOf(block.first());
            int second = networks.indexOf(block.second());
            cells[first][second] = block.tValue();
            cells[second][first] = block.tValue();
        }
        return HeatMap.of(
                "t value of each block",
                cells,
                networks,
                ColourScale.spanning(
                        blocks.stream().mapToDouble(Effect.Block::tValue).toArray()));
    }

    private void writeComponents(List<Double> thresholds, Page page) {
        List<Effect.Component> components = effect.components();
        List<Effect.Component> found = components.stream()
                .filter(component -> Verdict.rejects(component.pValue(), level))
                .toList();
        page.subheading("Components: " + (found.isEmpty() ? "none" : Words.whole(found.size())) + " of "
                + Words.whole(components.size()) + " stand out");
        page.paragraph(
                "A component is a connected set of links whose t values pass " + EntryWords.thresholds(thresholds)
                        + " in one direction. Its p-value allows for all components."
                        + " A finding says that there is an effect somewhere in it, and nothing of any one link."
                        + (thresholds.size() > 1
                                ? " It allows for all thresholds too."
                                : " It holds only if the threshold was chosen beforehand."));
        if (components.isEmpty()) {
            return;
        }
        Set<Integer> drawn = (found.isEmpty() ? components.subList(0, 1) : found)
                .stream().flatMap(component -> component.entries().stream()).collect(Collectors.toSet());
        double[] masked =
                Maps.masked(Arrays.stream(effect.tValues()).map(Math::signum).toArray(), drawn::contains);
        page.table(
                List.of("nodes with most links", "direction", "links", "p"),
                components.stream()
                        .limit(MOST_LISTED)
                        .map(component -> List.of(
                                hubs(component),
                                EntryWords.direction(effect, component.sign()),
                                Words.whole(component.size()),
                                Words.chance(component.pValue())))
                        .toList());
        page.folded(
                "Their links, as a matrix",
                () -> new Maps(layout, List.of(masked), settings.networks())
                        .add(
                                page,
                                name + "-components",
                                found.isEmpty() ? "Links of the largest (no finding)" : "Links of those that stand out",
                                masked));
    }

    private String hubs(Effect.Component component) {
        Map<Integer, Long> degrees = component.entries().stream()
                .flatMap(k -> Stream.of(layout.row(k), layout.column(k)))
                .collect(Collectors.groupingBy(node -> node, TreeMap::new, Collectors.counting()));
        return degrees.entrySet().stream()
                .sorted(Map.Entry.<Integer, Long>comparingByValue().reversed())
                .limit(HUBS)
                .map(node -> layout.label(node.getKey()))
                .collect(Collectors.joining(", "));
    }
}
