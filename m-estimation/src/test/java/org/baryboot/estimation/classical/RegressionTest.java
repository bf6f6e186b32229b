package org.baryboot.estimation.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.assertj.core.api.Assertions.within;
import static org.baryboot.estimation.classical.Fits.assertRelative;
import static org.baryboot.estimation.classical.Fits.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.NumericalException;
import org.baryboot.api.NumericalException.Reason;
import org.baryboot.api.Refit;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.junit.jupiter.api.Test;

class RegressionTest {
    private static Sample<RegressionRow> rows(int n, IntFunction<RegressionRow> row) {
        return Sample.of(IntStream.range(0, n).mapToObj(row).toList());
    }

    private static RegressionRow row(double response, double... predictors) {
        return new RegressionRow(response, Row.of(predictors));
    }

    private static Reason failure(Runnable solve) {
        return catchThrowableOfType(NumericalException.class, solve::run).reason();
    }

    @Test
    void recoversAnIllConditionedPolynomial() {
        Sample<RegressionRow> sample = rows(21, i -> {
            double[] powers =
                    IntStream.range(0, 6).mapToDouble(j -> Math.pow(i, j)).toArray();
            return row(Arrays.stream(powers).sum(), powers);
        });
        assertRelative(solve(Estimators.leastSquares(), sample).estimate(), new double[] {1, 1, 1, 1, 1, 1}, 1e-8);
    }

    @Test
    void aTimestampGivesTheSlopeOfElapsedTime() {
        for (Estimator<double[], RegressionRow> estimator : List.of(
                Estimators.leastSquares(),
                Estimators.huberRegression(),
                Estimators.logistic(),
                Estimators.poissonRegression())) {
            double slope = solve(estimator, rows(700, i -> row(i * i % 701 < i ? 1 : 0, 1, i)))
                    .estimate()[1];
            assertThat(solve(estimator, rows(700, i -> row(i * i % 701 < i ? 1 : 0, 1, 1.7e9 + i)))
                            .estimate()[1])
                    .isCloseTo(slope, within(1e-8 * slope));
        }
    }

    @Test
    void namesTheCollinearColumn() {
        assertThatThrownBy(() -> solve(Estimators.leastSquares(), rows(9, i -> row(i % 2, 1, i, 3 - 0.1 * i))))
                .isInstanceOf(NumericalException.class)
                .hasMessageContaining("x3 is a linear combination");
    }

    @Test
    void aReplicateFailsWithoutARareLevelButNotWithoutAFarOutlier() {
        double[] withoutFirst = {0, 0.25, 0.25, 0.25, 0.25};
        Refit<double[]> rare = solve(Estimators.leastSquares(), rows(5, i -> row(i, 1, i == 0 ? 1 : 0)))
                .prepareRefit(1e-4)
                .orElseThrow()
                .get();
        assertThatThrownBy(() -> rare.solve(withoutFirst)).hasMessageContaining("x2 is always 0");
        Refit<double[]> outlier = solve(Estimators.leastSquares(), rows(5, i -> row(2 + 3 * i, 1, i == 0 ? 1e9 : i)))
                .prepareRefit(1e-4)
                .orElseThrow()
                .get();
        outlier.solve(withoutFirst);
        assertRelative(outlier.estimate(), new double[] {2, 3}, 1e-10);
    }

    /** With one predictor, the estimate is finite exactly when the two responses overlap along it. */
    @Property(tries = 1000, seed = "1")
    void logisticRegressionDivergesExactlyUnderSeparation(
            @ForAll @IntRange(min = 4, max = 25) int n, @ForAll long seed) {
        Random random = new Random(seed);
        int grid = random.nextBoolean() ? 5 : 1000;
        Sample<RegressionRow> sample = rows(n, i -> {
            int x = i < 2 ? i * grid : random.nextInt(grid + 1);
            return row(x + 0.2 * grid * random.nextGaussian() > grid / 2.0 ? 1 : 0, 1, x);
        });
        if (exceeds(sample, 0, 1) && exceeds(sample, 1, 0)) {
            assertStationary(Estimators.logistic(), sample);
        } else {
            assertThat(failure(() -> solve(Estimators.logistic(), sample))).isEqualTo(Reason.DIVERGED);
        }
    }

