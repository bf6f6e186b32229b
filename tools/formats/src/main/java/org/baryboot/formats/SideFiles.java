package org.baryboot.formats;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.baryboot.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Reads the weights and labels that go with the data. */
final class SideFiles {
    private final Path path;
    private final Roster roster;
    private final Settings settings;
    private final Notes notes = new Notes();
    private final String sha256;
    private final FileType type;

    SideFiles(Path path, Input<?> data, Settings settings) throws IOException {
        this.path = path;
        this.roster = data.roster;
        this.settings = settings.forSideFile();
        this.sha256 = Disk.sha256(path);
        this.type = FileType.of(path);
        if (type != FileType.TEXT && type != FileType.NPY) {
            throw new InvalidInputException(
                    "Weights and labels are read from text or .npy files; save it as one of those.");
        }
    }

    Input<List<String>> labels(@Nullable String column) throws IOException {
        List<String> labels = new ArrayList<>();
        if (type == FileType.NPY) {
            Arrays.stream(vector()).forEach(code -> labels.add(Words.number(code)));
        } else {
            new SideTable(text(), roster, notes).cells(column, false).forEach(cell -> labels.add(cell.text()));
        }
        for (int k = 0; k < labels.size(); k++) {
            if (Numbers.isMissingText(labels.get(k))) {
                throw new InvalidInputException("The label of " + roster.name(roster.kept[k])
                        + " is missing; fill it in, or leave that observation out.");
            }
        }
        List<String> result = labels.stream().map(Labels::of).toList();
        return input(() -> result);
    }

    Input<double[]> weights() throws IOException {
        double[] weights = type == FileType.NPY ? vector() : textWeights();
        requireWeights(weights);
        return input(weights::clone);
    }

    private double[] textWeights() throws IOException {
        TextFile text = text();
        if (text.head.size() > 1
                && !text.head.get(0).cell(0).isEmpty()
                && !Numbers.isText(text.head.get(0).cell(1))) {
            text.requireCommaIsDelimiter(text.head.get(0).hasText() ? 1 : 0);
        }
        Numbers numbers = text.numbers();
        double[] weights = new SideTable(text, roster, notes)
                .cells(null, true).stream()
                        .mapToDouble(cell -> {
                            double weight = numbers.parse(cell.text());
                            if (Double.isNaN(weight) && !Numbers.isMissing(cell.text())) {
                                throw new InvalidInputException(
                                        "Line " + cell.line() + " has " + Numbers.complaint(cell.text()) + ".");
                            }
                            return weight;
                        })
                        .toArray();
        numbers.noteGrouping(notes);
        return weights;
    }

    Input<double[][]> replicateWeights() throws IOException {
        double[][] rows = (type == FileType.NPY ? NpyReader.read(path) : textRows()).rows();
        int[] positions = roster.positionsAmong(rows[0].length, "weights in each row (one row is one replicate)");
        for (int m = 0; m < rows.length; m++) {
            rows[m] = pick(rows[m], positions);
            try {
                requireWeights(rows[m]);
            } catch (InvalidInputException complaint) {
                throw complaint.at("Replicate " + (m + 1));
            }
        }
        return input(() -> Arrays.stream(rows).map(double[]::clone).toArray(double[][]::new));
    }

    private NumericArray textRows() throws IOException {
        TextFile text = text();
        return new NumberBlock(text, Margins.ofRows(text, settings), notes).toArray(false);
    }

    private TextFile text() throws IOException {
        return new TextFile(path, settings, notes, false);
    }

    private double[] vector() throws IOException {
        NumericArray array = NpyReader.read(path);
        if (array.imaginary != null
                || Arrays.stream(array.shape).filter(length -> length > 1).count() > 1) {
            throw new InvalidInputException(
                    "One real number for each observation is needed, not a " + Words.shape(array.shape) + " array.");
        }
        return pick(array.real, roster.positionsAmong(array.real.length, "values"));
    }

    private static double[] pick(double[] values, int[] positions) {
        return Arrays.stream(positions).mapToDouble(k -> values[k]).toArray();
    }

    private void requireWeights(double[] weights) {
        for (int k = 0; k < weights.length; k++) {
            if (!Double.isFinite(weights[k]) || weights[k] < 0) {
                throw new InvalidInputException("The weight of " + roster.name(roster.kept[k]) + " is "
                        + (Double.isNaN(weights[k]) ? "missing or NaN" : Words.number(weights[k]))
                        + "; weights must be finite and not negative.");
            }
        }
    }

    private <T> Input<T> input(Supplier<T> value) {
        Notes named = new Notes();
        named.addAll(InputFile.nameOf(path), notes);
        return new Input<>(value, named, Map.of(path.toString(), sha256), roster);
    }
}
