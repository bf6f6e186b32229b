package org.baryboot.estimation.classical;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import org.baryboot.api.Estimator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.estimation.solver.Solvers;

/** Short cuts shared by the tests of the classical estimators. */
final class Fits {
    private Fits() {}

    static <X> Solution<double[]> solve(Estimator<double[], X> estimator, Sample<X> sample) {
        return Solvers.of(estimator.model(sample), sample).solve(sample.weights(), ParallelLoop.sequential());
    }

    static Sample<Row> column(double... values) {
        return Sample.of(Arrays.stream(values).mapToObj(Row::of).toList());
    }

    static void assertRelative(double[] actual, double[] expected, double tolerance) {
        assertThat(actual).hasSameSizeAs(expected);
        for (int j = 0; j < expected.length; j++) {
            assertThat(actual[j]).as("entry %d", j).isCloseTo(expected[j], within(tolerance * Math.abs(expected[j])));
        }
    }
}
