package org.baryboot.formats.text;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/**
 * One matrix of a file that AFNI's 3dNetCorr wrote. Comments give the number of regions and of matrices. A line of the
 * regions' names may follow, then one of their codes, and then each matrix under a comment with its name.
 */
public record NetccFile(NumericArray array, List<String> regions) {
    private static final Pattern REGIONS =
            Pattern.compile("(?i)#\\s*(\\d{1,9})\\s+#\\s*Number\\s+of\\s+network\\s+ROIs.*");
    private static final Pattern MATRICES = Pattern.compile("(?i)#\\s*(\\d{1,9})\\s+#\\s*Number\\s+of\\s.*matrices.*");
    private static final String CORRELATIONS = "CC";

    public static boolean isIn(TextFile text) {
        return stated(text, REGIONS).isPresent();
    }

    private static Optional<Integer> stated(TextFile text, Pattern count) {
        return text.titleLines.stream()
                .map(line -> count.matcher(LabelText.of(line.text())))
                .filter(Matcher::matches)
                .map(found -> Integer.valueOf(found.group(1)))
                .findFirst();
    }

    /** Reads the matrix of this name, or else the correlations. */
    public static NetccFile read(TextFile text, @Nullable String wanted, Notes notes) throws IOException {
        int size = stated(text, REGIONS).orElseThrow();
        List<Line> labels = new ArrayList<>();
        Map<String, List<Line>> matrices = new LinkedHashMap<>();
        split(text, size, labels, matrices);
        int promised = stated(text, MATRICES).orElse(1);
        if (labels.isEmpty() || matrices.size() < promised || matrices.isEmpty()) {
            throw cutOff("It has " + matrices.size() + " of the " + Words.count(promised, "matrix", "matrices")
                    + " that it announces, each under a line such as \"# CC\".");
        }
        matrices.forEach((name, rows) -> {
            if (rows.size() != size) {
                throw cutOff("Its matrix " + name + " has " + Words.count(rows.size(), "row") + " for "
                        + Words.count(size, "region") + ".");
            }
        });
        String name = wanted != null
                ? wanted
                : matrices.size() == 1 ? matrices.keySet().iterator().next() : CORRELATIONS;
        List<Line> rows = matrices.get(name);
        if (rows == null) {
            throw new InvalidInputException("There is no matrix " + Words.quoted(name) + ", only "
                            + Words.some(matrices.keySet()) + ".")
                    .withRemedies(ReadSetting.VARIABLE.to("to pick one of those", "NAME"));
        }
        if (matrices.size() > 1) {
            notes.add("Read the matrix " + name + ", out of " + Words.some(matrices.keySet()) + ".");
        }
        return new NetccFile(parse(rows, text.numbers()), regions(labels, size, notes));
    }

    private static void split(TextFile text, int size, List<Line> labels, Map<String, List<Line>> matrices)
            throws IOException {
        try (LineReader lines = text.lines()) {
            boolean begun = false;
            String comment = "";
            for (Line line = lines.next(); line != null; line = lines.next()) {
                if (Titles.isComment(line)) {
                    begun = begun || REGIONS.matcher(LabelText.of(line.text())).matches();
                    comment = labels.isEmpty()
                            ? ""
                            : LabelText.of(line.text()).substring(1).strip();
                } else if (begun && line.used() != size) {
                    throw cutOff("Line " + line.number + " has " + Words.count(line.used(), "value") + " for "
                            + Words.count(size, "region") + ".");
                } else if (begun) {
                    (comment.isEmpty() ? labels : matrices.computeIfAbsent(comment, key -> new ArrayList<>()))
                            .add(line);
                }
            }
        }
    }

    private static NumericArray parse(List<Line> rows, Numbers numbers) {
        int size = rows.size();
        int[] shape = {size, size};
        double[] values = new double[SizeLimits.entries(shape, false)];
        for (int k = 0; k < values.length; k++) {
            Line row = rows.get(k / size);
            String cell = row.cell(k % size);
            values[k] = numbers.parse(cell, row.number);
            if (Double.isNaN(values[k]) && !Numbers.isMissing(cell)) {
                throw Numbers.complaint("Line " + row.number + " has, in column " + (k % size + 1) + ",", cell);
            }
        }
        return new NumericArray(shape, false, values, null, numbers.precision());
    }

    private static List<String> regions(List<Line> labels, int size, Notes notes) {
        List<String> names = labels.get(0).labels(0, size);
        List<String> codes = labels.get(labels.size() - 1).labels(0, size);
        // Without a table of labels, the names are the codes again, padded with zeros.
        if (names.stream().allMatch(Numbers::isNumber)) {
            names = codes;
        } else if (Set.copyOf(names).size() < size && labels.size() > 1) {
            notes.add("Named the nodes by their codes, since some names occur twice.");
            names = codes;
        }
        LabelText.requireDistinct(names, "region");
        return names;
    }

    private static InvalidInputException cutOff(String finding) {
        return new InvalidInputException(finding + " The file may be cut off.")
                .withRemedies(new Remedy.Action("copy it again"));
    }
}
