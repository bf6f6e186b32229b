package org.baryboot.formats.sidefile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.Join;
import org.baryboot.formats.join.NodeIds;
import org.baryboot.formats.remedy.ReadSetting;

/** Joins the rows of an atlas to the nodes. */
final class NodeRows {
    private NodeRows() {}

    /**
     * Returns the cell of each node; or all cells as they stand, if nothing in the table says whose they are.
     *
     * @param what the cells, such as "networks"
     */
    static List<String> read(
            Grid table,
            int column,
            String what,
            int size,
            List<String> labels,
            NodeIds.Numbering numbering,
            Notes notes) {
        List<String> cells = table.column(column);
        String source = "Took the " + what + " from the column " + table.title(column);
        NodeIds nodes = new NodeIds(size, labels, numbering, column);
        return IntStream.of(rows(table, nodes, Set.of(column), Set.of(), source, size, labels, notes))
                .mapToObj(cells::get)
                .toList();
    }

    static NodeIds.Numbering numbering(boolean ofGraph, Settings settings) {
        return !settings.get(ReadSetting.COMMON_NODES)
                ? NodeIds.Numbering.CODES
                : ofGraph ? NodeIds.Numbering.UNKNOWN : NodeIds.Numbering.PLACES;
    }

    /**
     * Returns the row of each node; or all rows, if nothing in the table says whose they are.
     *
     * @param source the opening of the note, which says what was taken from which columns
     */
    static int[] rows(
            Grid table,
            NodeIds nodes,
            Set<Integer> inUse,
            Set<Integer> quantities,
            String source,
            int size,
            List<String> labels,
            Notes notes) {
        Optional<Join> found = Join.find(table, nodes, inUse, quantities);
        if (found.isEmpty()) {
            notes.add(source + ", in the order of the nodes.");
            return IntStream.range(0, table.rows().size()).toArray();
        }
        Join join = found.get();
        int[] rows = IntStream.range(0, size)
                .map(node -> join.row(node)
                        .orElseThrow(() -> new InvalidInputException(join.flaw(node))
                                .withRemedies(new Remedy.Action("give each node one row"))))
                .toArray();
        IntFunction<String> pair = node ->
                "node " + (labels.isEmpty() ? node + 1 : labels.get(node)) + " has " + join.idAndLine(rows[node]);
        notes.add(
                source + ", and matched the nodes by " + join.columns() + ": " + SideTable.firstFew(size, pair) + ".");
        return rows;
    }
}
