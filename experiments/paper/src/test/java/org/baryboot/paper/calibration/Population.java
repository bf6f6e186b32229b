package org.baryboot.paper.calibration;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.FastMath;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.PublicData;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.ThreadedRunner;
import org.baryboot.formats.Inputs;
import org.baryboot.formats.ReadOptions;
import org.baryboot.geometry.BuresWasserstein;

/**
 * Real correlation matrices, each as its deviation from their mean. Mixtures of deviations make samples whose true mean
 * is known: in the Bures-Wasserstein geometry, entry by entry, or on Fisher's z scale for the usual ones.
 */
final class Population {
    private static final Map<String, Population> READ = new HashMap<>();

    final List<HermitianMatrix> matrices;
    private final RealMatrix root;
    private final double[][] logMaps;
    private final double[][] zDeviations;
    private final double[] meanEntries;
    private final double[][] entryDeviations;

    private Population(String name, int regions) {
        matrices = Inputs.matrices(List.of(PublicData.path(name).resolve("correlations.npy")), ReadOptions.defaults())
                .value()
                .observations()
                .stream()
                .map(matrix -> HermitianMatrix.of(real(matrix)
                        .getSubMatrix(0, Math.min(regions, matrix.size()) - 1, 0, Math.min(regions, matrix.size()) - 1)
                        .getData()))
                .toList();
        root = root(real(Fit.of(BuresWasserstein.barycenter(), Sample.of(matrices), new ThreadedRunner().loop())
                .estimate()));
        RealMatrix inverse = MatrixUtils.inverse(root);
        logMaps = matrices.stream()
                .map(matrix -> inverse.multiply(root(root.multiply(real(matrix)).multiply(root)))
                        .subtract(root))
                .map(offset -> Arrays.stream(offset.getData())
                        .flatMapToDouble(Arrays::stream)
                        .toArray())
                .toArray(double[][]::new);
        double[][] z = matrices.stream().map(Population::fisherZ).toArray(double[][]::new);
        zDeviations = deviations(z);
        double[][] entries = matrices.stream().map(HermitianMatrix::entries).toArray(double[][]::new);
        meanEntries = mean(entries);
        entryDeviations = deviations(entries);
    }

    private static double[] mean(double[][] rows) {
        return Vectors.combination(
                DoubleStream.generate(() -> 1.0 / rows.length)
                        .limit(rows.length)
                        .toArray(),
                rows);
    }

    private static double[][] deviations(double[][] rows) {
        double[] mean = mean(rows);
        return Arrays.stream(rows).map(row -> Vectors.minus(row, mean)).toArray(double[][]::new);
    }

    /** Returns a public data set, on at most so many of its first regions. */
    static synchronized Population of(String name, int regions) {
        return READ.computeIfAbsent(name + regions, key -> new Population(name, regions));
    }

    /** Returns the matrix whose log map at the mean is this mixture of the members'. */
    HermitianMatrix mixed(double[] mixture) {
        int size = root.getRowDimension();
        double[] offset = Vectors.combination(mixture, logMaps);
        double[][] factor = IntStream.range(0, size)
                .mapToObj(i -> Vectors.plus(root.getRow(i), 1, Arrays.copyOfRange(offset, i * size, (i + 1) * size)))
                .toArray(double[][]::new);
        return HermitianMatrix.of(Arrays.stream(factor)
                .map(row -> Arrays.stream(factor)
                        .mapToDouble(other -> Vectors.dot(row, other))
                        .toArray())
                .toArray(double[][]::new));
    }

    /** Returns the mean matrix plus this mixture of the members' deviations from it. It may be indefinite. */
    HermitianMatrix mixedEntries(double[] mixture) {
        return HermitianMatrix.of(matrices.get(0)
                .layout()
                .realPart(Vectors.plus(meanEntries, 1, Vectors.combination(mixture, entryDeviations))));
    }

    boolean raisesMeanLink(double[] mixture) {
        return Arrays.stream(Vectors.combination(mixture, entryDeviations)).sum() > 0;
    }

    double[] mixedZ(double[] mixture) {
        return Vectors.combination(mixture, zDeviations);
    }

    static double[] fisherZ(HermitianMatrix correlations) {
        return IntStream.range(0, correlations.size())
                .boxed()
                .flatMapToDouble(i -> IntStream.range(0, i).mapToDouble(j -> FastMath.atanh(correlations.real(i, j))))
                .toArray();
    }

    private static RealMatrix real(HermitianMatrix matrix) {
        return MatrixUtils.createRealMatrix(matrix.real());
    }

    private static RealMatrix root(RealMatrix matrix) {
        return new EigenDecomposition(matrix.add(matrix.transpose()).scalarMultiply(0.5)).getSquareRoot();
    }
}
