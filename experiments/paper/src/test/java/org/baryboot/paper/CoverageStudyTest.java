package org.baryboot.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.ReplicateJob;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.checkpoint.Checkpoint;
import org.baryboot.graphs.Graph;
import org.baryboot.graphs.Graphs;
import org.baryboot.graphs.Wsbm;
import org.baryboot.paper.coverage.Ecdf;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CoverageStudyTest {
    private static final ReplicateRunner RUNNER = new ThreadedRunner(2);
    private static final Sample<Graph> GRAPHS = Wsbm.onNodes(7).sample(40, 1);
    private static final CoverageStudy SMALL = PaperStudy.WSBM
            .study()
            .withSampleSizes(List.of(5, 9))
            .withCurves(6)
            .withReplicates(40)
            .withSeed(1);
    private static final Estimator<double[], Double> MEAN = sample -> Model.<double[], Double>of(
                    ParameterSpace.euclidean(List.of("mean")), (theta, x) -> Math.pow(theta[0] - x, 2))
            .withGradient((theta, x) -> new double[] {2 * (theta[0] - x)})
            .withHessian((theta, x) -> v -> new double[] {2 * v[0]});

    /** Evenly spaced quantiles of the standard normal law, each given this many times in a row. */
    private static Sample<Double> normal(int copies) {
        NormalDistribution law = new NormalDistribution();
        return Sample.of(IntStream.range(0, 2000 * copies)
                .mapToObj(i -> law.inverseCumulativeProbability((Math.floorDiv(i, copies) + 0.5) / 2000))
                .toList());
    }

    private static List<String> numbers(CoverageResult result) {
        return result.rows().stream()
                .map(row -> row.label() + row.coverage() + Arrays.toString(row.kolmogorovDistances()))
                .toList();
    }

    /** The asymptotic set is the mean ± 1.96 σ̂/√n, with the divisor n in σ̂, so Student's law gives its coverage. */
    @Test
    void normalMeanCoversAsStudentSays() {
        CoverageResult result = CoverageStudy.atSampleSizes(List.of(5))
                .withMethods(List.of(Method.ASYMPTOTIC))
                .withCurves(2000)
                .withReplicates(400)
                .withSeed(1)
                .run(MEAN, normal(1), RUNNER);
        CoverageRow row = result.rows().get(0);
        double expected = 2 * new TDistribution(4).cumulativeProbability(1.96 * Math.sqrt(4 / 5.0)) - 1;
        assertThat(row.coverage()).isCloseTo(expected, within(3.5 * row.coverageError()));
        assertThat(row.coverageError()).isCloseTo(Math.sqrt(expected * (1 - expected) / 2000), within(0.001));
        assertThat(row.trueRadius()).isCloseTo(1.96 / Math.sqrt(5), within(0.07));
        assertThat(result.warnings()).singleElement().asString().contains("n = 5", "falls short");
    }

    @Test
    void clustersOfCopiesBehaveAsSingleObservations() {
        CoverageStudy study = CoverageStudy.atSampleSizes(List.of(20))
                .withCurves(30)
                .withReplicates(50)
                .withSeed(2);
        Sample<Double> clustered = normal(3)
                .withClusters(
                        IntStream.range(0, 6000).mapToObj(i -> "c" + i / 3).toList());
        assertThat(study.run(MEAN, clustered, RUNNER).rows().get(0).kolmogorovDistances())
                .containsExactly(
                        study.run(MEAN, normal(1), RUNNER).rows().get(0).kolmogorovDistances(), within(1e-12));
    }

    @Test
    void samplesWithoutAnEstimateAreReported() {
        Estimator<double[], Double> fussy = sample -> {
            if (sample.observations().stream().allMatch(x -> x < 1.5)) {
                throw new NumericalException(NumericalException.Reason.DIVERGED, "No large value.");
            }
            return MEAN.model(sample);
        };
        CoverageStudy study = CoverageStudy.atSampleSizes(List.of(10))
                .withCurves(40)
                .withReplicates(50)
                .withSeed(3);
        CoverageResult result = study.run(fussy, normal(1), RUNNER);
        assertThat(result.warnings().get(0))
                .contains((40 - result.rows().get(0).curves()) + " of 40 samples", "of 50 draws", "No large value.");
        assertThatThrownBy(() -> study.withSampleSizes(List.of(2)).withCurves(2).run(fussy, normal(1), RUNNER))
                .isInstanceOf(NumericalException.class);
    }

    @Test
    void numbersDependOnNeitherRunnerNorOtherRows() {
        ReplicateRunner remote = (job, indices, sink) -> new ThreadedRunner(1).run(copyOf(job), indices, sink);
        List<String> local = numbers(SMALL.run(Graphs.barycenter(), GRAPHS, RUNNER));
        Catalog catalog = Catalog.load();
        CoverageStudy shipped = SMALL.withSchemes(Map.of("poisson", catalog.scheme("poisson", OptionValues.none())));
        assertThat(numbers(shipped.run(
                        catalog.estimator("bures-wasserstein", Graph.class, OptionValues.none()), GRAPHS, remote)))
                .isEqualTo(local)
                .hasSize(6);
        CoverageStudy one = SMALL.withSampleSizes(List.of(9)).withMethods(List.of(Method.CALIBRATED));
        assertThat(numbers(one.run(Graphs.barycenter(), GRAPHS, RUNNER))).containsExactly(local.get(5));
        assertThat(numbers(SMALL.withSeed(2).run(Graphs.barycenter(), GRAPHS, RUNNER)))
                .doesNotContainAnyElementsOf(local);
    }

    private static ReplicateJob copyOf(ReplicateJob job) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(job);
            out.flush();
            return (ReplicateJob) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        } catch (IOException | ClassNotFoundException failure) {
            throw new AssertionError(failure);
        }
    }

    @Test
    void resumesToTheSameNumbers(@TempDir Path folder) {
        AtomicInteger done = new AtomicInteger();
        ReplicateRunner stopping = (job, indices, sink) -> RUNNER.run(job, indices, replicate -> {
            if (done.incrementAndGet() > 5) {
                throw new CancellationException();
            }
            sink.accept(replicate);
        });
        Path file = folder.resolve("checkpoint");
        try (Checkpoint first = Checkpoint.open(file, Map.of(), stopping)) {
            assertThatThrownBy(() -> SMALL.run(Graphs.barycenter(), GRAPHS, first))
                    .isInstanceOf(CancellationException.class);
        }
        try (Checkpoint second = Checkpoint.open(file, Map.of(), RUNNER)) {
            assertThat(numbers(SMALL.run(Graphs.barycenter(), GRAPHS, second)))
                    .isEqualTo(numbers(SMALL.run(Graphs.barycenter(), GRAPHS, RUNNER)));
            assertThat(second.restored()).isEqualTo(5);
        }
    }

    @Test
    void writesItsFiles(@TempDir Path folder) throws Exception {
        CoverageResult result = SMALL.run(Graphs.barycenter(), GRAPHS, RUNNER);
        result.writeDistances(folder.resolve("distances.csv"));
        assertThat(Files.readAllLines(folder.resolve("distances.csv")))
                .hasSize(1 + 6 * 6)
                .element(1)
                .isEqualTo("5,refit,poisson,1," + result.rows().get(0).kolmogorovDistances()[0]);
        StringBuilder warnings = new StringBuilder();
        result.writeFigure(folder, "figure", warnings::append);
        assumeTrue(warnings.isEmpty(), warnings::toString);
        assertThat(ImageIO.read(folder.resolve("figure.png").toFile()).getWidth())
                .isEqualTo(1680);
        DocumentBuilderFactory xml = DocumentBuilderFactory.newInstance();
        xml.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
        assertThat(xml.newDocumentBuilder()
                        .parse(folder.resolve("figure.svg").toFile())
                        .getElementsByTagName("path")
                        .getLength())
                .isGreaterThan(6 * 6);
    }

    @Property(seed = "1", tries = 100)
    void kolmogorovDistanceAgreesWithCommonsMathUnderTies(@ForAll long seed) {
        Random random = new Random(seed);
        double[] a = random.ints(2 + random.nextInt(30), 0, 12)
                .sorted()
                .asDoubleStream()
                .toArray();
        double[] b = random.ints(2 + random.nextInt(30), 0, 9)
                .sorted()
                .asDoubleStream()
                .toArray();
        assertThat(Ecdf.distance(a, b))
                .isCloseTo(new KolmogorovSmirnovTest().kolmogorovSmirnovStatistic(a, b), within(1e-12));
    }
}
