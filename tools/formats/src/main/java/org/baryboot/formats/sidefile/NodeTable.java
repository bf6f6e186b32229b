package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.table.TableHeader;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.Separator;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The network of each node: a list in the nodes' order, or a table in which a column may name the nodes. */
public final class NodeTable {
    private static final Pattern NETWORK_COLUMN =
            Pattern.compile("(?i).*(network|system|module|communit|macrostructure).*");

    private final MatrixLayout nodes;
    private final boolean bothHemispheres;
    private final int listed;

    public NodeTable(MatrixLayout nodes, boolean bothHemispheres) {
        if (bothHemispheres && nodes.size() % 2 != 0) {
            throw new InvalidInputException(
                    "There are " + nodes.size() + " nodes, which make no two equal hemispheres; list them all.");
        }
        this.nodes = nodes;
        this.bothHemispheres = bothHemispheres;
        listed = bothHemispheres ? nodes.size() / 2 : nodes.size();
    }

    List<String> read(TextFile file, @Nullable String column, Notes notes) throws IOException {
        List<Line> lines = new ArrayList<>();
        file.forEach(0, lines::add);
        if (lines.size() == 1) {
            return inOrder(lines.get(0).cells(0, lines.get(0).used()));
        }
        // Names such as "default mode" recur, which the rows of a table do not.
        if (file.width == 1
                || (file.separator == Separator.SPACE
                        && lines.stream().map(Line::text).distinct().count() < lines.size())) {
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
            return inOrder(all.subList(headed ? 1 : 0, all.size()));
        }
        return fromTable(file, lines, column, notes);
    }

    private List<String> fromTable(TextFile file, List<Line> lines, @Nullable String column, Notes notes) {
        Line top = file.hasShortHeader() ? lines.get(0).withCorner() : lines.get(0);
        boolean headed = !top.hasNumber()
                && (lines.size() != listed
                        || column != null
                        || top.cells(0, top.used()).stream().anyMatch(NETWORK_COLUMN.asMatchPredicate()));
        List<Line> rows = lines.subList(headed ? 1 : 0, lines.size());
        List<String> names = headed
                ? top.labels(0, file.width)
                : IntStream.rangeClosed(1, file.width).mapToObj(k -> "x" + k).toList();
        for (Line row : rows) {
            if (row.used() > top.size()) {
                throw row.problem("has more cells than the first; quote the cells that contain the delimiter.");
            }
        }
        List<List<String>> columns = IntStream.range(0, file.width)
                .mapToObj(
                        j -> rows.stream().map(row -> LabelText.of(row.cell(j))).toList())
                .toList();
        int chosen = chosen(names, columns, column);
        List<String> networks = columns.get(chosen);
        String source = "Took the networks from the column " + Words.quoted(names.get(chosen));
        for (List<String> ids : bothHemispheres ? List.<List<String>>of() : identities(rows.size())) {
            for (int j = 0; j < columns.size(); j++) {
                List<String> cells = columns.get(j);
                if (j != chosen && !names.get(j).isEmpty() && identifies(cells, ids)) {
                    notes.add(source + ", and matched the nodes by " + Words.quoted(names.get(j)) + ".");
                    return ids.stream()
                            .map(id -> networks.get(cells.indexOf(id)))
                            .toList();
                }
            }
        }
        notes.add(source + ", in the order of the nodes.");
        return inOrder(networks);
    }

    /** Returns the ways in which a column may name the nodes: by their labels, or if it has just them, by number. */
    private List<List<String>> identities(int rows) {
        List<List<String>> ways = new ArrayList<>();
        if (!nodes.labels().isEmpty()) {
            ways.add(nodes.labels());
        }
        if (rows == nodes.size()) {
            IntStream.of(0, 1)
                    .forEach(from -> ways.add(IntStream.range(from, from + rows)
                            .mapToObj(Integer::toString)
                            .toList()));
        }
        return ways;
    }

    /** A column that has most of the nodes' names must have each once. Numbers may be counted from elsewhere. */
    private static boolean identifies(List<String> cells, List<String> ids) {
        List<String> wrong =
                ids.stream().filter(id -> Collections.frequency(cells, id) != 1).toList();
        if (!wrong.isEmpty() && 2 * wrong.size() < ids.size() && !ids.stream().allMatch(LabelText::isInteger)) {
            throw new InvalidInputException("The table names most nodes, but has no row, or several, for "
                    + Words.some(wrong) + "; give each node one row.");
        }
        return wrong.isEmpty();
    }

    private static int chosen(List<String> names, List<List<String>> columns, @Nullable String column) {
        if (column != null) {
            if (!names.contains(column)) {
                throw TableHeader.noColumn(column, names);
            }
            return names.indexOf(column);
        }
        List<Integer> recurring = IntStream.range(0, names.size())
                .boxed()
                .filter(j -> Set.copyOf(columns.get(j)).size() < columns.get(j).size())
                .toList();
        List<Integer> named = IntStream.range(0, names.size())
                .boxed()
                .filter(j -> NETWORK_COLUMN.matcher(names.get(j)).matches())
                .toList();
        List<Integer> candidates = named.isEmpty() ? recurring : named;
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

    List<String> inOrder(List<String> networks) {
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

    List<String> checked(List<String> networks, Notes notes) {
        for (int node = 0; node < networks.size(); node++) {
            if (networks.get(node).isBlank() || networks.get(node).matches("(?i)n/?a|nan")) {
                throw new InvalidInputException("The network of node " + nodes.label(node)
                        + " is missing; fill it in, with a name such as 'other' if it is in none.");
            }
        }
        List<String> names = networks.stream().map(LabelText::of).toList();
        LabelText.noteLookalikes(new LinkedHashSet<>(names), "networks", notes);
        return names;
    }
}
