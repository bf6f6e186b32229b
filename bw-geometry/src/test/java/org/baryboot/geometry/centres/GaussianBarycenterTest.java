package org.baryboot.geometry.centres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Model;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Refit;
import org.baryboot.api.Row;
import org.baryboot.api.Sample;
import org.baryboot.api.Solution;
import org.baryboot.geometry.Gaussian;
import org.junit.jupiter.api.Test;

class GaussianBarycenterTest {
    private static final List<String> COLUMNS = List.of("a", "b");

    private static Gaussian law(double first, double second, double deviation) {
        return new Gaussian(Row.of(COLUMNS, first, second), HermitianMatrix.of(new double[][] {
            {deviation * deviation, 0}, {0, 1}
        }));
    }

    /** Where the covariances commute, the barycenter averages means and standard deviations. */
    @Test
    void itHasTheClosedFormOfCommutingCovariances() {
        Sample<Gaussian> sample = Sample.of(List.of(law(0, 4, 1), law(2, 0, 3), law(7, 2, 5)));
        Model<Gaussian, Gaussian> model = MatrixCentres.gaussian().model(sample);
        Solution<Gaussian> solution = model.solver().orElseThrow().solve(sample.weights(), ParallelLoop.sequential());
        assertThat(model.space().entries(solution.estimate()))
                .containsExactly(new double[] {3, 2, 9, 0, 1}, within(1e-9));
        assertThat(model.space().entryNames()).startsWith("mean a", "mean b");
        Refit<Gaussian> refit = solution.prepareRefit(1e-8).orElseThrow().get();
        // The first two give the mean (1, 2) and the deviation 2.
        assertThat(refit.solve(new double[] {0.5, 0.5, 0})).isCloseTo(Math.sqrt(5), within(1e-7));
        assertThat(solution.influence().orElseThrow()[0])
                .containsExactly(new double[] {-3, 2, 2 * 3 * (1 - 3), 0, 0}, within(1e-7));
    }

    @Test
    void aMeanInAnotherOrderThanItsCovarianceIsRefused() {
        Gaussian swapped =
                new Gaussian(Row.of(COLUMNS, 0, 0), law(0, 0, 2).covariance().withLabels(List.of("b", "a")));
        assertThatThrownBy(() -> MatrixCentres.gaussian().model(Sample.of(List.of(swapped))))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("in the order of its covariance");
    }
}
