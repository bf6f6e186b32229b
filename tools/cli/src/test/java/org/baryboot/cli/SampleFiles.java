package org.baryboot.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.formats.Outputs;

/** Small inputs under the names that the documentation uses. Their second half is the group "patient". */
final class SampleFiles {
    static final int N = 24;
    static final int D = 5;

    private final Random random = new Random(1);
    private final Path folder;

    private SampleFiles(Path folder) {
        this.folder = folder;
    }

    static Path writeTo(Path folder) {
        SampleFiles files = new SampleFiles(folder);
        files.writeMatrices();
        files.writeGraphs();
        files.writeLabels();
        files.writeTable();
        files.writeSeries();
        return folder;
    }

    static void writeStack(Path file, double[][]... matrices) {
        Outputs.npy(file, new int[] {matrices.length, matrices[0].length, matrices[0].length}, flat(matrices));
    }

    static double[][][] covariances() {
        SampleFiles files = new SampleFiles(Path.of(""));
        return IntStream.range(0, N).mapToObj(files::covariance).toArray(double[][][]::new);
    }

    private double[][] covariance(int index) {
        double[][] matrix = new double[D][D];
        for (int t = 0; t < 30; t++) {
            double[] signal = IntStream.range(0, D)
                    .mapToDouble(j -> random.nextGaussian())
                    .toArray();
            signal[1] += index < N / 2 ? 0 : signal[0];
            for (int i = 0; i < D; i++) {
                for (int j = 0; j < D; j++) {
                    matrix[i][j] += signal[i] * signal[j] / 30;
                }
            }
        }
        return matrix;
    }

    private void writeMatrices() {
        double[][][] real = covariances();
        double[][][] imaginary = new double[N][D][D];
        for (int k = 0; k < N; k++) {
            double[][] matrix = real[k];
            write("covariances/" + id(k) + ".csv", lines(D, i -> row(matrix[i])));
            imaginary[k][0][2] = 0.05 * random.nextDouble();
            imaginary[k][2][0] = -imaginary[k][0][2];
        }
        writeStack(folder.resolve("covariances.npy"), real);
        Outputs.npy(folder.resolve("spectra.npy"), new int[] {N, D, D}, flat(real), flat(imaginary));
    }

    private void writeSeries() {
        for (int k = 0; k < N; k++) {
            write(
                    "derivatives/" + id(k) + "/func/" + id(k) + "_task-rest_timeseries.tsv",
                    lines(40, t -> row(random.doubles(D).toArray()).replace(',', '\t')));
        }
    }

    private void writeGraphs() {
        double[][][] graphs = new double[N][D][D];
        for (int k = 0; k < N; k++) {
            StringBuilder edges = new StringBuilder();
            for (int i = 0; i < D; i++) {
                for (int j = i + 1; j < D; j++) {
                    graphs[k][i][j] = 1 + random.nextDouble() + (k >= N / 2 && j == 1 ? 2 : 0);
                    graphs[k][j][i] = graphs[k][i][j];
                    edges.append(i + " " + j + " " + graphs[k][i][j] + "\n");
                }
            }
            write("graphs/" + id(k) + ".edgelist", edges.toString());
        }
        writeStack(folder.resolve("graphs.npy"), graphs);
    }

    private void writeLabels() {
        write("groups.txt", lines(N, SampleFiles::group));
        write("subjects.txt", lines(N, SampleFiles::subject));
        write("weights.txt", lines(N, k -> String.valueOf(1 + k % 3)));
        write(
                "replicate-weights.csv",
                lines(40, m -> row(random.doubles(N, 0, 2).toArray())));
        write(
                "participants.csv",
                "id,group,subject,site\n" + lines(N, k -> String.join(",", id(k), group(k), subject(k), site(k))));
    }

    private void writeTable() {
        write(
                "table.csv",
                "y,x1,x2,treated,count,site,subject,w\n"
                        + lines(N, k -> {
                            double x1 = random.nextGaussian();
                            double x2 = random.nextGaussian();
                            return row(1 + 2 * x1 - x2 + random.nextGaussian(), x1, x2) + "," + k % 2 + ","
                                    + random.nextInt(6) + "," + site(k) + "," + subject(k) + "," + (1 + k % 3);
                        }));
    }

    private static String id(int k) {
        return String.format(Locale.ROOT, "sub-%02d", k + 1);
    }

    private static String group(int k) {
        return k < N / 2 ? "control" : "patient";
    }

    private static String subject(int k) {
        return "s" + (k / 2 + 1);
    }

    private static String site(int k) {
        return k / 2 % 2 == 0 ? "north" : "south";
    }

    private static double[] flat(double[][][] matrices) {
        return Arrays.stream(matrices)
                .flatMap(Arrays::stream)
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    private static String row(double... values) {
        return Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(","));
    }

    private static String lines(int count, IntFunction<String> line) {
        return IntStream.range(0, count).mapToObj(line).collect(Collectors.joining("\n", "", "\n"));
    }

    private void write(String name, String text) {
        Outputs.write(folder.resolve(name), text);
    }
}
