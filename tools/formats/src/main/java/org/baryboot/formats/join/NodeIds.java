package org.baryboot.formats.join;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.text.Numbers;

/** Nodes, which an atlas names by their labels, or numbers from 0 or 1. */
public final class NodeIds extends Named {
    private static final Pattern BACKGROUND = Pattern.compile("(?i)background|unknown|none|\\?+|medial.?wall");

    /** What whole numbers among the labels may be, besides an atlas's codes. */
    public enum Numbering {
        /** Nothing else: no node was left out. */
        CODES,
        /** The places, from 1, that matrices' nodes had before some were left out. */
        PLACES,
        /** Such places, or the numbers of edge lists, which may count from 0. */
        UNKNOWN
    }

    private final int size;
    private final List<String> labels;
    private final Numbering numbering;
    private final int values;
    private final boolean numbered;

    /**
     * Takes nodes with a label for each, or with none.
     *
     * @param values the column that is wanted
     */
    public NodeIds(int size, List<String> labels, Numbering numbering, int values) {
        this.size = size;
        this.labels = labels;
        this.numbering = numbering;
        this.values = values;
        numbered = labels.stream().allMatch(label -> label.matches("#?\\d+"));
    }

    @Override
    List<Clue> clues(Grid table, int column) {
        List<String> cells = table.column(column);
        if (column == values && numbered) {
            return List.of();
        }
        List<String> plain = cells.stream()
                .map(cell -> Numbers.isNumber(cell) && !IdText.isWhole(cell) ? "" : IdText.plain(cell))
                .toList();
        Map<String, List<Integer>> rows = Clue.rowsByValue(plain);
        Clue byLabel = byLabel(column, cells, rows);
        if (!numbered && new Key(byLabel).found > 0) {
            return List.of(byLabel);
        }
        if (!labels.isEmpty() && numbered) {
            if (keepsPlacesFromZero(table, rows)) {
                List<String> lower = labels.stream()
                        .map(label -> Integer.toString(Integer.parseInt(label) - 1))
                        .toList();
                return List.of(new Clue(column, "label", Clue.Weight.SPELLED, Clue.lookUp(lower, rows)));
            }
            if (new Key(byLabel).isComplete() && !LabelText.arePositions(labels)) {
                return List.of(byLabel);
            }
        }
        List<Clue> byPlace = column == values ? List.of() : byPlace(table, column, plain, rows);
        if (labels.isEmpty() || !numbered || byPlace.stream().anyMatch(clue -> new Key(clue).isComplete())) {
            return byPlace;
        }
        if (!LabelText.arePositions(labels)) {
            return List.of(byLabel);
        }
        return cells.size() == size ? byPlace : List.of(new Clue(column, "label", Clue.Weight.NUMBER, byLabel.rows()));
    }

    /** The exact spelling comes first, since two labels may differ in nothing but case. */
    private Clue byLabel(int column, List<String> cells, Map<String, List<Integer>> byPlainText) {
        List<String> plain = labels.stream().map(IdText::plain).toList();
        Map<String, List<Integer>> twins = Clue.rowsByValue(plain);
        List<List<Integer>> exact = Clue.lookUp(labels, Clue.rowsByValue(cells));
        List<List<Integer>> loose = Clue.lookUp(plain, byPlainText);
        List<List<Integer>> rows = IntStream.range(0, size)
                .mapToObj(node -> labels.isEmpty()
                        ? List.<Integer>of()
                        : exact.get(node).isEmpty()
                                        && twins.getOrDefault(plain.get(node), List.of())
                                                        .size()
                                                == 1
                                ? loose.get(node)
                                : exact.get(node))
                .toList();
        return new Clue(column, "label", Clue.Weight.SPELLED, rows);
    }

    private List<Clue> byPlace(Grid table, int column, List<String> cells, Map<String, List<Integer>> rows) {
        boolean background = cells.size() == size + 1
                && rows.containsKey("0")
                && isAlone(table, rows.get("0").get(0));
        if (cells.size() != size && !background) {
            return List.of();
        }
        Clue best = Stream.of(1, background ? 1 : 0)
                .map(from -> IntStream.range(from, from + size)
                        .mapToObj(Integer::toString)
                        .toList())
                .map(places -> new Clue(column, "place", Clue.Weight.NUMBER, Clue.lookUp(places, rows)))
                .max(Comparator.comparingInt(clue -> new Key(clue).found))
                .orElseThrow();
        // Codes that rise with gaps, as FreeSurfer's do, say nothing against the order of the rows.
        return new Key(best).isComplete() || !rises(cells) ? List.of(best) : List.of();
    }

    private static boolean rises(List<String> cells) {
        return cells.stream().allMatch(LabelText::isInteger)
                && IntStream.range(1, cells.size())
                        .allMatch(k -> Integer.parseInt(cells.get(k - 1)) < Integer.parseInt(cells.get(k)));
    }

    /** Whether the labels are places from 1 in a table that counts from 0, where equal numbers are different nodes. */
    private boolean keepsPlacesFromZero(Grid table, Map<String, List<Integer>> rows) {
        int count = table.rows().size();
        if (numbering == Numbering.CODES
                || count <= size
                || !rows.containsKey("0")
                || rows.containsKey(Integer.toString(count))
                || 2
                                * IntStream.range(0, count)
                                        .filter(k -> rows.containsKey(Integer.toString(k)))
                                        .count()
                        <= count
                || !labels.stream()
                        .allMatch(label ->
                                LabelText.isInteger(label) && !label.equals("0") && Integer.parseInt(label) <= count)) {
            return false;
        }
        int zero = rows.get("0").get(0);
        if (table.indices().mapToObj(table.rows().get(zero)::cell).anyMatch(BACKGROUND.asMatchPredicate())
                || Numbers.isMissingText(table.rows().get(zero).cell(values))) {
            return false;
        }
        if (labels.contains(Integer.toString(count)) || (numbering == Numbering.PLACES && !isAlone(table, zero))) {
            return true;
        }
        throw table.rows()
                .get(zero)
                .problem("has the number 0, which may be a background or the first node, and nodes were left out.")
                .withRemedies(
                        new Remedy.Action("remove that line if the other numbers are the nodes' labels"),
                        new Remedy.Action("count from 1"));
    }

    /** A background belongs to no network that has nodes. */
    private boolean isAlone(Grid table, int row) {
        List<String> all = table.column(values);
        return Collections.frequency(all, all.get(row)) == 1;
    }

    @Override
    int size() {
        return size;
    }

    @Override
    String name(int node) {
        return "node " + (labels.isEmpty() ? Integer.toString(node + 1) : labels.get(node));
    }

    @Override
    IntStream wanted() {
        return IntStream.range(0, size);
    }

    @Override
    int owners() {
        return size;
    }

    @Override
    boolean haveNames() {
        return !numbered;
    }

    @Override
    boolean areCounted() {
        return true;
    }

    @Override
    Remedy toNameIds(List<String> choices) {
        return new Remedy.Action("remove any column that only seems to name the nodes");
    }

    @Override
    Remedy toTakeOrder() {
        return new Remedy.Action("add a column that numbers the nodes in their order");
    }
}
