package org.baryboot.cli.input;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.table.MissingCodes;

/** The columns that a model leaves out, among which its checks look for subjects and sites. */
final class SpareColumns {
    private static final Pattern FRACTION = Pattern.compile("[+-]?\\d*[.,]\\d*[1-9]\\d*([eE].*)?");

    private SpareColumns() {}

    /** Adds, as text, the labels in the table that was joined last and in the observations' names. */
    static Table beside(Table used, LoadedData loaded, MissingCodes codes) {
        if (loaded.input().value() instanceof Table) {
            return used;
        }
        Map<String, List<String>> spare = new LinkedHashMap<>(loaded.latestCells());
        spare.remove("line");
        for (String part : loaded.input().nameParts()) {
            spare.putIfAbsent(part, loaded.namePart(part));
        }
        Table all = used;
        for (Map.Entry<String, List<String>> column : spare.entrySet()) {
            if (!column.getKey().isBlank()
                    && !used.columns().contains(column.getKey())
                    && areLabels(column.getValue(), codes)) {
                all = all.withText(column.getKey(), column.getValue());
            }
        }
        return all;
    }

    /** Measurements and columns with gaps name no subjects or sites. */
    private static boolean areLabels(List<String> cells, MissingCodes codes) {
        return !cells.isEmpty() && cells.stream().noneMatch(FRACTION.asMatchPredicate()) && !codes.hasGap(cells);
    }
}
