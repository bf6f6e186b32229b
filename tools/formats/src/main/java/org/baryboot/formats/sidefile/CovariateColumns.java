package org.baryboot.formats.sidefile;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.Column;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.formats.table.TableRead;
import org.baryboot.formats.text.Numbers;

/** Turns the cells that were joined to observations into a table of their covariates. */
final class CovariateColumns {
    private static final Pattern NAME_OF_LABELS = Pattern.compile(
            "(?i)(.*[^a-z])?(site|scanner|cent(re|er)|group|cohort|batch|id|code|race|ethnicity|diagnosis|dx|subject|family)([^a-z].*)?");

    /** Whole numbers from 0 or 1 up look like codes if this share of them occurs. */
    private static final double DENSE = 0.8;

    private CovariateColumns() {}

    static TableRead read(List<SideColumn> sources, Roster all, Numbers numbers, Settings settings, Notes notes) {
        Roster roster = new Exclusions(settings, notes).withCovariates(all, sources, numbers);
        List<Column> columns = sources.stream()
                .map(source -> filled(source, roster, numbers, settings))
                .toList();
        numbers.noteGrouping(notes);
        Table table = Column.toTable(columns, roster.kept.length, notes);
        for (String column : table.columns()) {
            if (table.isNumeric(column)) {
                warnOfCodes(column, table.numbers(column), notes);
            }
        }
        return new TableRead(table, roster);
    }

    private static Column filled(SideColumn source, Roster roster, Numbers numbers, Settings settings) {
        List<String> cells = source.cells(roster);
        boolean text =
                source.ofNames() || settings.get(ReadSetting.TEXT_COLUMNS).contains(source.name());
        Column column = new Column(source.name(), cells, text, cells.size(), new MissingCodes(settings));
        for (int k = 0; k < cells.size(); k++) {
            int row = k;
            source.at(roster.kept[k], () -> column.put(row, cells.get(row), numbers));
        }
        return column;
    }

    private static void warnOfCodes(String column, double[] values, Notes notes) {
        double[] codes = Arrays.stream(values).distinct().sorted().toArray();
        if (codes.length < 3 || Arrays.stream(codes).anyMatch(code -> code != Math.rint(code))) {
            return;
        }
        double last = codes[codes.length - 1];
        boolean counted = (codes[0] == 0 || codes[0] == 1)
                && codes.length >= DENSE * (last - codes[0] + 1)
                && 2 * codes.length <= values.length;
        if (counted || NAME_OF_LABELS.matcher(column).matches()) {
            notes.warn(
                    "The column " + Words.quoted(column) + " has only " + codes.length + " whole numbers, from "
                            + Words.exact(codes[0]) + " to " + Words.exact(last)
                            + ", and was taken as a quantity with one slope.",
                    ReadSetting.TEXT_COLUMNS.to("if they are labels", column));
        }
    }
}
