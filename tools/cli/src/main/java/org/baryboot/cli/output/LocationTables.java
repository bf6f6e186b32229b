package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Effect;
import org.baryboot.formats.Outputs;
import org.baryboot.report.words.EntryWords;

/** Presents the nodes of an effect, and its blocks of networks and its components where they were asked for. */
final class LocationTables {
    private static final int MOST_SHOWN = 10;

    private final Effect effect;
    private final double level;
    private final Text text;
    private final Result result;
    private boolean anyFinding;

    LocationTables(Effect effect, double level, Text text, Result result) {
        this.effect = effect;
        this.level = level;
        this.text = text;
        this.result = result;
    }

    /** Adds them under file names that start with the stem, and returns whether any stands out. */
    boolean add(Bootstrap settings, String stem, Json json) {
        if (!settings.networks().isEmpty()) {
            addBlocks(stem + "-networks.csv", json);
        }
        if (!settings.componentThresholds().isEmpty()) {
            addComponents(settings.componentThresholds(), stem + "-components.csv", json);
        }
        if (!effect.nodes().isEmpty()) {
            addNodes(stem + "-nodes.csv", json);
        }
        return anyFinding;
    }

    private void addNodes(String file, Json json) {
        List<Effect.Node> nodes = effect.nodes();
        json.put(
                "nodes",
                nodes.stream()
                        .map(node -> new Json().put("name", node.name()).put("pValue", node.pValue()))
                        .toList());
        result.file(
                file,
                path -> Outputs.csv(
                        path,
                        List.of("name", "p"),
                        nodes.stream()
                                .map(node -> List.<Object>of(node.name(), node.pValue()))
                                .toList()));
        List<Effect.Node> found = EntryWords.nodesStandingOut(effect, level);
        if (!found.isEmpty()) {
            show(
                    "Of " + Words.count(nodes.size(), "node") + ", "
                            + standOut(found.size(), "That says that some of a node's links change, not which."),
                    List.of("node", "p"),
                    found.stream().map(node -> List.of(node.name(), Words.chance(node.pValue()))));
        }
    }

    private void addBlocks(String file, Json json) {
        List<Effect.Block> blocks = effect.networks(level);
        json.put(
                "networks",
                blocks.stream()
                        .map(block -> new Json()
                                .put("first", block.first())
                                .put("second", block.second())
                                .put("links", block.links())
                                .put("estimate", block.estimate().estimate())
                                .put("limits", new double[] {
                                    block.estimate().lower(), block.estimate().upper()
                                })
                                .put("tValue", block.tValue())
                                .put("pValue", block.pValue())
                                .put("qValue", block.qValue()))
                        .toList());
        result.file(
                file,
                path -> Outputs.csv(
                        path,
                        List.of("first", "second", "links", "estimate", "lower", "upper", "t", "p", "q"),
                        blocks.stream()
                                .map(block -> List.<Object>of(
                                        block.first(),
                                        block.second(),
                                        block.links(),
                                        block.estimate().estimate(),
                                        block.estimate().lower(),
                                        block.estimate().upper(),
                                        block.tValue(),
                                        block.pValue(),
                                        block.qValue()))
                                .toList()));
        List<Effect.Block> found = blocks.stream()
                .filter(block -> Verdict.rejects(block.pValue(), level))
                .sorted(Comparator.comparingDouble(block -> -Math.abs(block.tValue())))
                .toList();
        show(
                "Of "
                        + Words.count(
                                blocks.stream()
                                        .filter(block -> block.links() > 0)
                                        .count(),
                                "block") + " within and between networks, "
                        + standOut(found.size(), "That speaks of a block's mean, not of each link."),
                List.of("", "mean effect", "t", "p", "q"),
                found.stream()
                        .map(block -> List.of(
                                block.estimate().name(),
                                Words.fixed(block.estimate().estimate()),
                                Words.fixed(block.tValue()),
                                Words.chance(block.pValue()),
                                Words.chance(block.qValue()))));
    }

    private void addComponents(List<Double> thresholds, String file, Json json) {
        List<Effect.Component> components = effect.components();
        List<String> names = effect.names();
        double[] t = effect.tValues();
        double[] foundAt = effect.componentThresholds();
        json.put(
                "components",
                components.stream()
                        .map(component -> new Json()
                                .put("size", component.size())
                                .put("sign", component.sign())
                                .put(
                                        "entries",
                                        component.entries().stream()
                                                .map(names::get)
                                                .toList())
                                .put("pValue", component.pValue())
                                .put("threshold", foundAt[components.indexOf(component)]))
                        .toList());
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < components.size(); k++) {
            Effect.Component component = components.get(k);
            for (int entry : component.entries()) {
                rows.add(List.of(
                        k + 1, component.sign(), component.size(), component.pValue(), names.get(entry), t[entry]));
            }
        }
        result.file(file, path -> Outputs.csv(path, List.of("component", "sign", "size", "p", "name", "t"), rows));
        List<Effect.Component> found = components.stream()
                .filter(component -> Verdict.rejects(component.pValue(), level))
                .toList();
        show(
                "Of " + Words.count(components.size(), "connected component") + " of links with |t| above "
                        + EntryWords.thresholds(thresholds) + ", "
                        + standOut(found.size(), "That speaks of a component as a whole, not of any one link."),
                List.of("direction", "links", "p"),
                found.stream()
                        .map(component -> List.of(
                                EntryWords.direction(effect, component.sign()),
                                Words.whole(component.size()),
                                Words.chance(component.pValue()))));
    }

    private static String standOut(int count, String limit) {
        return count == 0
                ? "none stands out."
                : Words.whole(count) + (count == 1 ? " stands" : " stand") + " out. " + limit
                        + (count > MOST_SHOWN ? " The clearest:" : "");
    }

    private void show(String sentence, List<String> header, Stream<List<String>> rows) {
        text.paragraph(sentence);
        List<List<String>> shown = rows.limit(MOST_SHOWN).toList();
        if (!shown.isEmpty()) {
            anyFinding = true;
            text.table(header, shown);
        }
    }
}
