package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.Column;
import org.baryboot.formats.table.Condition;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.formats.table.TableHeader;
import org.baryboot.formats.table.TableRead;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/** Reads named columns for the observations: from a table and, where it lacks them, from the parts of their names. */
public final class CovariateFile {
    private final SideFile file;
    private final Settings settings;

    public CovariateFile(Path path, Settings settings) throws IOException {
        this.file = new SideFile(path, settings);
        this.settings = settings;
    }

    /** Returns the names in the header, and x1, x2 and so on if the first line has only numbers; none for an array. */
    public List<String> columns() throws IOException {
        if (!file.isText()) {
            return List.of();
        }
        Line top = new SideText(file.text(true)).top();
        return top.hasText() ? top.labels(0, top.used()) : TableHeader.numbered(top.used());
    }

    /** Reads the columns of some terms. The result's roster lacks the observations that were dropped. */
    public Joined<Table> covariates(List<String> terms, Roster all) throws IOException {
        TextFile text = text();
        SideText lines = new SideText(text);
        List<String> used = columnsOf(terms, lines.top().labels(0, lines.top().used()));
        SideTable table = new SideTable(lines, used, all, settings, file.notes);
        settings.get(ReadSetting.TEXT_COLUMNS).stream()
                .filter(name -> !isPartOfNames(name, table, all))
                .forEach(table.grid::indexOf);
        Roster roster = attach(table, used, all);
        List<SideColumn> columns =
                used.stream().map(name -> column(name, table, roster)).toList();
        if (table.isInOrder() && !columns.isEmpty()) {
            ListOrder.check(() -> columns.get(0).cells(roster), roster, file.notes);
        }
        TableRead read = CovariateColumns.read(columns, roster, text.numbers(), settings, file.notes);
        return new Joined<>(file.result(read::table, read.roster()), () -> table.cells(read.roster()));
    }

    /** Keeps the observations that have a row, and whose row satisfies each condition. */
    public Joined<List<String>> where(List<String> conditions, Roster all) throws IOException {
        TextFile text = text();
        List<Condition> parsed = conditions.stream().map(Condition::parse).toList();
        List<String> used = parsed.stream().map(Condition::column).distinct().toList();
        SideTable table = new SideTable(new SideText(text), used, all, settings, file.notes);
        Roster roster = attach(table, used, all);
        Numbers numbers = text.numbers();
        for (Condition condition : parsed) {
            roster = new Exclusions(settings, file.notes)
                    .where(roster, condition, column(condition.column(), table, roster), numbers);
        }
        Roster kept = roster;
        return new Joined<>(file.result(kept::keptNames, kept), () -> table.cells(kept));
    }

    public static Joined<Table> fromNames(List<String> terms, Roster all, Settings settings) {
        Notes notes = new Notes();
        List<SideColumn> columns = columnsOf(terms, List.of()).stream()
                .map(name -> partOfNames(name, all))
                .toList();
        TableRead read = CovariateColumns.read(columns, all, new Numbers('.', true), settings, notes);
        columns.forEach(column -> notes.add("Took " + column.name() + " from the names: "
                + SideTable.pairs(
                        read.roster(), position -> Words.quoted(column.cell().apply(position))) + "."));
        return new Joined<>(
                new ReadResult<>(read::table, notes, Map.of(), read.roster()),
                () -> columns.stream()
                        .collect(Collectors.toMap(
                                SideColumn::name,
                                column -> column.cells(read.roster()),
                                (one, same) -> one,
                                LinkedHashMap::new)));
    }

    public static Joined<List<String>> whereNames(List<String> conditions, Roster all, Settings settings) {
        Notes notes = new Notes();
        Roster roster = all;
        for (String text : conditions) {
            Condition condition = Condition.parse(text);
            roster = new Exclusions(settings, notes)
                    .where(roster, condition, partOfNames(condition.column(), all), new Numbers('.', true));
        }
        return new Joined<>(new ReadResult<>(roster::keptNames, notes, Map.of(), roster), Map::of);
    }

    private static SideColumn partOfNames(String name, Roster roster) {
        Set<String> parts = roster.nameParts().keySet();
        if (!parts.contains(name)) {
            throw new InvalidInputException(
                    "No table has a column " + Words.quoted(name) + ", and the names of the observations hold "
                            + (parts.isEmpty() ? "nothing" : "only " + Words.some(parts)) + ".");
        }
        return SideColumn.fromNames(name, roster);
    }

    private TextFile text() throws IOException {
        if (!file.isText()) {
            throw new InvalidInputException(
                    "Covariates are read from a table of text with a header; save them as CSV.");
        }
        return file.text(true);
    }

    private static List<String> columnsOf(List<String> terms, List<String> header) {
        return terms.stream()
                .flatMap(term -> Covariates.columnsOf(term, header).stream())
                .distinct()
                .toList();
    }

    private Roster attach(SideTable table, List<String> used, Roster all) {
        Grid grid = table.grid;
        Set<Integer> inUse = used.stream()
                .filter(name -> !isPartOfNames(name, table, all))
                .map(grid::indexOf)
                .collect(Collectors.toSet());
        // A rank may well have the numbers that are in the names.
        Set<Integer> quantities = inUse.stream()
                .filter(index -> !settings.get(ReadSetting.TEXT_COLUMNS)
                                .contains(grid.names().get(index))
                        && Column.areNumbers(grid.column(index), new MissingCodes(settings)))
                .collect(Collectors.toSet());
        table.identify(inUse, quantities);
        Roster roster = table.attach();
        TableHeader header = new TableHeader(true, false, grid.names());
        Arrays.stream(roster.kept).mapToObj(table::line).forEach(header::requireAllCells);
        return roster;
    }

    private static boolean isPartOfNames(String name, SideTable table, Roster roster) {
        return !table.grid.has(name) && roster.nameParts().containsKey(name);
    }

    private SideColumn column(String name, SideTable table, Roster roster) {
        if (isPartOfNames(name, table, roster)) {
            return SideColumn.fromNames(name, roster);
        }
        SideColumn column = table.column(table.grid.indexOf(name));
        SideColumn asAsked = new SideColumn(name, column.cell(), column.place(), false);
        return settings.get(ReadSetting.TEXT_COLUMNS).contains(name)
                ? asAsked
                : file.withDecimalPoints(asAsked, roster);
    }
}
