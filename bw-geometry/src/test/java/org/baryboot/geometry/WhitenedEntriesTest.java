package org.baryboot.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.api.description.ObservedEntries;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.geometry.linalg.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class WhitenedEntriesTest {
    private static double squaredLength(ObservedEntries observed, HermitianMatrix change) {
        double[] image = observed.metric().apply(change.entries());
        return Vectors.dot(image, image);
    }

    private static ObservedEntries observed(HermitianMatrix... matrices) {
        return MatrixFunctions.observed(Sample.of(List.of(matrices)));
    }

    @Test
    void aChangeThatCommutesWithTheMeanHasTwiceItsBuresWassersteinLength() {
        HermitianMatrix mean = Matrices.diagonal(4, 9, 1);
        double distance = BuresWasserstein.distance(mean, Matrices.diagonal(4 + 1e-6, 9 - 2e-6, 1));

        assertThat(squaredLength(
                        observed(Matrices.diagonal(3, 10, 1), Matrices.diagonal(5, 8, 1)),
                        Matrices.diagonal(1e-6, -2e-6, 0)))
                .isCloseTo(4 * distance * distance, withinPercentage(1e-3));
    }

    @Test
    void aChannelInSmallerUnitsCountsAsMuch() {
        ObservedEntries observed = observed(Matrices.diagonal(1, 1e-12), Matrices.diagonal(3, 3e-12));

        assertThat(squaredLength(observed, Matrices.diagonal(0, 1e-12)))
                .isCloseTo(squaredLength(observed, Matrices.diagonal(1, 0)), withinPercentage(1e-9));
        assertThat(observed.metricWords()).contains("units");
    }

    @Test
    void anEigenvalueThatIndefiniteMatricesCancelDoesNotSwampTheOthers() {
        ObservedEntries observed = observed(Matrices.diagonal(1, 4, -1), Matrices.diagonal(1, -4 + 1e-8, -1));

        assertThat(squaredLength(observed, Matrices.diagonal(0, 1, 0))).isCloseTo(0.25, withinPercentage(1e-4));
    }

    /** The sizes end inside, and at the edge of, the kernel's tiles. */
    @ParameterizedTest
    @ValueSource(ints = {1, 5, 16, 33, 49, 130})
    void theLengthIsThatOfItsDefinition(int size) {
        Random random = new Random(size);
        HermitianMatrix mean = Matrices.wishart(size, 2 * size + 3, random);
        HermitianMatrix change = Matrices.direction(size, false, random);
        Matrix half = Matrices.real(MatrixFunctions.apply(mean, value -> Math.pow(value, -0.25)));
        assertThat(squaredLength(observed(mean), change))
                .isCloseTo(Math.pow(Matrices.real(change).inBasis(half).norm(), 2), withinPercentage(1e-8));
    }
}
