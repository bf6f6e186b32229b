package org.baryboot.benchmarks;

import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;

/** The files that the Python side writes. */
public final class SavedMatrices {
    private SavedMatrices() {}

    public static Sample<HermitianMatrix> read(String file) {
        return Inputs.matrices(List.of(Path.of(file)), ReadOptions.defaults()).value();
    }

    static double[][] readWeights(String weightsFile, String file) {
        ReadOptions options = ReadOptions.defaults();
        return Inputs.replicateWeights(Path.of(weightsFile), Inputs.matrices(List.of(Path.of(file)), options), options)
                .value();
    }
}
