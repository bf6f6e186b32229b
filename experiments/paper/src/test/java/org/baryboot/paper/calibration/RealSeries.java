package org.baryboot.paper.calibration;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.internal.math.Vectors;

/** The public ABIDE series, from which any number of new recordings are mixed. */
final class RealSeries {
    /** What a pipeline has done to the series. */
    enum Pipeline {
        PLAIN,
        BAND_PASSED,
        GLOBAL_SIGNAL_REMOVED,
        /** Covariances, with a third of the regions in units a thousand times, and a third a million times smaller. */
        MIXED_UNITS
    }

    static final int LENGTH = 176;
    private static final double SECONDS_PER_POINT = 2;
    private static final String EMPTY_REGION = "3455";

    private final Pipeline pipeline;

    /** By subject, time and region; each subject has the mean variance 1. */
    private final double[][][] subjects;

    RealSeries(Pipeline pipeline, int regions) {
        this.pipeline = pipeline;
        try (Stream<Path> files = Files.list(PublicData.path("abide").resolve("series"))) {
            subjects = files.sorted().map(file -> read(file, regions)).toArray(double[][][]::new);
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private double[][] read(Path file, int regions) {
        List<String[]> lines;
        try {
            lines = Files.readAllLines(file).stream()
                    .map(line -> line.split("\t", -1))
                    .toList();
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
        int[] columns = IntStream.range(0, lines.get(0).length)
                .filter(j -> !lines.get(0)[j].contains(EMPTY_REGION))
                .limit(regions)
                .toArray();
        double[][] points = centred(lines.stream()
                .skip(1)
                .map(cells -> Arrays.stream(columns)
                        .mapToDouble(j -> Double.parseDouble(cells[j]))
                        .toArray())
                .toArray(double[][]::new));
        double squares = Arrays.stream(points)
                .mapToDouble(point -> Vectors.dot(point, point))
                .sum();
        Arrays.stream(points).forEach(point -> Vectors.scale(Math.sqrt(LENGTH * columns.length / squares), point));
        return pipeline == Pipeline.BAND_PASSED ? bandPassed(points) : points;
    }

    /** Keeps 0.01 to 0.08 Hz, which leaves 50 degrees of freedom. */
    private static double[][] bandPassed(double[][] points) {
        double[] response = new double[LENGTH];
        for (int k = 1; k < LENGTH / 2; k++) {
            double hertz = k / (LENGTH * SECONDS_PER_POINT);
            for (int lag = 0; hertz >= 0.01 && hertz <= 0.08 && lag < LENGTH; lag++) {
                response[lag] += 2 * Math.cos(2 * Math.PI * k * lag / LENGTH) / LENGTH;
            }
        }
        return IntStream.range(0, LENGTH)
                .mapToObj(t -> Vectors.combination(
                        IntStream.range(0, LENGTH)
                                .mapToDouble(s -> response[Math.floorMod(t - s, LENGTH)])
                                .toArray(),
                        points))
                .toArray(double[][]::new);
    }

    /** Returns the matrix of a new recording at the time points that are kept. It mixes two subjects, each from a random start. */
    HermitianMatrix recording(IntPredicate kept, Random random) {
        double[][] first = subjects[random.nextInt(subjects.length)];
        double[][] second = subjects[random.nextInt(subjects.length)];
        int firstStart = random.nextInt(LENGTH);
        int secondStart = random.nextInt(LENGTH);
        double angle = 2 * Math.PI * random.nextDouble();
        double[][] points = centred(IntStream.range(0, LENGTH)
                .filter(kept)
                .mapToObj(t -> Vectors.plus(
                        Vectors.times(Math.cos(angle), first[(t + firstStart) % LENGTH]),
                        Math.sin(angle),
                        second[(t + secondStart) % LENGTH]))
                .toArray(double[][]::new));
        if (pipeline == Pipeline.GLOBAL_SIGNAL_REMOVED) {
            removeGlobalSignal(points);
        }
        return matrix(points);
    }

    private static double[][] centred(double[][] points) {
        double[] mean = new double[points[0].length];
        Arrays.stream(points).forEach(point -> Vectors.add(1.0 / points.length, point, mean));
        Arrays.stream(points).forEach(point -> Vectors.add(-1, mean, point));
        return points;
    }

    private static void removeGlobalSignal(double[][] points) {
        double[] global = Arrays.stream(points)
                .mapToDouble(point -> Arrays.stream(point).sum())
                .toArray();
        Vectors.scale(1 / Vectors.length(global), global);
        double[] loadings = Vectors.combination(global, points);
        IntStream.range(0, points.length).forEach(t -> Vectors.add(-global[t], loadings, points[t]));
    }

    private HermitianMatrix matrix(double[][] points) {
        double[][] products = new double[points[0].length][points[0].length];
        for (double[] point : points) {
            for (int j = 0; j < products.length; j++) {
                Vectors.add(point[j] / points.length, point, products[j]);
            }
        }
        double[] units = IntStream.range(0, products.length)
                .mapToDouble(
                        j -> pipeline == Pipeline.MIXED_UNITS ? Math.pow(1e3, j % 3) : 1 / Math.sqrt(products[j][j]))
                .toArray();
        for (int j = 0; j < units.length; j++) {
            for (int k = 0; k < units.length; k++) {
                products[j][k] *= units[j] * units[k];
            }
        }
        return HermitianMatrix.of(products);
    }
}
