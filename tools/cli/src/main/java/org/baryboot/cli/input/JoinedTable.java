package org.baryboot.cli.input;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.formats.Input;
import org.baryboot.formats.Outputs;

/** Each observation beside the rows that it was given, saved for a person to check. */
public record JoinedTable(List<Source> sources) {
    public static final String FILE = "joined-rows.csv";
    static final JoinedTable EMPTY = new JoinedTable(List.of());

    /** Numbers that a spreadsheet shows as they are written; any other cell stays text. */
    private static final Pattern PLAIN_NUMBER = Pattern.compile("-?(0|[1-9]\\d{0,13})(\\.\\d+)?");

    /** What was read from a file, or from the names. */
    record Source(String name, Input<?> read) {}

    JoinedTable and(String name, Input<?> read) {
        return new JoinedTable(Stream.concat(sources.stream(), Stream.of(new Source(name, read)))
                .toList());
    }

    /** Writes a row for each observation that was read whole, and says whether it is among those used. */
    void write(Path path, Input<?> all, int[] used) {
        Map<List<String>, Map<Integer, String>> columns = new LinkedHashMap<>();
        for (Source source : sources) {
            int[] positions = source.read.kept();
            source.read.joined().forEach((name, cells) -> {
                Map<Integer, String> column =
                        columns.computeIfAbsent(List.of(source.name, name), key -> new HashMap<>());
                for (int k = 0; k < positions.length; k++) {
                    column.put(positions[k], cells.get(k));
                }
            });
        }
        List<String> header = new ArrayList<>(List.of("observation", "used"));
        columns.keySet()
                .forEach(
                        key -> header.add(header.contains(key.get(1)) ? key.get(1) + " in " + key.get(0) : key.get(1)));
        int[] positions = all.kept();
        List<List<Object>> rows = new ArrayList<>();
        for (int k = 0; k < positions.length; k++) {
            int position = positions[k];
            List<Object> row = new ArrayList<>(
                    List.of(all.names().get(k), Arrays.binarySearch(used, position) >= 0 ? "yes" : "no"));
            columns.values().stream()
                    .map(column -> column.getOrDefault(position, ""))
                    .forEach(cell -> row.add(PLAIN_NUMBER.matcher(cell).matches() ? new BigDecimal(cell) : cell));
            rows.add(row);
        }
        Outputs.csv(path, header, rows);
    }
}
