package org.baryboot.paper.calibration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.ReplicateRunner;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.graphs.Graphs;
import org.baryboot.graphs.Wsbm;
import org.baryboot.paper.CoverageResult;
import org.baryboot.paper.CoverageRow;
import org.baryboot.paper.CoverageStudy;
import org.baryboot.paper.EegbciPopulationTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * The coverage and the radius of 95% confidence sets for barycenters, by population, n and method. The method linear
 * stands for refit, which covers alike and would take days here.
 */
class SetStudyTest {
    private static final int MEMBERS = 3000;

    /** Tuning has other sizes, and the quick test only the cheap populations. */
    @ParameterizedTest
    @CsvSource(textBlock = """
            Wishart,            20 50, 0.93, 0.97, light
            lognormal gains 0.5, 20 50, 0.93, 0.97, heavy
            lognormal gains 1,  20 50, 0.93, 0.97, heavy
            t gains 5,          20 50, 0.93, 0.97, heavy
            t gains 3,          20 50, 0.93, 0.97, heavy
            EEG graphs,         10,    0.89, 1,    heavy
            EEG graphs,         30,    0.93, 1,    heavy
            WSBM,               20 50, 0.93, 0.97, light
            fmri,               20 40, 0.93, 0.97, light
            abide,              20,    0.93, 0.97, light
            """)
    void autoCovers(String name, String sizes, double least, double most, String tails, @TempDir Path scratch)
            throws IOException {
        assumeTrue(
                Study.IS_FULL || name.equals("Wishart") || name.equals("lognormal gains 1"),
                "This population takes minutes.");
        CoverageStudy study = CoverageStudy.atSampleSizes(Stream.of(sizes.split(" "))
                        .map(Integer::valueOf)
                        .map(n -> Study.IS_TUNING ? n * 4 / 5 : n)
                        .limit(Study.IS_FULL ? 2 : 1)
                        .toList())
                .withMethods(List.of(Method.LINEAR, Method.CALIBRATED, Method.STUDENTIZED, Method.AUTO))
                .withCurves(Study.trials(200, 1000))
                .withReplicates(Study.IS_FULL ? 499 : 199)
                .withSeed(name.hashCode());

        List<CoverageRow> rows = run(study, name, scratch).rows();

        print(name, rows);
        rows.stream().filter(row -> row.method() == Method.AUTO).forEach(row -> {
            assertThat(row.coverage()).isBetween(least - 2 * row.coverageError(), most + 2 * row.coverageError());
            assertThat(row.medianRadius() / row.trueRadius()).isBetween(0.9, tails.equals("light") ? 1.1 : 2.5);
        });
    }

    @Test
    void theMedianCoversOnTenEegGraphs(@TempDir Path scratch) throws IOException {
        assumeTrue(Study.IS_FULL, "Its refits take many minutes.");
        CoverageStudy study = CoverageStudy.atSampleSizes(List.of(10))
                .withMethods(List.of(Method.REFIT, Method.LINEAR, Method.AUTO))
                .withCurves(Study.trials(0, 400))
                .withReplicates(99)
                .withSeed(1);

        List<CoverageRow> rows = study.run(Graphs.median(), EegbciPopulationTest.runSix(scratch), new ThreadedRunner())
                .rows();

        print("EEG graphs, median", rows);
        assertThat(rows.get(0).coverage()).isGreaterThan(0.93 - 2 * rows.get(0).coverageError());
    }

    private static void print(String name, List<CoverageRow> rows) {
        rows.stream()
                .collect(Collectors.groupingBy(
                        CoverageRow::sampleSize,
                        TreeMap::new,
                        Collectors.mapping(
                                row -> Words.format(
                                        "%.1f (%.2f)", 100 * row.coverage(), row.medianRadius() / row.trueRadius()),
                                Collectors.joining(" | "))))
                .forEach((n, cells) -> Study.print("| " + name + " | " + n + " | " + cells + " |"));
    }

    private static CoverageResult run(CoverageStudy study, String name, Path scratch) throws IOException {
        ReplicateRunner runner = new ThreadedRunner();
        return switch (name) {
            case "WSBM" -> study.run(Graphs.barycenter(), Wsbm.onNodes(40).sample(MEMBERS / 3, 1), runner);
            case "EEG graphs" -> study.run(Graphs.barycenter(), EegbciPopulationTest.runSix(scratch), runner);
            case "fmri", "abide" ->
                study.run(
                        BuresWasserstein.barycenter(),
                        Sample.of(Population.of(name, Integer.MAX_VALUE).matrices),
                        runner);
            default -> study.run(BuresWasserstein.barycenter(), wishart(name), runner);
        };
    }

    /** A t gain makes each series Student's, with one scale for all its time points. */
    private static Sample<HermitianMatrix> wishart(String name) {
        Random random = new Random(1);
        double parameter = name.equals("Wishart") ? 0 : Double.parseDouble(name.substring(name.lastIndexOf(' ') + 1));
        DoubleSupplier gain = name.startsWith("t ")
                ? () -> parameter
                        / DoubleStream.generate(random::nextGaussian)
                                .limit((long) parameter)
                                .map(z -> z * z)
                                .sum()
                : () -> Math.exp(parameter * random.nextGaussian());
        return Simulated.sample(MEMBERS, i -> Simulated.covariance(5, 60, gain.getAsDouble(), 0, random));
    }
}
