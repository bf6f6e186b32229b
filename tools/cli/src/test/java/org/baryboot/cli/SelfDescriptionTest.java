package org.baryboot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.inject.multibindings.Multibinder;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Provider;
import org.baryboot.geometry.MatrixMeans;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The command line and the report know an estimate only by what it says of itself. */
class SelfDescriptionTest {
    @TempDir
    Path folder;

    @BeforeEach
    void writeSamples() {
        SampleFiles.writeTo(folder);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "estimate covariances.npy --guarantee",
                "bootstrap covariances.npy --guarantee --seed 1 --replicates 100",
                "compare covariances.npy --groups groups.txt --seed 1 --replicates 100",
                "distance covariances.npy"
            })
    void theExamplePluginGetsEveryFieldSentenceAndFileOfTheBarycenter(String line) throws IOException {
        Run barycenter = Run.in(folder, line + " --out a").succeeded();
        Run plugin =
                Run.in(folder, line + " --out b --estimator mean-correlation").succeeded();

        assertThat(fields("b")).isEqualTo(fields("a"));
        assertThat(files("b")).isEqualTo(files("a"));
        // The plain mean of the observed entries needs no test beside theirs.
        assertThat(labels(plugin))
                .isEqualTo(labels(barycenter).stream()
                        .filter(label -> !(line.startsWith("compare") && label.equals("Estimate")))
                        .toList())
                .isNotEmpty();
        assertThat(plugin.prose())
                .containsAnyOf("mean correlation", "Euclidean distances")
                .doesNotContain("mean-correlation");
    }

    @Test
    void noEntryOfAPluginsOwnIsTakenForADiagonal() {
        String line = "bootstrap covariances.npy --bands --seed 1 --replicates 199";

        Run run = with(new TwoEntries(), line);

        assertThat(run.prose())
                .contains("1 of 2 entries differ from 0", "(1, 2)")
                .doesNotContain("off the diagonal");
    }

    private Run with(Provider plugin, String line) {
        return Run.in(
                folder,
                List.of((line + " --estimator " + plugin.name()).split(" ")),
                binder -> Multibinder.newSetBinder(binder, Provider.class)
                        .addBinding()
                        .toInstance(plugin));
    }

    private List<String> fields(String out) throws IOException {
        return Run.parse(Files.readString(folder.resolve(out).resolve("result.json")))
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    private List<Path> files(String out) throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve(out))) {
            return files.map(folder.resolve(out)::relativize).sorted().toList();
        }
    }

    private static List<String> labels(Run run) {
        return Pattern.compile("(?m)^  ([A-Z][a-z ]+?)  ")
                .matcher(run.out())
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    /** The plain mean of matrices, of which only two covariances are of interest. The first is not zero. */
    private record TwoEntries(String name, String description, Class<HermitianMatrix> observationType)
            implements EstimatorProvider<HermitianMatrix> {
        TwoEntries() {
            this("two-entries", "for tests", HermitianMatrix.class);
        }

        @Override
        public Estimator<HermitianMatrix, HermitianMatrix> create(OptionValues options) {
            return sample -> {
                Model<HermitianMatrix, HermitianMatrix> mean =
                        MatrixMeans.euclidean().model(sample);
                return Model.of(new Chosen(mean.space()), mean.loss())
                        .withSolver(mean.solver().orElseThrow());
            };
        }
    }

    private record Chosen(ParameterSpace<HermitianMatrix> all) implements ParameterSpace<HermitianMatrix> {
        @Override
        public int dimension() {
            return all.dimension();
        }

        @Override
        public double[] coordinates(HermitianMatrix point) {
            return all.coordinates(point);
        }

        @Override
        public HermitianMatrix point(double[] coordinates) {
            return all.point(coordinates);
        }

        @Override
        public List<String> entryNames() {
            return List.of("(1, 2)", "(3, 4)");
        }

        @Override
        public double[] entries(HermitianMatrix point) {
            return new double[] {point.real(0, 1), point.real(2, 3)};
        }

        @Override
        public LinearOperator entriesDerivative(HermitianMatrix at) {
            return direction -> entries(point(direction));
        }
    }
}
