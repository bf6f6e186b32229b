package org.baryboot.formats;

import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Sample;
import org.baryboot.graphs.Graph;

/** The files that src/test/scripts/make_files.py had NumPy, SciPy, h5py, pandas, NetworkX and R write, and their content. */
final class Fixtures {
    static final ReadOptions DEFAULTS = ReadOptions.defaults();
    static final List<String> NAMES = List.of("Fz", "left V1", "7a", "Oz");
    static final List<HermitianMatrix> STACK =
            IntStream.range(0, 3).mapToObj(k -> HermitianMatrix.of(slice(k))).toList();
    static final List<HermitianMatrix> SPECTRA = IntStream.range(0, 3)
            .mapToObj(k -> HermitianMatrix.of(slice(k), square((i, j) -> (j - i) * (k + 1) / 4.0)))
            .toList();

    private Fixtures() {}

    static double[][] slice(int k) {
        return square((i, j) -> (1 + k + i * j + 2 * (i + j)) / 8.0 + (i.equals(j) ? 9 : 0));
    }

    static double[][] adjacency() {
        return square((i, j) -> i.equals(j) || i * j == 3 ? 0 : slice(0)[i][j]);
    }

    static double[][] square(ToDoubleBiFunction<Integer, Integer> entry) {
        return IntStream.range(0, 4)
                .mapToObj(i -> IntStream.range(0, 4)
                        .mapToDouble(j -> entry.applyAsDouble(i, j))
                        .toArray())
                .toArray(double[][]::new);
    }

    static Path path(String name) {
        try {
            return Path.of(Fixtures.class.getResource(name).toURI());
        } catch (URISyntaxException impossible) {
            throw new AssertionError(impossible);
        }
    }

    static List<Path> filesIn(String... folders) {
        return Stream.of(folders).flatMap(folder -> list(path(folder)).stream()).toList();
    }

    static List<Path> list(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.sorted().toList();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static byte[] bytes(Path file) {
        try {
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Path write(Path file, String text) {
        return write(file, text.getBytes(StandardCharsets.UTF_8));
    }

    static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static Input<Sample<HermitianMatrix>> matrixInput(Path path, ReadOptions options) {
        return Inputs.matrices(List.of(path), options);
    }

    static Input<Sample<Graph>> graphInput(Path path, ReadOptions options) {
        return Inputs.graphs(List.of(path), options);
    }

    static List<HermitianMatrix> matrices(Path path, ReadOptions options) {
        return matrixInput(path, options).value().observations();
    }

    static List<HermitianMatrix> unlabelled(List<HermitianMatrix> matrices) {
        return matrices.stream().map(matrix -> matrix.withLabels(List.of())).toList();
    }

    static HermitianMatrix matrix(Path path, ReadOptions options) {
        return matrices(path, options).get(0);
    }

    static Graph graph(Path path, ReadOptions options) {
        return graphInput(path, options).value().get(0);
    }

    static void assertRefused(ThrowingCallable reading, String... inMessage) {
        assertThatExceptionOfType(InvalidInputException.class)
                .isThrownBy(reading)
                .withMessageContainingAll(inMessage);
    }
}
