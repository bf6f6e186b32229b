package org.baryboot.estimation;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.Refit;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.api.internal.math.Vectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ExactRadiusTest {
    /** A mean whose refits use up their whole tolerance, upwards or downwards by their weights, and count the accurate ones. */
    private record Sloppy(AtomicInteger accurate) implements Estimator<double[], Row> {
        @Override
        public Model<double[], Row> model(Sample<Row> sample) {
            double[][] rows = sample.observations().stream().map(Row::toArray).toArray(double[][]::new);
            return Fixtures.MEAN.model(sample).withSolver((weights, loop) -> new Solution<>() {
                @Override
                public double[] estimate() {
                    return Vectors.combination(weights, rows);
                }

                @Override
                public Optional<Supplier<Refit<double[]>>> prepareRefit(double tolerance) {
                    double[] centre = estimate();
                    return Optional.of(() -> new Refit<>() {
                        private double[] last = centre;

                        @Override
                        public double solve(double[] drawn) {
                            last = Vectors.combination(drawn, rows);
                            accurate.addAndGet(tolerance < 1e-3 ? 1 : 0);
                            return Vectors.length(Vectors.minus(last, centre))
                                    * (1 + (drawn[0] > 0 ? 0.99 : -0.99) * tolerance);
                        }

                        @Override
                        public double[] estimate() {
                            return last;
                        }
                    });
                }
            });
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0.95", "2, 0.95", "3, 0.5", "4, 0.999"})
    void aLooseRunHasTheRadiusOfAnAccurateOneAndRefinesFewReplicates(long seed, double level) {
        Sample<Row> sample = Fixtures.gaussian(40, 6, new Random(seed));
        Bootstrap bootstrap = Fixtures.poisson(seed);
        ConfidenceSet<?> accurate = bootstrap.run(new Sloppy(new AtomicInteger()), sample);
        Sloppy counted = new Sloppy(new AtomicInteger());
        Bootstrap loose = bootstrap.withTolerance(0.02);
        assertThat(loose.run(counted, sample).radius(level)).isNotEqualTo(accurate.radius(level));
        ConfidenceSet<?> refined = loose.withExactRadius(level).run(counted, sample);
        assertThat(refined.radius(level)).isEqualTo(accurate.radius(level));
        assertThat(refined.radiusError(level)).isEqualTo(accurate.radiusError(level));
        assertThat(counted.accurate).hasValueBetween(1, 150);
    }
}
