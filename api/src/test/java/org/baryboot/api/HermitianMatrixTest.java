package org.baryboot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HermitianMatrixTest {
    private static final HermitianMatrix SPECTRUM =
            HermitianMatrix.of(new double[][] {{6, -2}, {-2, 2}}, new double[][] {{0, 1}, {-1, 0}});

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
    void aShrunkMatrixIsThatOfTheFormulaInEveryRespect() {
        HermitianMatrix shrunk = SPECTRUM.withShrinkage(0.25);
        HermitianMatrix expected =
                HermitianMatrix.of(new double[][] {{5.5, -1.5}, {-1.5, 2.5}}, new double[][] {{0, 0.75}, {-0.75, 0}});

        assertThat(shrunk).isEqualTo(expected).hasSameHashCodeAs(expected).isNotEqualTo(SPECTRUM);
        assertThat(expected).isEqualTo(shrunk);
        assertThat(shrunk.real()).isDeepEqualTo(expected.real());
        assertThat(shrunk.imaginary()).isDeepEqualTo(expected.imaginary());
        assertThat(shrunk.entries()).isEqualTo(expected.entries());
        assertThat(shrunk.trace()).isEqualTo(8);
        assertThat(SPECTRUM.withShrinkage(1))
                .isEqualTo(HermitianMatrix.of(new double[][] {{4, 0}, {0, 4}}, new double[2][2]));
        assertThat(SPECTRUM.withShrinkage(0.5).withShrinkage(0.5)).isEqualTo(SPECTRUM.withShrinkage(0.75));
    }

    @Test
    void aShrunkMatrixRemembersItsSource() {
        List<String> labels = List.of("a", "b");
        HermitianMatrix shrunk = SPECTRUM.withShrinkage(1).withLabels(labels).withPrecision(1e-3);

        assertThat(shrunk.real(0, 0)).isEqualTo(4);
        assertThat(shrunk.unshrunk()).isEqualTo(SPECTRUM.withLabels(labels));
        assertThat(shrunk.unshrunk().precision()).isEqualTo(1e-3);
        assertThat(SPECTRUM.unshrunk()).isSameAs(SPECTRUM);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-0.1, 1.1, Double.NaN})
    void aShrinkageIsAShare(double share) {
        assertThatThrownBy(() -> SPECTRUM.withShrinkage(share)).hasMessageContaining("from 0 to 1, not " + share);
    }

    @Test
    void copiesItsArrays() {
        double[][] entries = {{1}};
        HermitianMatrix matrix = HermitianMatrix.of(entries);
        entries[0][0] = 2;
        matrix.real()[0][0] = 3;
        assertThat(matrix.trace()).isEqualTo(1);
    }

    @Test
    void oneThatTheFirstReleaseSerializedStillOpens() throws IOException, ClassNotFoundException {
        byte[] saved = Base64.getDecoder()
                .decode("rO0ABXNyACBvcmcuYmFyeWJvb3QuYXBpLkhlcm1pdGlhbk1hdHJpeNFMlw9/fTaUAgAFRAAJcHJlY2lzaW9uSQAEc2"
                        + "l6ZVsACWltYWdpbmFyeXQAAltETAAGbGFiZWxzdAAQTGphdmEvdXRpbC9MaXN0O1sABHJlYWxxAH4AAXhwPKAAAAAA"
                        + "AAAAAAACcHNyABFqYXZhLnV0aWwuQ29sbFNlcleOq7Y6G6gRAwABSQADdGFneHAAAAABdwQAAAACdAABYXQAAWJ4dX"
                        + "IAAltEPqaMFKtjWh4CAAB4cAAAAARAAAAAAAAAAD+5mZmZmZmaP7mZmZmZmZpACAAAAAAAAA==");
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(saved))) {
            assertThat(in.readObject())
                    .isEqualTo(HermitianMatrix.of(new double[][] {{2, 0.1}, {0.1, 3}})
                            .withLabels(List.of("a", "b")));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.1, 1e-300, 1e300})
    void packingLosesNoDigit(double last) {
        assertThat(HermitianMatrix.ofEntries(new double[] {1, 0.25, last}).real())
                .isDeepEqualTo(new double[][] {{1, 0.25}, {0.25, last}});
    }

    @Test
    void entriesMustFillATriangleAndBeFinite() {
        assertThatThrownBy(() -> HermitianMatrix.ofEntries(new double[4])).hasMessageContaining("do not fill");
        assertThatThrownBy(() -> HermitianMatrix.ofEntries(new double[] {1, Double.NaN, 1}))
                .isInstanceOf(InvalidInputException.class);
    }
}
