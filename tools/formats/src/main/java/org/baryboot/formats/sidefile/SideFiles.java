package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.join.Grid;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads the weights and labels that go with the data. */
public final class SideFiles {
    private final SideFile file;
    private final Settings settings;
    private Roster roster;
    private Function<Roster, Map<String, List<String>>> joined = kept -> Map.of();

    public SideFiles(Path path, Roster roster, Settings settings) throws IOException {
        this.file = new SideFile(path, settings);
        this.roster = roster;
        this.settings = settings;
    }

    public Joined<List<String>> labels(@Nullable String column) throws IOException {
        SideColumn source = file.isText()
                ? fromText(new SideText(file.text(false)), column, "label")
                : listed(SideColumn.inOrder("label", file.array(), roster));
        roster = new Exclusions(settings, file.notes).withLabels(roster, source);
        List<String> labels = source.cells(roster).stream().map(LabelText::of).toList();
        LabelText.noteLookalikes(new LinkedHashSet<>(labels), "labels", file.notes);
        return loaded(() -> labels);
    }

    public Joined<double[]> weights() throws IOException {
        TextFile text = file.isText() ? file.text(false) : null;
        if (text != null
                && text.head.size() > 1
                && !text.head.get(0).cell(0).isEmpty()
                && !Numbers.isText(text.head.get(0).cell(1))) {
            text.requireCommaIsDelimiter(text.head.get(0).hasText() ? 1 : 0);
        }
        Numbers numbers = text == null ? new Numbers('.', true) : text.numbers();
        SideColumn source = text == null
                ? listed(SideColumn.inOrder("weight", file.array(), roster))
                : file.withDecimalPoints(fromText(new SideText(text), null, "weight"), roster);
        roster = new Exclusions(settings, file.notes).withWeights(roster, source, numbers);
        double[] weights = Arrays.stream(roster.kept)
                .mapToDouble(position -> {
                    String cell = source.cell().apply(position);
                    double weight = source.at(position, () -> numbers.parse(cell));
                    if (Double.isNaN(weight)) {
                        throw Numbers.complaint(source.place().apply(position) + " has", cell);
                    }
                    return weight;
                })
                .toArray();
        numbers.noteGrouping(file.notes);
        requireWeights(weights);
        return loaded(weights::clone);
    }

    /** Returns the values of a list, or of the named column of a table or the only one that can be meant. */
    private SideColumn fromText(SideText text, @Nullable String column, String what) {
        if (text.width == 1) {
            return listed(SideList.downLines(what, text.lines, line -> line.cell(0), column, roster, file.notes));
        }
        if (column == null && text.lines.size() == 1) {
            return listed(SideList.inOneLine(what, text.lines.get(0), roster));
        }
        boolean weights = what.equals("weight");
        if (column == null
                && !weights
                && text.isPhrases()
                && settings.get(ReadSetting.ID_COLUMNS).isEmpty()) {
            return listed(SideList.downLines(what, text.lines, Line::text, null, roster, file.notes));
        }
        SideTable table = new SideTable(text, Stream.ofNullable(column).toList(), roster, settings, file.notes);
        Grid grid = table.grid;
        List<Integer> known = column == null ? candidates(grid, List.of(), weights) : List.of(grid.indexOf(column));
        Set<Integer> inUse = known.size() == 1 ? Set.copyOf(known) : Set.of();
        List<Integer> ids = table.identify(inUse, weights ? inUse : Set.of());
        SideColumn source =
                table.column(known.size() == 1 ? known.get(0) : only(grid, candidates(grid, ids, weights), weights));
        roster = table.attach();
        if (table.isInOrder()) {
            ListOrder.check(() -> source.cells(roster), roster, file.notes);
        }
        joined = table::cells;
        return source;
    }

    private static List<Integer> candidates(Grid grid, List<Integer> ids, boolean weights) {
        List<Integer> others = grid.indices()
                .filter(k -> !ids.contains(k) && !grid.names().get(k).isEmpty())
                .boxed()
                .toList();
        return weights && others.size() > 1
                ? others.stream()
                        .filter(k -> grid.names().get(k).matches("(?i)weights?|w"))
                        .toList()
                : others;
    }

    private static int only(Grid grid, List<Integer> candidates, boolean weights) {
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (weights) {
            throw new InvalidInputException(
                    "Several columns could hold the weights; call the right one \"weight\", or give one number on each line.");
        }
        throw new InvalidInputException("Several columns could hold the labels: "
                        + Words.some(
                                candidates.isEmpty()
                                        ? grid.names()
                                        : candidates.stream()
                                                .map(grid.names()::get)
                                                .toList())
                        + ".")
                .withRemedies(
                        ReadSetting.LABEL_COLUMN.to("to name one", "NAME"),
                        new Remedy.Action("write one label on each line"));
    }

    private SideColumn listed(SideColumn list) {
        ListOrder.check(() -> list.cells(roster), roster, file.notes);
        if (!roster.sources.isEmpty() && !roster.origins.isEmpty()) {
            file.notes.add("Took the list in the order of the input: "
                    + SideTable.pairs(
                            roster, position -> Words.quoted(list.cell().apply(position))) + ".");
            joined = kept -> Map.of(list.name(), list.cells(kept));
        }
        return list;
    }

    public Joined<double[][]> replicateWeights() throws IOException {
        double[][] rows;
        if (file.isText()) {
            TextFile text = file.text(false);
            rows = new NumberBlock(text, Margins.ofRows(text, settings.forSideFile(), file.notes), file.notes)
                    .toArray(false)
                    .rows(true);
        } else {
            rows = file.numericArray().rows(true);
        }
        int[] positions = roster.positionsAmong(rows[0].length, "weights in each row (one row is one replicate)");
        for (int m = 0; m < rows.length; m++) {
            double[] all = rows[m];
            rows[m] = Arrays.stream(positions).mapToDouble(k -> all[k]).toArray();
            try {
                requireWeights(rows[m]);
            } catch (InvalidInputException complaint) {
                throw complaint.at("Replicate " + (m + 1));
            }
        }
        return loaded(() -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    private void requireWeights(double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            if (!Double.isFinite(weights[k]) || weights[k] < 0) {
                throw new InvalidInputException("The weight of " + roster.name(roster.kept[k]) + " is "
                        + (Double.isNaN(weights[k]) ? "missing or NaN" : Words.exact(weights[k]))
                        + "; weights must be finite and not negative.");
            }
        }
    }

    private <T> Joined<T> loaded(Supplier<T> value) {
        return new Joined<>(file.result(value, roster), () -> joined.apply(roster));
    }
}
