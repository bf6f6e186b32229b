package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Rows;
import org.baryboot.estimation.solver.Linearisation;

/**
 * The leverages L = F⁻¹ Σ wᵢHᵢ of each unit, as dense matrices. They serve where no design gives the curvatures: for stacked
 * equations, curved spaces and losses that are not convex. With them HC3 is a jackknife of one Newton step.
 */
final class CurvatureLeverages implements Leverages {
    private static final int MOST_ROOT_STEPS = 40;

    /** The iteration for a root converges quadratically, so after a step of this size only rounding is left. */
    private static final double LAST_STEP = 1e-7;

    /** Nearer to 1, a leverage cannot be told from it by differences. */
    private static final double LEAST_RESIDUAL = 1e-6;

    private final FittedModel<?> fit;
    private final double[][] basis;
    private final double[][] contributions;

    /** For each unit (I − L)^(−½), which acts on rows from the right. */
    private final double[][][] roots;

    private final double[] traces;

    CurvatureLeverages(FittedModel<?> fit, Linearisation<?, ?> linearisation) {
        this.fit = fit;
        ResamplingUnits units = fit.units();
        basis = linearisation.basis();
        Heap.require(
                3.0 * Double.BYTES * units.count() * basis.length * (basis.length + 4),
                "The leverages",
                new Remedy.Action("use the method refit"));
        contributions =
                Arrays.stream(fit.contributions()).map(linearisation.inBasis()).toArray(double[][]::new);
        roots = new double[units.count()][][];
        traces = new double[units.count()];
        IntFunction<double[][]> relative = linearisation.relativeCurvatures();
        int[][] members = units.members();
        fit.loop().forEach(roots.length, k -> {
            double[][] rest = Rows.identity(basis.length);
            for (int i : members[k]) {
                double[][] own = relative.apply(i);
                for (int j = 0; j < own.length; j++) {
                    Vectors.add(-units.weight(i), own[j], rest[j]);
                    traces[k] += units.weight(i) * own[j][j];
                }
            }
            roots[k] = inverseRoot(rest).orElse(new double[0][]);
        });
        IntStream.range(0, roots.length)
                .filter(k -> roots[k].length == 0)
                .findFirst()
                .ifPresent(k -> {
                    throw new InvalidInputException("By the model's curvature, " + units.name(fit.sample(), k)
                            + " has a leverage of 1 or more.");
                });
    }

    /** The iteration of Denman and Beavers (1976). It finds nothing if an eigenvalue is not positive. */
    private static Optional<double[][]> inverseRoot(double[][] matrix) {
        RealMatrix root = MatrixUtils.createRealMatrix(matrix);
        RealMatrix inverse = MatrixUtils.createRealIdentityMatrix(matrix.length);
        for (int step = 0; step < MOST_ROOT_STEPS; step++) {
            DecompositionSolver ofRoot = new LUDecomposition(root, Double.MIN_NORMAL).getSolver();
            DecompositionSolver ofInverse = new LUDecomposition(inverse, Double.MIN_NORMAL).getSolver();
            if (!ofRoot.isNonSingular() || !ofInverse.isNonSingular()) {
                break;
            }
            RealMatrix next = inverse.add(ofRoot.getInverse()).scalarMultiply(0.5);
            root = root.add(ofInverse.getInverse()).scalarMultiply(0.5);
            // Traces do not depend on the units of the basis.
            RealMatrix change = next.subtract(inverse);
            if (Math.abs(change.multiply(change).getTrace()) <= Math.pow(LAST_STEP * next.getTrace(), 2) && step > 1) {
                return next.multiply(next).getTrace() * LEAST_RESIDUAL < 1
                        ? Optional.of(next.getData())
                        : Optional.empty();
            }
            inverse = next;
        }
        return Optional.empty();
    }

    @Override
    public double[][] corrected(double power) {
        double[][] rows = Rows.copy(contributions);
        for (long step = Math.round(2 * power); step > 0; step--) {
            Arrays.setAll(rows, k -> Vectors.combination(rows[k], roots[k]));
        }
        return rows;
    }

    @Override
    public double[][] inCoordinates(double[][] rows) {
        return Rows.product(rows, basis);
    }

    @Override
    public int degrees() {
        return Leverages.degrees(fit.units(), fit.isRegression() ? basis.length : 1);
    }

    @Override
    public double[] carriers(UnaryOperator<double[][]> image) {
        return Vectors.filled(image.apply(basis)[0].length, Math.pow(basis.length, 2) / Vectors.dot(traces, traces));
    }

    @Override
    public Supplier<Pull> pulls(UnaryOperator<double[][]> image) {
        double[][] rows = corrected(1);
        double[][] seen = image.apply(basis);
        return () -> new Pull() {
            private final double[] error = new double[basis.length];

            @Override
            public void start(double[] factors) {
                Vectors.combine(factors, rows, 0, rows.length, error);
            }

            /** (I − L)⁻¹L is (I − L)⁻¹ − I. */
            @Override
            public void subtract(int unit, double[] sum) {
                double[] inflated = Vectors.combination(Vectors.combination(error, roots[unit]), roots[unit]);
                Vectors.add(-1, Vectors.combination(Vectors.minus(inflated, error), seen), sum);
            }
        };
    }
}