    private static boolean exceeds(Sample<RegressionRow> sample, int response, int other) {
        return sample.observations().stream()
                .anyMatch(a -> a.response() == response
                        && sample.observations().stream()
                                .anyMatch(b -> b.response() == other
                                        && a.predictors().get(1)
                                                > b.predictors().get(1)));
    }

    @Property(tries = 300, seed = "2")
    void heavyTailsDoNotStopTheSolver(@ForAll @IntRange(min = 15, max = 60) int n, @ForAll long seed) {
        Random random = new Random(seed);
        Sample<RegressionRow> sample = rows(
                n,
                i -> row(
                        Math.exp(4 * random.nextGaussian()),
                        1,
                        random.nextGaussian(),
                        Math.exp(2 * random.nextGaussian())));
        assertStationary(Estimators.huberRegression(), sample);
        assertStationary(Estimators.poissonRegression(), sample);
    }

    private static void assertStationary(Estimator<double[], RegressionRow> estimator, Sample<RegressionRow> sample) {
        Model<double[], RegressionRow> model = estimator.model(sample);
        double[] beta = solve(estimator, sample).estimate();
        double[] sum = new double[beta.length];
        double size = 0;
        for (RegressionRow row : sample.observations()) {
            double[] score = model.gradient().orElseThrow().at(beta, row);
            Vectors.add(1, score, sum);
            size += Math.sqrt(Vectors.dot(score, score));
        }
        assertThat(sum).containsExactly(new double[beta.length], within(1e-8 * size));
    }

    @Test
    void aLevelWithoutCountsDiverges() {
        assertThat(failure(() ->
                        solve(Estimators.poissonRegression(), rows(20, i -> row(i < 5 ? 0 : i, 1, i < 5 ? 1 : 0)))))
                .isEqualTo(Reason.DIVERGED);
    }

    @Test
    void anExactFitHasNoRobustScaleUnlessOneIsGiven() {
        Sample<RegressionRow> line = rows(12, i -> row(i == 5 ? 99 : 1 + 0.3 * i, 1, i));
        assertThatThrownBy(() -> solve(Estimators.huberRegression(), line)).hasMessageContaining("huber-scale");
        assertRelative(solve(Estimators.huberRegression(1, 1e-6), line).estimate(), new double[] {1, 0.3}, 1e-6);
    }

    @Test
    void aLevelOfTwoDistantRowsHasNoUniqueHuberFit() {
        for (double gap : new double[] {7, 31, 1000}) {
            Sample<RegressionRow> sample =
                    rows(20, i -> row(i == 0 ? gap : Math.sin(i), 1, i < 2 ? 1 : 0, Math.cos(3 * i)));
            assertThat(failure(() -> solve(Estimators.huberRegression(), sample)))
                    .isEqualTo(Reason.SINGULAR_HESSIAN);
        }
    }

    @Test
    void aTiedHuberReplicateTakesOneOfItsMinimisers() {
        Refit<double[]> refit = solve(Estimators.huberRegression(1, 1), rows(3, i -> row(10 * i, 1)))
                .prepareRefit(1e-4)
                .orElseThrow()
                .get();
        refit.solve(new double[] {0.5, 0, 0.5});
        assertThat(refit.estimate()[0]).isBetween(1.0, 19.0);
    }

    @Test
    void refusesImpossibleResponses() {
        Sample<RegressionRow> sample = rows(4, i -> row(1 - i, 1));
        assertThatThrownBy(() -> solve(Estimators.logistic(), sample)).hasMessageContaining("observation 3 is -1.0");
        assertThatThrownBy(() -> solve(Estimators.poissonRegression(), sample)).hasMessageContaining("never negative");
    }
}
