package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Text;
import org.baryboot.estimation.Interval;
import org.baryboot.formats.Outputs;

/** Numbers for each entry of an estimate, in columns, for the screen and for CSV. */
public final class EntryColumns {
    static final String P_VALUE = "p";
    static final String Q_VALUE = "q";

    private final List<String> names;
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    public EntryColumns(List<String> names, double[] estimates) {
        this(names, "estimate", estimates);
    }

    public EntryColumns(List<String> names, String heading, double[] values) {
        this.names = names;
        columns.put(heading, values);
    }

    EntryColumns add(String heading, double[] values) {
        columns.put(heading, values);
        return this;
    }

    EntryColumns add(List<Interval> intervals) {
        return add("lower", intervals.stream().mapToDouble(Interval::lower).toArray())
                .add("upper", intervals.stream().mapToDouble(Interval::upper).toArray());
    }

    /** Returns intervals as pairs of limits, for JSON. */
    static List<double[]> limits(List<Interval> intervals) {
        return intervals.stream()
                .map(interval -> new double[] {interval.lower(), interval.upper()})
                .toList();
    }

    public void show(Text text, int most) {
        show(text, IntStream.range(0, Math.min(most, names.size())).boxed().toList());
        if (names.size() > most) {
            text.paragraph("These are the first " + most + " of " + Words.count(names.size(), "entry", "entries")
                    + "; --out and --json give them all.");
        }
    }

    public void show(Text text, List<Integer> entries) {
        text.table(
                header(""),
                entries.stream()
                        .map(j -> Stream.concat(
                                        Stream.of(names.get(j)),
                                        columns.entrySet().stream()
                                                .map(column -> cell(column.getKey(), column.getValue()[j])))
                                .toList())
                        .toList());
    }

    public void write(Path file) {
        Outputs.csv(
                file,
                header("name"),
                IntStream.range(0, names.size())
                        .mapToObj(j -> Stream.<Object>concat(
                                        Stream.of(names.get(j)),
                                        columns.values().stream().map(values -> values[j]))
                                .toList())
                        .toList());
    }

    /** Writes the numbers alone, with a row for each entry. */
    void writeArray(Path file) {
        Outputs.npy(
                file,
                IntStream.range(0, names.size())
                        .mapToObj(j -> columns.values().stream()
                                .mapToDouble(values -> values[j])
                                .toArray())
                        .toArray(double[][]::new));
    }

    List<String> headings() {
        return List.copyOf(columns.keySet());
    }

    private static String cell(String heading, double value) {
        return heading.equals(P_VALUE) || heading.equals(Q_VALUE) ? Words.chance(value) : Words.fixed(value);
    }

    private List<String> header(String corner) {
        return Stream.concat(Stream.of(corner), columns.keySet().stream()).toList();
    }
}
