package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.join.NodeIds;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.MissingCodes;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The network of each node: a list in the nodes' order, or a table in which a column may name the nodes. */
public final class NodeTable {
    private static final Pattern NETWORK_COLUMN =
            Pattern.compile("(?i).*(network|system|module|communit|macrostructure).*");

    /** As in 7Networks_LH_Vis_1. */
    private static final Pattern SCHAEFER = Pattern.compile("\\d+[Nn]etworks_[LR]H_([^_]+)(_.+)?");

    private final Settings settings;
    private final MatrixLayout nodes;
    private final boolean bothHemispheres;
    private final int listed;

    public NodeTable(MatrixLayout nodes, Settings settings) {
        this.settings = settings;
        this.bothHemispheres = settings.get(ReadSetting.BOTH_HEMISPHERES);
        if (bothHemispheres && nodes.size() % 2 != 0) {
            throw new InvalidInputException(
                    "There are " + nodes.size() + " nodes, which make no two equal hemispheres; list them all.");
        }
        this.nodes = nodes;
        listed = bothHemispheres ? nodes.size() / 2 : nodes.size();
    }

    /** Reads the network of each node. */
    public ReadResult<List<String>> read(Path path, @Nullable String column) throws IOException {
        SideFile file = new SideFile(path, settings);
        List<String> networks = checked(
                inOrder(file.isText() ? fromText(file.text(false), column, file.notes) : file.array()), file.notes);
        return file.result(() -> networks, new Roster(0, new int[0], List.of(), List.of()));
    }

    private List<String> fromText(TextFile file, @Nullable String column, Notes notes) throws IOException {
        SideText text = new SideText(file);
        List<Line> lines = text.lines;
        if (lines.size() == 1) {
            return lines.get(0).cells(0, lines.get(0).used());
        }
        if (file.width == 1 || text.isPhrases()) {
            List<String> all = lines.stream()
                    .map(line -> file.width == 1 ? line.cell(0) : line.text())
                    .toList();
            boolean headed = !Numbers.isNumber(all.get(0))
                    && all.lastIndexOf(all.get(0)) == 0
                    && (all.size() == listed + 1
                            || NETWORK_COLUMN.matcher(all.get(0)).matches());
            if (headed) {
                notes.add("Took " + Words.quoted(all.get(0)) + " in the first line as a header.");
            }
            return all.subList(headed ? 1 : 0, all.size());
        }
        return fromTable(text, column, notes);
    }

    private List<String> fromTable(SideText text, @Nullable String column, Notes notes) {
        Line top = text.top();
        boolean headed = !top.hasNumber()
                && (text.lines.size() != listed
                        || column != null
                        || top.cells(0, top.used()).stream()
                                .anyMatch(cell -> NETWORK_COLUMN.matcher(cell).matches() && !isSchaefer(cell)));
        Grid table = text.grid(headed);
        table.rows().forEach(row -> text.requireNoSurplus(row, table));
        int chosen = column == null ? chosen(table) : table.indexOf(column);
        NodeIds.Numbering numbering = NodeRows.numbering(nodes.isGraph(), settings);
        return NodeRows.read(
                table, chosen, "networks", listed, bothHemispheres ? List.of() : nodes.labels(), numbering, notes);
    }

    private static boolean isSchaefer(String name) {
        return SCHAEFER.matcher(name).matches();
    }

    static String networkIn(String cell) {
        return isSchaefer(cell) ? SCHAEFER.matcher(cell).replaceFirst("$1") : LabelText.of(cell);
    }

    static boolean isMissing(String cell, MissingCodes codes) {
        return cell.isBlank() || codes.isMissing(cell, false) || cell.matches("(?i)n/?a|nan");
    }

    /** Returns the columns whose headers say that they hold networks, or else those with Schaefer's names. */
    static List<Integer> evidentColumns(Grid table) {
        List<Integer> named =
                columns(table, j -> NETWORK_COLUMN.matcher(table.names().get(j)).matches());
        return named.isEmpty()
                ? columns(
                        table,
                        j -> 2
                                        * table.column(j).stream()
                                                .filter(NodeTable::isSchaefer)
                                                .count()
                                > table.rows().size())
                : named;
    }

    private static List<Integer> columns(Grid table, IntPredicate rule) {
        return table.indices().filter(rule).boxed().toList();
    }

    private static int chosen(Grid table) {
        List<String> names = table.names();
        List<Integer> evident = evidentColumns(table);
        List<Integer> candidates = evident.isEmpty()
                ? columns(
                        table,
                        j -> Set.copyOf(table.column(j)).size() < table.rows().size())
                : evident;
        if (candidates.size() != 1) {
            throw new InvalidInputException("Several columns could hold the networks: "
                            + Words.some(
                                    candidates.isEmpty()
                                            ? names
                                            : candidates.stream()
                                                    .map(names::get)
                                                    .toList(),
                                    12)
                            + ".")
                    .withRemedies(ReadSetting.NETWORK_COLUMN.to("to name one", "NAME"));
        }
        return candidates.get(0);
    }

    private List<String> inOrder(List<String> networks) {
        if (networks.size() == listed) {
            return bothHemispheres
                    ? Stream.concat(networks.stream(), networks.stream()).toList()
                    : networks;
        }
        Remedy each = new Remedy.Action("give one for each, in their order or beside their labels");
        InvalidInputException complaint =
                new InvalidInputException("There are " + Words.count(networks.size(), "network label") + " for "
                        + (bothHemispheres ? "each half of " : "") + Words.count(nodes.size(), "node") + ".");
        throw 2 * networks.size() == nodes.size()
                ? complaint.withRemedies(
                        each, ReadSetting.BOTH_HEMISPHERES.to("if the second half of the nodes mirrors the first"))
                : complaint.withRemedies(each);
    }

    private List<String> checked(List<String> networks, Notes notes) {
        for (int node = 0; node < networks.size(); node++) {
            if (isMissing(networks.get(node), new MissingCodes(settings))) {
                throw new InvalidInputException("The network of node " + nodes.label(node)
                        + " is missing; fill it in, with a name such as 'other' if it is in none.");
            }
        }
        List<String> names = networks.stream().map(NodeTable::networkIn).toList();
        networks.stream()
                .filter(NodeTable::isSchaefer)
                .findFirst()
                .ifPresent(name -> notes.add("Took the networks from within the names of the parcels, as "
                        + names.get(networks.indexOf(name)) + " from " + name + "."));
        LabelText.noteLookalikes(new LinkedHashSet<>(names), "networks", notes);
        return names;
    }
}
