package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.NodeIds;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/**
 * Reads the place of each node, and its name and network if the atlas has them beyond doubt.
 *
 * <p>The columns may be in any case and order, and called as MNI_x, x.mni or X (mm); two such sets are refused.
 * Without a header there must be just three columns of numbers. A column whose text differs in every row names the
 * nodes, and one of networks groups the figures without being tested.
 */
public final class NodeCoordinates {
    public static final String NAME = "name";

    private static final List<String> AXES = List.of("x", "y", "z");
    /** BrainNet Viewer's x, y, z, colour and size, which a label follows. */
    private static final List<Integer> BRAINNET_NUMBERS = List.of(0, 1, 2, 3, 4);

    private final int size;
    private final List<String> labels;
    private final NodeIds.Numbering numbering;
    private final Settings settings;

    /** Takes nodes with a label for each, or with none. */
    public NodeCoordinates(int size, List<String> labels, boolean areOfGraph, Settings settings) {
        this.size = size;
        this.labels = labels;
        this.numbering = NodeRows.numbering(areOfGraph, settings);
        this.settings = settings;
    }

    /** Returns the columns x, y and z, and perhaps name and network, with a row for each node. */
    public ReadResult<Table> read(Path path) throws IOException {
        return read(path, false);
    }

    /** The same for naming the nodes, of which the note then speaks in place of the coordinates. */
    public ReadResult<Table> readForNames(Path path) throws IOException {
        return read(path, true);
    }

    private ReadResult<Table> read(Path path, boolean forNames) throws IOException {
        SideFile file = new SideFile(path, settings);
        boolean brainNet = Disk.nameOf(path).toLowerCase(Locale.ROOT).endsWith(".node");
        Table atlas = file.isText()
                ? fromText(file.text(!brainNet), brainNet, forNames, file.notes)
                : fromArray(file.numericArray().rows(true));
        return file.result(() -> atlas, new Roster(0, new int[0], List.of(), List.of()));
    }

    private Table fromArray(double[][] rows) {
        if (rows.length != size
                || rows[0].length != AXES.size()
                || !Arrays.stream(rows).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
            throw new InvalidInputException("The array is " + Words.shape(rows.length, rows[0].length) + "; give "
                    + Words.shape(size, AXES.size()) + " finite numbers, the x, y and z of each node.");
        }
        Table atlas = Table.empty();
        for (String axis : AXES) {
            atlas = atlas.withNumbers(
                    axis,
                    Arrays.stream(rows)
                            .mapToDouble(row -> row[AXES.indexOf(axis)])
                            .toArray());
        }
        return atlas;
    }

    private Table fromText(TextFile file, boolean brainNet, boolean forNames, Notes notes) throws IOException {
        SideText text = new SideText(file);
        boolean headed = !text.top().hasNumber();
        Grid table = text.grid(headed);
        table.rows().forEach(row -> text.requireNoSurplus(row, table));
        boolean isBrainNet = brainNet && !headed && text.width >= BRAINNET_NUMBERS.size();
        List<Integer> axes = headed
                ? AxisColumns.named(table)
                : isBrainNet ? BRAINNET_NUMBERS.subList(0, AXES.size()) : AxisColumns.unnamed(table);
        Optional<Integer> names = NodeLabels.distinctNames(table);
        List<Integer> networks = NodeTable.evidentColumns(table);
        Set<Integer> quantities = Set.copyOf(isBrainNet ? BRAINNET_NUMBERS : axes);
        Set<Integer> inUse = new HashSet<>(quantities);
        // Names that fit no node are a reason to refuse, also where they hold the networks.
        networks.stream().filter(column -> !names.equals(Optional.of(column))).forEach(inUse::add);
        Function<Integer, String> title = column -> headed ? table.title(column) : Integer.toString(column + 1);
        String source = forNames && names.isPresent()
                ? "Took the names of the nodes from the column " + title.apply(names.get())
                : "Took x, y and z from the columns "
                        + Words.list(axes.stream().map(title).toList(), "and");
        NodeIds nodes = new NodeIds(size, labels, numbering, names.orElse(axes.get(0)));
        int[] rows = NodeRows.rows(table, nodes, inUse, quantities, source, size, labels, notes);
        if (rows.length != size) {
            throw new InvalidInputException("There are " + Words.count(rows.length, "row") + " of coordinates for "
                    + Words.count(size, "node") + ". Give one for each, in their order or beside their labels.");
        }
        Numbers numbers = file.numbers();
        Table atlas = Table.empty();
        for (int k = 0; k < AXES.size(); k++) {
            int column = axes.get(k);
            String axis = AXES.get(k);
            atlas = atlas.withNumbers(
                    axis,
                    IntStream.of(rows)
                            .mapToDouble(row -> coordinate(table.rows().get(row), column, axis, numbers))
                            .toArray());
        }
        numbers.noteGrouping(notes);
        if (names.isPresent()) {
            atlas = atlas.withText(NAME, cells(table, names.get(), rows));
        }
        if (networks.size() > 1 && !forNames) {
            notes.add("Took no networks along with the coordinates, since several columns could hold them: "
                    + Words.some(networks.stream().map(table::title).toList()) + ".");
        }
        return networks.size() == 1 ? atlas.withText("network", networks(cells(table, networks.get(0), rows))) : atlas;
    }

    private static List<String> cells(Grid table, int column, int[] rows) {
        return IntStream.of(rows).mapToObj(table.column(column)::get).toList();
    }

    /** These networks only order a figure, so a node may be in none. */
    private List<String> networks(List<String> cells) {
        MissingCodes codes = new MissingCodes(settings);
        return cells.stream()
                .map(cell -> NodeTable.isMissing(cell, codes) ? "no network" : NodeTable.networkIn(cell))
                .toList();
    }

    private static double coordinate(Line line, int column, String axis, Numbers numbers) {
        String cell = line.cell(column);
        if (Numbers.isMissing(cell)) {
            throw line.problem("has no " + axis + "; fill it in.");
        }
        double value = numbers.parse(cell, line.number);
        if (!Double.isFinite(value)) {
            throw Numbers.complaint("Line " + line.number + " has for " + axis, cell);
        }
        return value;
    }
}
