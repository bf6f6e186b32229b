package org.baryboot.paper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.geometry.BuresWasserstein;
import org.baryboot.graphs.Graphs;
import org.baryboot.graphs.Wsbm;
import org.baryboot.paper.coverage.Ecdf;
import org.baryboot.schemes.Schemes;
import org.junit.jupiter.api.Test;

class ComplexityStudyTest {
    @Test
    void theDenseConstructionAndOursGiveOneLaw() {
        Sample<HermitianMatrix> sample = Wsbm.onNodes(17).sample(20, 1).map(Graphs::embed);
        Fit<HermitianMatrix> fit = Fit.of(BuresWasserstein.barycenter(), sample);
        DenseAsymptotic dense = new DenseAsymptotic(sample.observations(), fit.estimate());
        double[][] gram = fit.gram();
        assertThat(dense.meanSquare())
                .isCloseTo(
                        IntStream.range(0, 20).mapToDouble(i -> gram[i][i] / 20).sum(), withinPercentage(1e-4));

        double[] theirs = dense.draw(4000, new SplittableRandom(1));
        double[] ours = Bootstrap.using(Schemes.poisson())
                .withMethod(Method.ASYMPTOTIC)
                .withReplicates(4000)
                .withSeed(1)
                .run(fit)
                .statistics();
        Arrays.sort(theirs);
        Arrays.sort(ours);
        // The 0.1 % critical value of the two-sample Kolmogorov test.
        assertThat(Ecdf.distance(theirs, ours)).isLessThan(1.95 * Math.sqrt(2.0 / 4000));
    }

    @Test
    void exponentsComeFromTheLargestSizes() {
        ComplexityResult result = new ComplexityResult(Stream.of(64, 8, 16, 24, 32)
                .map(d -> new ComplexityRow(new ComplexityJob.Size(d, 20), new double[] {
                    0, 0, 0, d == 8 ? 1e9 : Math.pow(d, 3), 1, d > 24 ? ComplexityRow.NOT_TIMED : Math.pow(d, 6)
                }))
                .toList());
        assertThat(result.dimensionExponent(TimedMethod.REFIT).orElseThrow()).isCloseTo(3, within(1e-9));
        assertThat(result.dimensionExponent(TimedMethod.DENSE_ASYMPTOTIC).orElseThrow())
                .isCloseTo(6, within(1e-9));
        assertThat(result.sampleSizeExponent(TimedMethod.REFIT)).isEmpty();
    }

    @Test
    void iterationsStayWithinTheBound() {
        List<ComplexityRow> rows = ComplexityStudy.defaults()
                .withDimensions(List.of(5, 7))
                .withSampleSizes(List.of(3))
                .withDenseLimit(5)
                .withReplicates(5)
                .withSeed(1)
                .run(new ThreadedRunner(1))
                .rows();
        assertThat(rows)
                .extracting(row -> row.seconds(TimedMethod.DENSE_ASYMPTOTIC).isPresent())
                .containsExactly(true, false, false);
        assertThat(rows)
                .allSatisfy(row -> assertThat((double) row.iterationsUsed()).isBetween(1.0, row.iterationBound()));
    }
}
