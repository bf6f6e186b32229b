package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Comparison;
import org.baryboot.estimation.Effect;
import org.baryboot.report.Report;

/** Presents where the estimates of each pair of groups differ. */
public final class GroupDifferences {
    private final Comparison<?> comparison;
    private final double level;
    private final String folder;
    private final Result result;
    private final List<Json> pairs = new ArrayList<>();
    private final UnsupportedFindings unsupported;
    private boolean anyFinding;

    public GroupDifferences(Comparison<?> comparison, double level, String folder, Result result) {
        this.comparison = comparison;
        this.level = level;
        this.folder = folder;
        this.result = result;
        unsupported = new UnsupportedFindings(level);
    }

    /**
     * Computes the bands of all pairs, by the groups' positions. In a checkpoint they come before the overall test.
     *
     * @param asked whether an obstacle is an error, and not a warning
     */
    public Map<List<Integer>, Bands> bands(boolean asked) {
        Map<List<Integer>, Bands> all = new LinkedHashMap<>();
        List<String> names = comparison.groups();
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size(); j++) {
                List<Integer> pair = List.of(i, j);
                BandTable.attempt(() -> comparison.bands(names.get(pair.get(0)), names.get(pair.get(1))), asked, result)
                        .ifPresent(bands -> all.put(pair, bands));
            }
        }
        return all;
    }

    /**
     * Adds the bands to the result, and returns the report.
     *
     * @param shown whether the terminal and the report show them, or only the JSON and the files have them
     */
    public Report add(Map<List<Integer>, Bands> all, String estimate, boolean shown, Report plain) {
        Report report = plain;
        Text text = shown ? result.text() : new Text();
        if (comparison.hasObserved()) {
            text.paragraph("What follows is of the " + estimate
                    + ", whose entries can differ where the observed ones do not.");
        }
        for (Map.Entry<List<Integer>, Bands> pair : all.entrySet()) {
            String first = comparison.groups().get(pair.getKey().get(0));
            String second = comparison.groups().get(pair.getKey().get(1));
            add(
                    first,
                    second,
                    pair.getValue(),
                    folder + "/difference-" + (pair.getKey().get(0) + 1) + "-"
                            + (pair.getKey().get(1) + 1),
                    text);
            report = shown ? report.withBands(first, second, pair.getValue()) : report;
        }
        result.json().put("differences", pairs);
        unsupported.warning("differences", estimate).ifPresent(result::warn);
        if (anyFinding && !comparison.hasObserved() && !Verdict.rejects(comparison.overallPValue(), level)) {
            text.paragraph(
                    "The overall test finds no difference, so take what stands out here as a lead, not a finding.");
        }
        return report;
    }

    private void add(String first, String second, Bands bands, String stem, Text text) {
        double[] qValues = comparison.qValues(first, second);
        BandTable table = BandTable.of(bands, level, "difference").withRates(qValues);
        Json json = table.putInto(new Json().put("first", first).put("second", second));
        pairs.add(json);
        anyFinding |= table.hasFinding();
        result.file(stem + ".csv", table::write);
        table.show(
                comparison.pooled().layout(),
                false,
                "differ (" + first + " minus " + second + ", by the method " + bands.method() + ")",
                text);
        Optional<Effect> observed = comparison.observed().stream()
                .flatMap(test -> test.effects().stream())
                .filter(effect -> effect.name().equals(first + " minus " + second))
                .findFirst();
        observed.ifPresent(data -> unsupported.countEntries(bands.at(level), qValues, data));
        Bootstrap settings = comparison.settings();
        if (settings.networks().isEmpty() && settings.componentThresholds().isEmpty()) {
            return;
        }
        comparison.effect(first, second).ifPresent(effect -> {
            anyFinding |= new LocationTables(effect, level, text, result).add(settings, stem, json);
            observed.ifPresent(data -> unsupported.countLarger(effect, data));
        });
    }
}
