package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.array.NpyText;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.table.CovariateRows;
import org.baryboot.formats.table.TableRead;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** Reads the weights and labels that go with the data. */
public final class SideFiles {
    private final Path path;
    private final Roster roster;
    private final Settings settings;
    private final Notes notes = new Notes();
    private final String sha256;
    private final FileType type;

    public SideFiles(Path path, Roster roster, Settings settings) throws IOException {
        this.path = path;
        this.roster = roster;
        this.settings = settings.forSideFile();
        this.sha256 = Disk.sha256(path);
        this.type = FileType.of(path);
        if (type == FileType.GRAPHML) {
            throw new InvalidInputException(
                    "Weights and labels are read from text, .npy, .npz or .mat files; save it as one of those.");
        }
    }

    public ReadResult<List<String>> labels(@Nullable String column) throws IOException {
        List<String> labels = new ArrayList<>();
        Optional<List<String>> strings = type == FileType.NPY ? NpyText.read(path) : Optional.empty();
        if (strings.isPresent()) {
            Arrays.stream(roster.positionsAmong(strings.get().size(), "values"))
                    .forEach(k -> labels.add(strings.get().get(k)));
            ListOrder.check(() -> labels, roster, notes);
        } else if (type != FileType.TEXT) {
            Arrays.stream(vector()).forEach(code -> labels.add(Words.exact(code)));
        } else {
            new SideTable(text(), roster, settings, notes)
                    .cells(column, false)
                    .forEach(cell -> labels.add(cell.text()));
        }
        for (int k = 0; k < labels.size(); k++) {
            if (Numbers.isMissingText(labels.get(k))) {
                throw new InvalidInputException("The label of " + roster.name(roster.kept[k])
                        + " is missing; fill it in, or leave that observation out.");
            }
        }
        List<String> result = labels.stream().map(LabelText::of).toList();
        LabelText.noteLookalikes(new LinkedHashSet<>(result), "labels", notes);
        return loaded(() -> result);
    }

    /** Reads the columns of some terms. The result's roster lacks the observations that were dropped for a missing one. */
    public ReadResult<Table> covariates(List<String> terms, Settings asked) throws IOException {
        if (type != FileType.TEXT) {
            throw new InvalidInputException(
                    "Covariates are read from a table of text with a header; save them as CSV.");
        }
        TextFile text = new TextFile(path, settings, notes, true);
        SideTable side = new SideTable(text, roster, settings, notes);
        CovariateRows rows = new CovariateRows(side.top(), terms, asked, notes);
        TableRead read = rows.read(side.rows(rows.header(), rows.indices()), text.numbers(), roster);
        return new ReadResult<>(
                read::table, notes.about(Disk.nameOf(path)), Map.of(path.toString(), sha256), read.roster());
    }

    /** Reads the network of each node. */
    public ReadResult<List<String>> networks(@Nullable String column, NodeTable nodes) throws IOException {
        List<String> listed;
        if (type == FileType.TEXT) {
            listed = nodes.read(text(), column, notes);
        } else {
            Optional<List<String>> strings = type == FileType.NPY ? NpyText.read(path) : Optional.empty();
            listed = nodes.inOrder(
                    strings.isPresent()
                            ? strings.get()
                            : Arrays.stream(wholeVector())
                                    .mapToObj(Words::exact)
                                    .toList());
        }
        List<String> networks = nodes.checked(listed, notes);
        return loaded(() -> networks);
    }

    public ReadResult<double[]> weights() throws IOException {
        double[] weights = type != FileType.TEXT ? vector() : textWeights();
        requireWeights(weights);
        return loaded(weights::clone);
    }

    private double[] textWeights() throws IOException {
        TextFile text = text();
        if (text.head.size() > 1
                && !text.head.get(0).cell(0).isEmpty()
                && !Numbers.isText(text.head.get(0).cell(1))) {
            text.requireCommaIsDelimiter(text.head.get(0).hasText() ? 1 : 0);
        }
        Numbers numbers = text.numbers();
        double[] weights = new SideTable(text, roster, settings, notes)
                .cells(null, true).stream()
                        .mapToDouble(cell -> {
                            double weight = numbers.parse(cell.text(), cell.line());
                            if (Double.isNaN(weight) && !Numbers.isMissing(cell.text())) {
                                throw Numbers.complaint("Line " + cell.line() + " has", cell.text());
                            }
                            return weight;
                        })
                        .toArray();
        numbers.noteGrouping(notes);
        return weights;
    }

    public ReadResult<double[][]> replicateWeights() throws IOException {
        double[][] rows =
                (type != FileType.TEXT ? ArrayFiles.only(path, type, settings, notes) : textRows()).rows(true);
        int[] positions = roster.positionsAmong(rows[0].length, "weights in each row (one row is one replicate)");
        for (int m = 0; m < rows.length; m++) {
            rows[m] = pick(rows[m], positions);
            try {
                requireWeights(rows[m]);
            } catch (InvalidInputException complaint) {
                throw complaint.at("Replicate " + (m + 1));
            }
        }
        return loaded(() -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    private NumericArray textRows() throws IOException {
        TextFile text = text();
        return new NumberBlock(text, Margins.ofRows(text, settings, notes), notes).toArray(false);
    }

    private TextFile text() throws IOException {
        return new TextFile(path, settings, notes, false);
    }

    private double[] wholeVector() throws IOException {
        NumericArray array = ArrayFiles.only(path, type, settings, notes);
        if (array.imaginary != null
                || Arrays.stream(array.shape).filter(length -> length > 1).count() > 1) {
            throw new InvalidInputException(
                    "One real number for each observation is needed, not a " + Words.shape(array.shape) + " array.");
        }
        return array.real;
    }

    private double[] vector() throws IOException {
        double[] all = wholeVector();
        double[] values = pick(all, roster.positionsAmong(all.length, "values"));
        ListOrder.check(() -> Arrays.stream(values).mapToObj(Words::exact).toList(), roster, notes);
        return values;
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(k -> values[k]).toArray();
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

    private <T> ReadResult<T> loaded(Supplier<T> value) {
        return new ReadResult<>(value, notes.about(Disk.nameOf(path)), Map.of(path.toString(), sha256), roster);
    }
}
