package org.baryboot.formats.array;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;

/**
 * The names of nodes that a file keeps beside its matrices.
 *
 * <p>The list is called names, labels, roi_names, channels or the like, and has a distinct text for each node. Columns
 * of CONN's Z that are only in names2 are left out, with a note.
 *
 * @param targets CONN's names of the columns, which may go on beyond those of the rows; else empty
 */
record NodeLists(String variable, List<String> names, List<String> targets) {
    static final NodeLists NONE = new NodeLists("", List.of(), List.of());

    private static final Pattern LIST = Pattern.compile(
            "(?i)(.*\\.)?((roi|region|node|parcel|channel|ch)_?)?(names?|labels?)|(.*\\.)?(rois|regions|nodes|parcels|channels)");

    /** Returns the first list with a telling name. */
    static NodeLists among(List<Variable> variables) throws IOException {
        for (String family : variables.stream()
                .map(Variable::family)
                .distinct()
                .filter(LIST.asMatchPredicate())
                .toList()) {
            List<String> names = texts(variables, family);
            if (names.size() > 1) {
                return new NodeLists(family, names, texts(variables, family + "2"));
            }
        }
        return NONE;
    }

    private static List<String> texts(List<Variable> variables, String family) throws IOException {
        List<String> texts = new ArrayList<>();
        for (Variable variable : variables) {
            if (variable.family().equals(family)) {
                variable.texts()
                        .run()
                        .forEach(text -> text.lines()
                                .map(String::trim)
                                .filter(line -> !line.isEmpty())
                                .map(LabelText::of)
                                .forEach(texts::add));
            }
        }
        return texts;
    }

    /** Returns the rows of a matrix of characters that is stored column by column. */
    static List<String> rowsOf(double[] codes, int rows) {
        return IntStream.range(0, rows)
                .mapToObj(row -> {
                    StringBuilder text = new StringBuilder();
                    for (int at = row; at < codes.length; at += rows) {
                        text.append((char) codes[at]);
                    }
                    return text.toString();
                })
                .toList();
    }

    /** Returns whether an array has a row for each name, and a column for each target. */
    boolean isSourcesByTargets(int[] shape) {
        return shape.length >= 2
                && shape[0] == names.size()
                && shape[1] == targets.size()
                && targets.containsAll(names);
    }

    /** Returns such an array with the columns of its rows' names, and any other as it is. */
    NumericArray squared(NumericArray array, Notes notes) {
        if (!isSourcesByTargets(array.shape)
                || targets.equals(names)
                || array.shape.length > 3
                || array.imaginary != null) {
            return array;
        }
        int size = names.size();
        int count = array.shape.length == 3 ? array.shape[2] : 1;
        int[] columns = LabelText.positions(names, targets);
        double[] values = new double[size * size * count];
        Arrays.setAll(
                values,
                at -> array.real[
                        at % size * array.stride(0)
                                + columns[at / size % size] * array.stride(1)
                                + (count == 1 ? 0 : at / size / size * array.stride(2))]);
        notes.add("Kept the columns of " + variable + "2 that are rows too, and left out "
                + Words.count(targets.size() - size, "further target") + ".");
        return new NumericArray(
                count == 1 ? new int[] {size, size} : new int[] {size, size, count},
                true,
                values,
                null,
                array.precision);
    }
}
