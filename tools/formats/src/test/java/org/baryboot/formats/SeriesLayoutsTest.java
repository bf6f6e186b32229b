package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.formats.Fixtures.DEFAULTS;
import static org.baryboot.formats.Fixtures.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.formats.ReadOptions.TimeAxis;
import org.baryboot.formats.remedy.ReadSetting;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Seeded studies are saved either way round, with any labels for nodes and time. Each gives Commons Math's correlations,
 * at once or after a question about the axis. Only a lone series may be misread, and then with a warning.
 */
class SeriesLayoutsTest {
    private static final int STUDIES = Integer.getInteger("baryboot.layouts.studies", 80);

    private static final List<IntFunction<String>> NODE_LABELS = List.of(
            j -> "" + j,
            j -> (j + 1) + ".0",
            j -> ("00" + (j + 1)).replaceFirst(".*(...)", "$1"),
            j -> "" + (2001 + j + j / 2 * 98),
            j -> (9000 - 37 * j) + ".0",
            j -> "ROI_" + (j + 1),
            j -> "area" + (char) ('a' + j % 26) + (char) ('a' + j / 26));

    private static final List<IntFunction<String>> TIME_LABELS =
            List.of(t -> "" + t, t -> "" + (t + 1) * 72 / 100.0, t -> "vol" + (t + 1));

    private enum Outcome {
        READ,
        ASKED,
        WARNED
    }

    @TempDir
    Path folder;

    @Test
    void realSeriesAreReadInAnyLayout() throws IOException {
        List<double[][]> people = new ArrayList<>();
        for (Path file : Fixtures.list(PublicData.path("abide/series"))) {
            people.add(Files.readAllLines(file).stream()
                    .skip(1)
                    .map(line -> Arrays.stream(line.split("\t", -1))
                            .mapToDouble(Double::parseDouble)
                            .toArray())
                    .toArray(double[][]::new));
        }
        List<Integer> measured = IntStream.range(0, people.get(0)[0].length)
                .filter(j -> people.stream().allMatch(series -> series[0][j] != 0))
                .boxed()
                .toList();

        assertAllLayoutsAreRead(random -> {
            Collections.shuffle(people, random);
            int size = random.nextInt(5, 70);
            int from = random.nextInt(measured.size() - size);
            int step = random.nextInt(1, 3);
            int length = random.nextInt(20, 88);
            return people.stream()
                    .limit(random.nextInt(1, 9))
                    .map(series -> table(length, size, (t, j) -> series[step * t][measured.get(from + j)]))
                    .toList();
        });
    }

    @Test
    void syntheticSeriesAreReadInAnyLayout() {
        assertAllLayoutsAreRead(random -> {
            int size = random.nextInt(5, 50);
            int length = random.nextInt(20, 80);
            double memory = random.nextBoolean() ? 0 : random.nextDouble(0.95);
            double[][] loadings = table(size, 3, (j, factor) -> random.nextGaussian());
            return Stream.generate(() -> autoregressive(length, loadings, memory, random))
                    .limit(random.nextInt(1, 9))
                    .toList();
        });
    }

    private static double[][] autoregressive(int length, double[][] loadings, double memory, Random random) {
        double[][] factors = table(length, 3, (t, factor) -> random.nextGaussian());
        double[][] series = table(
                length,
                loadings.length,
                (t, j) -> random.nextGaussian()
                        + IntStream.range(0, 3)
                                .mapToDouble(k -> loadings[j][k] * factors[t][k])
                                .sum());
        for (int t = 1; t < length; t++) {
            for (int j = 0; j < loadings.length; j++) {
                series[t][j] += memory * series[t - 1][j];
            }
        }
        return series;
    }

