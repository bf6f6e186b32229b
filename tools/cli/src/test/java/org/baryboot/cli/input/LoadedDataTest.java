package org.baryboot.cli.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;
import org.baryboot.estimation.Catalog;
import org.baryboot.formats.Input;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.junit.jupiter.api.Test;

class LoadedDataTest {
    private static final Path INPUTS = Path.of("src/test/resources/release-6ef98cc/inputs");
    private static final ReadOptions OPTIONS = ReadOptions.defaults();

    @Test
    void timePointsFollowTheObservationsOfTheData() {
        // Their lengths are 12, 13, 14, 12 and so on.
        LoadedData series = loaded(Inputs.series(List.of(INPUTS.resolve("series")), OPTIONS));
        LoadedData matrices = loaded(Inputs.matrices(List.of(INPUTS.resolve("covariances.npy")), OPTIONS));

        assertThat(series.repeated(new int[] {1, 1, 2, 3}).timePoints()).containsExactly(13, 13, 14, 12);
        assertThat(matrices.timePoints()).isEmpty();
    }

    private static LoadedData loaded(Input<Sample<HermitianMatrix>> input) {
        Catalog catalog = Catalog.load();
        return new LoadedData(
                Data.ofMatrices(input.value(), catalog, catalog.estimators().get(0), OptionValues.none()),
                input,
                OPTIONS);
    }
}
