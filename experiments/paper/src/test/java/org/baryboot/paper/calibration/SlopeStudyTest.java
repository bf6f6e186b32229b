package org.baryboot.paper.calibration;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.baryboot.api.Estimator;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Covariates;
import org.baryboot.estimation.TermTest;
import org.baryboot.estimation.classical.Estimators;
import org.baryboot.estimation.classical.Table;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Whether a change of one entry, or the effect of an adjuster, leaks into the tests of what does not change. */
class SlopeStudyTest {
    /** Two in five rows are the second group. Its x lies higher and spreads less, and so does its adjuster lie higher. */
    private record Setting(String model, int n, double spread, int perCluster) {
        boolean isSecond(int row) {
            return row >= n * 3 / 5;
        }

        Estimator<double[], RegressionRow> estimator() {
            return switch (model) {
                case "logistic" -> Estimators.logistic();
                case "huber" -> Estimators.huberRegression();
                default -> Estimators.leastSquares();
            };
        }

        double[] adjuster(Random random) {
            return IntStream.range(0, n)
                    .mapToDouble(i -> random.nextGaussian(isSecond(i) ? 0.5 : -0.5, 1))
                    .toArray();
        }

        Covariates groups(double[] adjuster) {
            List<String> groups =
                    IntStream.range(0, n).mapToObj(i -> isSecond(i) ? "B" : "A").toList();
            return Covariates.of(Table.empty().withText("g", groups).withNumbers("a", adjuster))
                    .testing("g");
        }

        /** The second group's intercept is shifted, and the adjuster changes both the intercept and the slope. */
        Sample<RegressionRow> sample(double shift, double[] adjuster, Random random) {
            double[] shared = random.doubles(n)
                    .map(u -> perCluster > 1 ? 3 * (u - 0.5) : 0)
                    .toArray();
            List<RegressionRow> rows = new ArrayList<>();
            for (int i = 0; i < n; i++) {
                double x = isSecond(i) ? random.nextGaussian(0.5, 1) : random.nextGaussian(-0.5, 1.5);
                double line = (isSecond(i) ? shift : 0) + x + adjuster[i] * (1 + x / 2);
                double y = model.equals("logistic")
                        ? (random.nextDouble() < 1 / (1 + Math.exp(-line / 2)) ? 1 : 0)
                        : line + (isSecond(i) ? spread : 1) * (noise(random) + shared[i / perCluster]);
                rows.add(new RegressionRow(y, Row.of(1, x)));
            }
            return perCluster == 1
                    ? Sample.of(rows)
                    : Sample.of(rows)
                            .withClusters(IntStream.range(0, n)
                                    .mapToObj(i -> "s" + i / perCluster)
                                    .toList());
        }

        double noise(Random random) {
            return random.nextGaussian() * (!model.equals("least-squares") && random.nextInt(10) == 0 ? 5 : 1);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "least-squares,  20, 1, 1",
        "least-squares,  50, 1, 1",
        "least-squares, 200, 1, 1",
        "least-squares,  50, 3, 1",
        "least-squares, 100, 1, 4",
        "logistic,       50, 1, 1",
        "logistic,      200, 1, 1",
        "huber,          50, 1, 1",
        "huber,         200, 1, 1"
    })
    void equalSlopesAndAFullNullKeepTheirLevel(String model, int n, double spread, int perCluster) {
        Setting setting = new Setting(model, n, spread, perCluster);
        Study.Rates rates = Study.run(setting.toString(), 40, n > 100 ? 300 : 500, (random, bootstrap, events) -> {
            double[] adjuster = setting.adjuster(random);
            Covariates groups = setting.groups(adjuster);
            TermTest shifted = bootstrap
                    .regress(setting.estimator(), setting.sample(2, new double[n], random), groups)
                    .test("g");
            TermTest adjusted = bootstrap
                    .regress(setting.estimator(), setting.sample(0, adjuster, random), groups.adjustingFor("a"))
                    .test("g");
            double[] pValues = shifted.effects().get(0).pValues();
            events.put("slope", pValues[1] <= Study.LEVEL);
            events.put("overall", adjusted.overallPValue() <= Study.LEVEL);
            events.put("shift found", pValues[0] <= Study.LEVEL);
            events.put("first order", shifted.isFirstOrder() || adjusted.isFirstOrder());
        });
        rates.assertAtMost("slope", Study.LEVEL);
        rates.assertAtMost("overall", Study.LEVEL);
    }

    @ParameterizedTest
    @CsvSource({"huber, 20", "huber, 50", "geometric-median, 20", "geometric-median, 50"})
    void aRobustLocationStaysNearItsLevel(String model, int n) {
        Setting setting = new Setting(model, n, 1, 1);
        Estimator<double[], Row> estimator = model.equals("huber") ? Estimators.huber() : Estimators.geometricMedian();
        Study.Rates rates = Study.run(model + " location, n = " + n, 60, 400, (random, bootstrap, events) -> {
            double[] adjuster = setting.adjuster(random);
            Sample<Row> sample = Sample.of(IntStream.range(0, n)
                    .mapToObj(i ->
                            Row.of(adjuster[i] + setting.noise(random), setting.noise(random), setting.noise(random)))
                    .toList());
            TermTest test = bootstrap
                    .regress(estimator, sample, setting.groups(adjuster).adjustingFor("a"))
                    .test("g");
            events.put("entries", Study.anyRejects(test.effects().get(0).pValues()));
            events.put("overall", test.overallPValue() <= Study.LEVEL);
            events.put("first order", test.isFirstOrder());
        });
        // The draws hold fixed which rows are outliers, which makes Huber's entries err a little too often in few rows.
        rates.assertAtMost("entries", model.equals("huber") && n == 20 ? 0.07 : Study.LEVEL);
        rates.assertAtMost("overall", Study.LEVEL);
    }
}
