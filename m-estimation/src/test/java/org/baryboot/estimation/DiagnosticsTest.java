package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.junit.jupiter.api.Test;

class DiagnosticsTest {
    /** The covariance is diag(9, 4, 1) / 3. */
    private static final Sample<Row> CROSS = Sample.of(List.of(
            Row.of(3, 0, 0), Row.of(-3, 0, 0), Row.of(0, 2, 0), Row.of(0, -2, 0), Row.of(0, 0, 1), Row.of(0, 0, -1)));

    @Test
    void theFiguresMatchTheirClosedForms() {
        Fit<double[]> fit = Fit.of(Fixtures.MEAN, CROSS);
        assertThat(fit.diagnostics().effectiveDimension().orElseThrow()).isCloseTo(14.0 * 14 / 98, within(1e-12));
        assertThat(fit.diagnostics().mostInfluential(1).get(0).share()).isCloseTo(9.0 / 28, within(1e-12));
        double varkappa = Math.pow(17.0 / 9 * 98 / 9, -0.25);
        assertThat(fit.theoremQuantities().varkappa()).isCloseTo(varkappa, within(1e-12));
        assertThat(fit.theoremQuantities().gamma()).isCloseTo(varkappa * 14 / 3, within(1e-12));
    }

    @Test
    void sigmaTIsTheRootMeanSquareOfTheGradients() {
        Estimator<double[], Row> mean = sample -> Model.<double[], Row>of(
                        ParameterSpace.euclidean(List.of("mean")), (theta, row) -> Math.pow(theta[0] - row.get(0), 2))
                .withGradient((theta, row) -> new double[] {2 * (theta[0] - row.get(0))});
        TheoremQuantities quantities = Fit.of(mean, Fixtures.numbers(1, 7)).theoremQuantities();
        assertThat(quantities.sigmaT().orElseThrow()).isCloseTo(6, within(1e-9));
        assertThat(quantities.gamma()).isInfinite();
    }

    @Test
    void anOutlierIsNamedAndACleanSampleIsLeftAlone() {
        List<Row> rows = new ArrayList<>(Fixtures.rows(40, 3, 0, 1, new Random(1)));
        assertThat(Fixtures.poisson(1).run(Fixtures.MEAN, Sample.of(rows)).warnings())
                .isEmpty();
        rows.set(16, Row.of(30, 0, 0));
        ConfidenceSet<double[]> set =
                Fixtures.poisson(1).run(Fixtures.MEAN, Sample.of(rows).withNames(Fixtures.labels(40, i -> "sub-" + i)));
        assertThat(set.warnings()).singleElement().asString().contains("1 of the 40 observations (sub-16)");
        assertThat(String.join(" ", set.summary(0.95))).contains("Monte Carlo error", "effective dimension", "sub-16");
        assertThat(set.summary(0.999).get(0)).contains("at least 5000");
    }

    @Test
    void gaussianNumbersSeldomLookDominated() {
        Random random = new Random(2);
        long alarms = Stream.generate(
                        () -> Fit.of(Fixtures.MEAN, Fixtures.gaussian(25, 1, random), ParallelLoop.sequential()))
                .limit(500)
                .filter(fit -> !fit.diagnostics().warnings().isEmpty())
                .count();
        assertThat(alarms).isLessThan(15);
    }

    @Test
    void fewClustersAreWarnedOfHoweverManyTheRows() {
        Sample<Row> sample = Fixtures.gaussian(200, 2, new Random(1)).withClusters(Fixtures.labels(200, i -> i % 5));
        assertThat(Fit.of(Fixtures.MEAN, sample).diagnostics().warnings())
                .anyMatch(warning -> warning.contains("only 5 clusters"));
    }

    @Test
    void aRefitNeverAsksForExactInfluenceValues() {
        Estimator<double[], Row> dear = sample -> {
            Model<double[], Row> model = Fixtures.MEAN.model(sample);
            return model.withSolver((weights, loop) -> new Solution<>() {
                @Override
                public double[] estimate() {
                    return model.solver().orElseThrow().solve(weights, loop).estimate();
                }

                @Override
                public Optional<double[][]> influence() {
                    throw new AssertionError("The exact values are dear.");
                }

                @Override
                public Optional<double[][]> roughInfluence() {
                    return Optional.of(
                            CROSS.observations().stream().map(Row::toArray).toArray(double[][]::new));
                }
            });
        };
        assertThat(Fixtures.poisson(1).run(dear, CROSS).summary(0.95))
                .anyMatch(sentence -> sentence.contains("dimension is 2.0"));
    }
}
