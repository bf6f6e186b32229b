package org.baryboot.formats.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Numbers;

/** Reads an array of rows as a table whose columns are x1, x2 and so on. */
final class ArrayTable {
    private ArrayTable() {}

    static TableRead of(NumericArray array, List<String> wanted, Settings settings, Notes notes) {
        double[][] rows = array.rows(false);
        TableHeader header = new TableHeader(false, false, TableHeader.numbered(rows[0].length));
        int[] columns = header.indicesOf(header.inUse(wanted));
        header.indicesOf(settings.get(ReadSetting.TEXT_COLUMNS));
        CompleteRows complete = new CompleteRows(settings);
        Numbers numbers = new Numbers('.', true);
        for (int i = 0; i < rows.length; i++) {
            double[] row = rows[i];
            String place = "Row " + (i + 1) + ", column ";
            if (!complete.admits(
                    name -> Words.exact(row[header.indicesOf(List.of(name))[0]]),
                    name -> place + Words.quoted(name),
                    numbers)) {
                continue;
            }
            int missing = Arrays.stream(columns)
                    .filter(j -> Double.isNaN(row[j]) || complete.codes.isDeclared(row[j]))
                    .findFirst()
                    .orElse(-1);
            if (missing < 0) {
                complete.keep();
            } else {
                String name = header.names().get(missing);
                complete.drop(name, Words.exact(row[missing]), true, place + Words.quoted(name));
            }
        }
        Roster roster = complete.finish(List.of(), notes);
        List<Table> parts = new ArrayList<>();
        for (int j : columns) {
            String name = header.names().get(j);
            double[] values =
                    Arrays.stream(roster.kept).mapToDouble(i -> rows[i][j]).toArray();
            parts.add(
                    settings.get(ReadSetting.TEXT_COLUMNS).contains(name)
                            ? Table.empty()
                                    .withText(
                                            name,
                                            Arrays.stream(values)
                                                    .mapToObj(Words::exact)
                                                    .toList())
                            : Table.empty().withNumbers(name, values));
        }
        return new TableRead(Table.sideBySide(parts), roster);
    }
}
