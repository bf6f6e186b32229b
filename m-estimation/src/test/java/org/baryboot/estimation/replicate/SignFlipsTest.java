package org.baryboot.estimation.replicate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Fixtures;
import org.baryboot.estimation.Method;
import org.baryboot.estimation.fit.FittedModel;
import org.baryboot.estimation.math.Rows;
import org.junit.jupiter.api.Test;

class SignFlipsTest {
    @Property(tries = 100, seed = "2")
    void itEqualsTheFormulaOnTheGramMatrix(@ForAll long seed, @ForAll @IntRange(min = 6, max = 20) int n) {
        Random random = new Random(seed);
        FittedModel<double[]> fit =
                FittedModel.of(Fixtures.MEAN, Fixtures.gaussian(n, 12, random), ParallelLoop.sequential());
        double[] signs = random.ints(n, 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
        double expected = draw(Rows.gram(fit.inMetric(fit.influence()), fit.loop()), signs);
        double distance = new SignFlips(fit.units(), fit.measured(fit.contributions())).distance(signs);
        assertThat(Math.sqrt(n) * distance).isCloseTo(expected, within(1e-9));
    }

    private static double draw(double[][] gram, double[] signs) {
        int n = signs.length;
        double tau = IntStream.range(0, n).mapToDouble(i -> gram[i][i]).sum() / (n - 1);
        double[] r = IntStream.range(0, n)
                .mapToDouble(i -> Arrays.stream(gram[i]).sum() - gram[i][i])
                .toArray();
        double grand = Arrays.stream(r).sum() / ((n - 1) * (n - 2));
        double form = 0;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                double centred = gram[i][j] - (r[i] + r[j]) / (n - 2) + grand;
                form += signs[i] * signs[j] * (i == j ? tau : Math.sqrt((n - 1.0) / (n - 3)) * centred);
            }
        }
        double q = Math.max(form / n, 0);
        return Math.sqrt(q * tau / ((n * tau - q) / (n - 1)));
    }

    @Test
    void withManyDirectionsItCoversWherePoissonWeightsAlwaysDo() {
        Random random = new Random(3);
        List<Sample<Row>> samples = Stream.generate(() -> Fixtures.gaussian(20, 100, random))
                .limit(300)
                .toList();
        Fixtures.assertRate(0.8, 300, trial -> covers(samples.get(trial), Method.CALIBRATED, trial));
        assertThat(IntStream.range(0, 300)
                        .filter(trial -> covers(samples.get(trial), Method.LINEAR, trial))
                        .count())
                .isGreaterThan(270);
    }

    private static boolean covers(Sample<Row> sample, Method method, int seed) {
        return Fixtures.poisson(seed)
                .withMethod(method)
                .withReplicates(200)
                .run(Fixtures.MEAN, sample)
                .contains(new double[100], 0.8);
    }
}
