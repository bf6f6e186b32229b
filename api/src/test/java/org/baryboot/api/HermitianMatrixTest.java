package org.baryboot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HermitianMatrixTest {
    @ParameterizedTest
    @ValueSource(doubles = {1e-30, 1, 1e30})
    void symmetryIsJudgedRelativeToTheEntries(double unit) {
        HermitianMatrix rounded = HermitianMatrix.of(new double[][] {{2 * unit, unit}, {unit * (1 + 1e-14), unit}});
        assertThat(rounded.real(0, 1)).isEqualTo(rounded.real(1, 0));
        assertThatThrownBy(() -> HermitianMatrix.of(new double[][] {{2 * unit, unit}, {unit * 1.0001, unit}}))
                .hasMessageContainingAll("not symmetric", "row 1, column 2");
    }

    @Test
    void refusesWhatIsNoHermitianMatrix() {
        double[][] identity = {{1, 0}, {0, 1}};
        assertThatThrownBy(() -> HermitianMatrix.of(new double[][] {{1, 0}})).hasMessageContaining("not square");
        assertThatThrownBy(() -> HermitianMatrix.of(new double[][] {{1, 0}, {0, Double.NaN}}))
                .hasMessageContaining("NaN in row 2, column 2");
        assertThatThrownBy(() -> HermitianMatrix.of(identity, new double[][] {{0, 1}, {1, 0}}))
                .hasMessageContaining("not Hermitian");
        assertThatThrownBy(() -> HermitianMatrix.of(identity, identity)).hasMessageContaining("must be 0");
    }

    @Test
    void copiesItsArrays() {
        double[][] entries = {{1}};
        HermitianMatrix matrix = HermitianMatrix.of(entries);
        entries[0][0] = 2;
        matrix.real()[0][0] = 3;
        assertThat(matrix.trace()).isEqualTo(1);
    }
}
