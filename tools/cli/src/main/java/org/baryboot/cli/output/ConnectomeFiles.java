package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.Sample;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.Outputs;

/** Saves connectomes twice: as one array, and as a folder of tables that keep the names of subjects and channels. */
public final class ConnectomeFiles {
    public static final String ARRAY = "connectomes.npy";
    public static final String FOLDER = "connectomes";

    private ConnectomeFiles() {}

    public static void addTo(Result result, Sample<HermitianMatrix> matrices) {
        int size = matrices.get(0).size();
        result.file(
                ARRAY,
                path -> Outputs.npy(
                        path,
                        new int[] {matrices.size(), size, size},
                        matrices.observations().stream()
                                .flatMap(matrix -> Arrays.stream(matrix.real()))
                                .flatMapToDouble(Arrays::stream)
                                .toArray()));
        result.file(FOLDER, folder -> writeTables(folder, matrices));
    }

    private static void writeTables(Path folder, Sample<HermitianMatrix> matrices) {
        List<String> names = fileNames(Data.names(matrices));
        for (int i = 0; i < names.size(); i++) {
            Outputs.csv(folder.resolve(names.get(i)), matrices.get(i));
        }
    }

    /** A subject's name may be a whole path, and some file systems ignore case. */
    private static List<String> fileNames(List<String> subjects) {
        List<String> plain = subjects.stream()
                .map(name -> name.replaceAll("[\\\\/:*?\"<>|\\p{Cc}]", "_").replaceFirst("^[._]+", "") + ".csv")
                .toList();
        boolean usable = !plain.contains(".csv")
                && plain.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .distinct()
                                .count()
                        == plain.size();
        return usable
                ? plain
                : IntStream.range(0, plain.size())
                        .mapToObj(i -> (i + 1) + "-" + plain.get(i))
                        .toList();
    }
}