    private void assertAllLayoutsAreRead(Function<Random, List<double[][]>> source) {
        List<Outcome> ofSeveral = new ArrayList<>();
        List<Outcome> ofOne = new ArrayList<>();
        Random seeds = new Random(22);
        for (int number = 0; number < STUDIES; number++) {
            Random random = new Random(seeds.nextLong());
            List<double[][]> study = source.apply(random);
            (study.size() > 1 ? ofSeveral : ofOne).add(check(study, folder.resolve("study" + number), random));
        }

        assertThat(ofSeveral).doesNotContain(Outcome.WARNED);
        assertThat(Collections.frequency(ofSeveral, Outcome.READ)).isGreaterThan(ofSeveral.size() * 9 / 10);
        assertThat(ofOne).contains(Outcome.READ);
    }

    private static Outcome check(List<double[][]> study, Path files, Random random) {
        boolean timeInRows = random.nextBoolean();
        save(study, files, timeInRows, random);
        Outcome outcome = Outcome.READ;
        Input<Sample<HermitianMatrix>> input;
        ReadOptions answer = DEFAULTS.withTimeAxis(timeInRows ? TimeAxis.ROWS : TimeAxis.COLUMNS);
        try {
            input = Inputs.series(List.of(files), DEFAULTS);
            if (input.warnings().toString().contains("withTimeAxis")) {
                boolean right = input.timePoints()[0] == study.get(0).length;
                outcome = right ? Outcome.READ : Outcome.WARNED;
                input = right ? input : Inputs.series(List.of(files), answer);
            }
        } catch (InvalidInputException question) {
            assertThat(question.remedies())
                    .as(question.getMessage())
                    .isNotEmpty()
                    .allMatch(ReadSetting.TIME_AXIS::isChangedBy);
            outcome = Outcome.ASKED;
            input = Inputs.series(List.of(files), answer);
        }
        for (int k = 0; k < study.size(); k++) {
            double[] expected =
                    new PearsonsCorrelation(study.get(k)).getCorrelationMatrix().getRow(0);
            assertThat(input.value().get(k).real()[0])
                    .as("%s: %s", files.getFileName(), input.notes())
                    .containsExactly(expected, within(1e-9));
        }
        return outcome;
    }

    private static void save(List<double[][]> study, Path files, boolean timeInRows, Random random) {
        int size = study.get(0)[0].length;
        double[] levels =
                random.nextInt(3) == 0 ? random.doubles(size, 5000, 15_000).toArray() : new double[size];
        IntFunction<String> node = NODE_LABELS.get(random.nextInt(NODE_LABELS.size()));
        IntFunction<String> time = TIME_LABELS.get(random.nextInt(TIME_LABELS.size()));
        int nodeMargin = random.nextInt(2);
        int timeMargin = random.nextInt(3) == 0 ? 1 : 0;
        String corner = random.nextBoolean() ? "" : timeInRows ? "time" : "region";
        String delimiter = random.nextBoolean() ? "," : "\t";
        for (int k = 0; k < study.size(); k++) {
            double[][] series = study.get(k);
            String[][] cells = new String[series.length + nodeMargin][size + timeMargin];
            for (int t = -nodeMargin; t < series.length; t++) {
                for (int j = -timeMargin; j < size; j++) {
                    String label = t < 0 ? (j < 0 ? corner : node.apply(j)) : time.apply(t);
                    cells[t + nodeMargin][j + timeMargin] = t < 0 || j < 0 ? label : "" + (series[t][j] + levels[j]);
                }
            }
            Stream<Stream<String>> lines = timeInRows
                    ? Arrays.stream(cells).map(Arrays::stream)
                    : IntStream.range(0, cells[0].length)
                            .mapToObj(j -> Arrays.stream(cells).map(row -> row[j]));
            write(
                    files.resolve("sub-" + k + ".txt"),
                    lines.map(line -> line.collect(Collectors.joining(delimiter, "", "\n")))
                            .collect(Collectors.joining()));
        }
    }

    private interface Entries {
        double at(int row, int column);
    }

    private static double[][] table(int rows, int columns, Entries entries) {
        return IntStream.range(0, rows)
                .mapToObj(i -> IntStream.range(0, columns)
                        .mapToDouble(j -> entries.at(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }
}
