package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Comparison;
import org.baryboot.report.Report;

/** Presents where each pair of groups differs. */
public final class GroupDifferences {
    private final Comparison<?> comparison;
    private final double level;
    private final String folder;
    private final Result result;
    private final List<Json> pairs = new ArrayList<>();
    private boolean anyFinding;

    public GroupDifferences(Comparison<?> comparison, double level, String folder, Result result) {
        this.comparison = comparison;
        this.level = level;
        this.folder = folder;
        this.result = result;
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

    /** Adds the bands to the result, and returns the report with them. */
    public Report add(Map<List<Integer>, Bands> all, Report plain) {
        Report report = plain;
        for (Map.Entry<List<Integer>, Bands> pair : all.entrySet()) {
            String first = comparison.groups().get(pair.getKey().get(0));
            String second = comparison.groups().get(pair.getKey().get(1));
            add(
                    first,
                    second,
                    pair.getValue(),
                    folder + "/difference-" + (pair.getKey().get(0) + 1) + "-"
                            + (pair.getKey().get(1) + 1));
            report = report.withBands(first, second, pair.getValue());
        }
        result.json().put("differences", pairs);
        if (anyFinding && !Verdict.rejects(comparison.overallPValue(), level)) {
            result.text()
                    .paragraph(
                            "The overall test finds no difference, so take what stands out here as a lead, not a finding.");
        }
        return report;
    }

    private void add(String first, String second, Bands bands, String stem) {

        BandTable table = BandTable.of(bands, level, "difference").withRates(comparison.qValues(first, second));
        Json json = table.putInto(new Json().put("first", first).put("second", second));
        pairs.add(json);
        anyFinding |= table.hasFinding();
        result.file(stem + ".csv", table::write);
        table.show(comparison.pooled().layout(), false, "differ (" + first + " minus " + second + ")", result.text());
        anyFinding |= comparison
                .effect(first, second)
                .map(effect ->
                        new LocationTables(effect, level, result.text(), result).add(comparison.settings(), stem, json))
                .orElse(false);
    }
}
