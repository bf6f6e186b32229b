package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.bytes;
import static org.baryboot.formats.Fixtures.matrix;
import static org.baryboot.formats.Fixtures.write;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Delimiter;
import org.baryboot.formats.ReadOptions.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Random data in random dialects come back exactly, or get a question whose answer makes them do so. */
class DialectsTest {
    private static final int TRIES = Integer.getInteger("baryboot.dialect.tries", 500);
    private static final List<String> NAME_PARTS = List.of("Fp", "left V", "a,b", "x;y", "Größe", "roi_", "it's", "L-");

    @TempDir
    Path folder;

    private record Dialect(
            Delimiter delimiter,
            Decimal decimal,
            boolean header,
            boolean rowNames,
            String corner,
            String title,
            String lineEnd,
            String encoding) {
        static Dialect drawn(Random random) {
            Delimiter delimiter = oneOf(random, Delimiter.values());
            return new Dialect(
                    delimiter,
                    oneOf(random, Decimal.POINT, Decimal.POINT, Decimal.COMMA),
                    random.nextBoolean(),
                    random.nextBoolean(),
                    oneOf(random, "", "region"),
                    oneOf(random, "", "", "Exported data\n", "Study 12, second visit\n\n", "# a remark\n"),
                    oneOf(random, "\n", "\r\n", "\r"),
                    oneOf(random, "UTF-8", "UTF-16", "windows-1252"));
        }

        byte[] write(List<String> columns, List<String> rows, double[][] values) {
            StringBuilder text = new StringBuilder(title);
            if (header) {
                text.append(line(Stream.concat(Stream.of(corner).filter(cell -> rowNames), columns.stream())));
            }
            for (int i = 0; i < values.length; i++) {
                text.append(line(Stream.concat(
                        Stream.of(rows.get(i)).filter(cell -> rowNames),
                        Arrays.stream(values[i]).mapToObj(this::number))));
            }
            return text.toString().replace("\n", lineEnd).getBytes(Charset.forName(encoding));
        }

        private String number(double value) {
            return Double.toString(value).replaceFirst("\\.0$", "").replace('.', decimal == Decimal.COMMA ? ',' : '.');
        }

        private String line(Stream<String> cells) {
            String separator = switch (delimiter) {
                case COMMA -> ",";
                case SEMICOLON -> ";";
                case TAB -> "\t";
                case SPACE -> " ";
                case PIPE -> "|";
            };
            return cells.map(cell -> cell.contains(separator)
                                    || (delimiter != Delimiter.TAB && cell.matches(".[,;]\\D.*"))
                                    || (cell.isEmpty() && delimiter == Delimiter.SPACE)
                            ? '"' + cell + '"'
                            : cell)
                    .collect(Collectors.joining(separator, "", "\n"));
        }

        ReadOptions stated() {
            return DEFAULTS.withDelimiter(delimiter).withDecimal(decimal).withHeader(header ? Header.YES : Header.NO);
        }
    }

    @Test
    void matricesComeBackExactly() {
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(31L * seed * seed);
            int size = random.nextInt(2, 9);
            double[][] values = values(random, size, size);
            for (int i = 0; i < size; i++) {
                values[i][i] = Math.abs(values[i][i]) + 1;
                for (int j = 0; j < i; j++) {
                    values[i][j] = values[j][i];
                }
            }
            List<String> names = names(random, size);
            Dialect dialect = Dialect.drawn(random);
            Path file = write(folder.resolve("m.csv"), dialect.write(names, names, values));
            HermitianMatrix read = answered(file, dialect, options -> matrix(file, options));
            assertThat(read.real()).as("%s", shown(file, dialect)).isDeepEqualTo(values);
            if (dialect.header || dialect.rowNames) {
                assertThat(read.labels()).as("%s", shown(file, dialect)).isEqualTo(names);
            }
        }
    }

    @Test
    void tablesComeBackExactly() {
        for (int seed = 0; seed < TRIES; seed++) {
            Random random = new Random(31L * seed * seed);
            double[][] values = values(random, random.nextInt(3, 30), random.nextInt(1, 6));
            Dialect dialect = Dialect.drawn(random);
            Path file = write(
                    folder.resolve("t.csv"),
                    dialect.write(names(random, values[0].length), names(random, values.length), values));
            Table table = answered(
                    file,
                    dialect,
                    options -> Inputs.table(file, List.of(), options).value());
            assertThat(table.columns().stream()
                            .filter(table::isNumeric)
                            .map(table::numbers)
                            .toArray(double[][]::new))
                    .as("%s", shown(file, dialect))
                    .isDeepEqualTo(IntStream.range(0, values[0].length)
                            .mapToObj(j -> Arrays.stream(values)
                                    .mapToDouble(row -> row[j])
                                    .toArray())
                            .toArray(double[][]::new));
        }
    }

    private static <T> T answered(Path file, Dialect dialect, Function<ReadOptions, T> reading) {
        try {
            return reading.apply(DEFAULTS);
        } catch (InvalidInputException question) {
            assertThat(question)
                    .as("%s", shown(file, dialect))
                    .hasMessageFindingMatch("with(Delimiter|Decimal|Header)");
            try {
                return reading.apply(dialect.stated());
            } catch (InvalidInputException refusal) {
                throw new AssertionError(shown(file, dialect), refusal);
            }
        }
    }

    private static String shown(Path file, Dialect dialect) {
        return new String(bytes(file), Charset.forName(dialect.encoding)).replace(dialect.lineEnd, "\n");
    }

    /** Integers, one or three decimals, or all digits. */
    private static double[][] values(Random random, int rows, int columns) {
        double steps = oneOf(random, 1.0, 10.0, 1000.0, 1e20);
        return Stream.generate(() -> random.doubles(columns, -3, 20)
                        .map(value -> Math.rint(value * steps) / steps + 0.0)
                        .toArray())
                .limit(rows)
                .toArray(double[][]::new);
    }

    private static List<String> names(Random random, int count) {
        String part = NAME_PARTS.get(random.nextInt(NAME_PARTS.size()));
        return IntStream.range(0, count).mapToObj(k -> part + (2 * k + 1)).toList();
    }

    @SafeVarargs
    private static <T> T oneOf(Random random, T... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
