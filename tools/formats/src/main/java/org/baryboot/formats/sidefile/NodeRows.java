package org.baryboot.formats.sidefile;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.Join;
import org.baryboot.formats.join.NodeIds;

/** Joins a column of an atlas to the nodes. */
final class NodeRows {
    private static final int PAIRS_SHOWN = 3;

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
        Optional<Join> found = Join.find(table, new NodeIds(size, labels, numbering, column), Set.of(column), Set.of());
        String source = "Took the " + what + " from the column " + table.title(column);
        if (found.isEmpty()) {
            notes.add(source + ", in the order of the nodes.");
            return cells;
        }
        Join join = found.get();
        int[] rows = IntStream.range(0, size)
                .map(node -> join.row(node)
                        .orElseThrow(() -> new InvalidInputException(join.flaw(node))
                                .withRemedies(new Remedy.Action("give each node one row"))))
                .toArray();
        notes.add(source + ", and matched the nodes by " + join.columns() + ": "
                + IntStream.range(0, Math.min(PAIRS_SHOWN, size))
                        .mapToObj(node -> "node " + (labels.isEmpty() ? Integer.toString(node + 1) : labels.get(node))
                                + " has " + join.idAndLine(rows[node]))
                        .collect(Collectors.joining(", "))
                + (size > PAIRS_SHOWN ? ", and so on." : "."));
        return IntStream.of(rows).mapToObj(cells::get).toList();
    }
}
