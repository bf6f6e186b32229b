package org.baryboot.formats.array;

import java.io.IOException;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/**
 * A time series as CONN saves it: {@code data} has a cell for each of the {@code names}, among them tissues and confounds.
 *
 * <p>Of CONN's cells it takes those with one column, without tissues and confounds. Only time points with a positive
 * condition weight are kept, and they count equally.
 *
 * @param series a column for each region
 */
record RegionCells(NumericArray series, List<String> names) {
    private static final Pattern NO_REGION =
            Pattern.compile("(?i)gr[ae]y matter|white matter|csf|effect of .*|realignment|scrubbing|q[ac]_.*");

    /** A selection that names an array is left to the reader of arrays; any other picks regions. */
    static boolean areIn(List<Variable> all, NodeLists nodes, @Nullable String wanted) {
        List<Variable> cells = cells(all);
        return nodes.variable().equals("names")
                && cells.size() == nodes.names().size()
                && 2 * cells.stream().filter(RegionCells::isColumn).count() > cells.size()
                && (wanted == null
                        || wanted.equals("data")
                        || nodes.names().stream()
                                .anyMatch(Variable.wildcard(wanted).asMatchPredicate()));
    }

    private static List<Variable> cells(List<Variable> all) {
        return all.stream()
                .filter(variable -> variable.path().matches("data\\{\\d+}"))
                .toList();
    }

    private static boolean isColumn(Variable cell) {
        return cell.shape().size() == 2
                && cell.shape().get(0) > 1
                && cell.shape().get(1) == 1;
    }

    static RegionCells read(List<Variable> all, List<String> names, @Nullable String wanted, Notes notes)
            throws IOException {
        List<Variable> cells = cells(all);
        boolean picked = wanted != null && !wanted.equals("data");
        Predicate<String> isWanted =
                Variable.wildcard(wanted != null && picked ? wanted : "*").asMatchPredicate();
        List<Integer> kept = IntStream.range(0, cells.size())
                .filter(k -> isColumn(cells.get(k))
                        && !NO_REGION.matcher(names.get(k)).matches()
                        && isWanted.test(names.get(k)))
                .boxed()
                .toList();
        List<String> regions = kept.stream().map(names::get).toList();
        if (regions.size() < 2) {
            throw new InvalidInputException("Fewer than two of " + Words.some(names) + " are regions with one series.")
                    .withRemedies(ReadSetting.VARIABLE.to("to pick regions by their names", "'atlas.*'"));
        }
        if (!picked) {
            requireOneAtlas(regions);
        }
        List<String> others =
                names.stream().filter(name -> !regions.contains(name)).toList();
        if (!others.isEmpty()) {
            notes.add("Took " + Words.count(regions.size(), "cell") + " of data as regions, and left out "
                    + Words.some(others) + ".");
        }
        int length = cells.get(kept.get(0)).shape().get(0);
        int[] times = timesOfCondition(all, length, notes);
        int[] shape = {times.length, kept.size()};
        double[] values = new double[SizeLimits.entries(shape, false)];
        for (int j = 0; j < kept.size(); j++) {
            double[] column = cells.get(kept.get(j)).loader().run().real;
            if (column.length != length) {
                throw new InvalidInputException("The region " + regions.get(j) + " has " + column.length
                        + " time points, but " + regions.get(0) + " has " + length + "; save them with one length.");
            }
            for (int t = 0; t < times.length; t++) {
                values[j * times.length + t] = column[times[t]];
            }
        }
        return new RegionCells(new NumericArray(shape, true, values, null, HermitianMatrix.DOUBLE_PRECISION), regions);
    }

    /** CONN names a region by its atlas, a dot and its own name, and by default saves two atlases that overlap. */
    private static void requireOneAtlas(List<String> regions) {
        List<String> atlases = regions.stream()
                .map(name -> name.substring(0, name.indexOf('.') + 1))
                .distinct()
                .toList();
        if (atlases.size() > 1) {
            throw new InvalidInputException("Its regions are not all of one atlas.")
                    .withRemedies(Stream.concat(
                                    atlases.stream()
                                            .filter(atlas -> !atlas.isEmpty())
                                            .map(atlas -> ReadSetting.VARIABLE.to(
                                                    "for "
                                                            + regions.stream()
                                                                    .filter(name -> name.startsWith(atlas))
                                                                    .count(),
                                                    "'" + atlas + "*'")),
                                    Stream.of(ReadSetting.VARIABLE.to("for all " + regions.size(), "'*'")))
                            .toArray(Remedy[]::new));
        }
    }

    /** The file of one condition holds the time points of all; its own are those with a positive weight. */
    private static int[] timesOfCondition(List<Variable> all, int length, Notes notes) throws IOException {
        for (Variable variable : all) {
            if (variable.path().equals("conditionweights{1}")) {
                double[] weights = variable.loader().run().real;
                int[] times = IntStream.range(0, weights.length)
                        .filter(t -> weights[t] > 0)
                        .toArray();
                if (weights.length != length || times.length == 0) {
                    throw new InvalidInputException(
                            "Its conditionweights are positive for " + times.length + " of " + weights.length
                                    + " time points, and its regions have " + length + "; leave the file out.");
                }
                notes.add(
                        "Kept the time points at which the condition has a positive weight, and weighed them equally.");
                return times;
            }
        }
        return IntStream.range(0, length).toArray();
    }
}
