package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.Mode;
import org.baryboot.estimation.math.Rows;

/** The leverages of a regression, in the basis in which its mean Hessian is the identity. */
public final class DesignLeverages implements Leverages {

    private final FittedModel<?> fit;
    private final GramSchmidt basis;
    private final List<List<Mode>> modes;

    private DesignLeverages(FittedModel<?> fit, GramSchmidt basis, List<List<Mode>> modes) {
        this.fit = fit;
        this.basis = basis;
        this.modes = modes;
    }

    /** Takes each observation's rows of the design. There are no such leverages if it is singular. */
    static Optional<DesignLeverages> of(FittedModel<?> fit, double[][][] rows) {
        Heap.require(
                8.0 * Double.BYTES * (fit.space().dimension() + 4) * fit.size(),
                "The leverages",
                new Remedy.Action("use the method refit"));
        ResamplingUnits units = fit.units();
        int[][] members = units.members();
        double[][] columns = new double[fit.space().dimension()]
                [Arrays.stream(rows).mapToInt(own -> own.length).sum()];
        int[] starts = new int[members.length + 1];
        for (int k = 0, at = 0; k < members.length; starts[++k] = at) {
            for (int i : members[k]) {
                for (double[] row : rows[i]) {
                    for (int j = 0; j < row.length; j++) {
                        columns[j][at] = Math.sqrt(units.weight(i)) * row[j];
                    }
                    at++;
                }
            }
        }
        GramSchmidt basis = new GramSchmidt(columns, Vectors.filled(columns[0].length, 1));
        if (basis.dependent().isPresent()) {
            return Optional.empty();
        }
        return Optional.of(new DesignLeverages(
                fit,
                basis,
                IntStream.range(0, members.length)
                        .mapToObj(k -> starts[k] == starts[k + 1]
                                ? List.<Mode>of()
                                : Mode.of(Arrays.stream(columns)
                                        .map(column -> Arrays.copyOfRange(column, starts[k], starts[k + 1]))
                                        .toArray(double[][]::new)))
                        .toList()));
    }

    @Override
    public double[][] corrected(double power) {
        double[][] rows =
                Arrays.stream(fit.contributions()).map(basis::orthonormal).toArray(double[][]::new);
        for (int k = 0; k < rows.length; k++) {
            for (Mode mode : modes.get(k)) {
                Vectors.add(
                        (mode.inflation(power) - 1) * Vectors.dot(mode.direction(), rows[k]),
                        mode.direction(),
                        rows[k]);
            }
        }
        return rows;
    }

    /** Such a direction gets the others' mean variance. Clusters make some far noisier than others, so there it gets their sum. */
    @Override
    public double[][] unseen() {
        List<Mode> blind =
                modes.stream().flatMap(List::stream).filter(Mode::isBlind).toList();
        if (blind.isEmpty()) {
            return new double[0][];
        }
        double total = Arrays.stream(corrected(0.5))
                .mapToDouble(row -> Vectors.dot(row, row))
                .sum();
        double variance =
                modes.size() < fit.units().observations() ? total : total / Math.max(1, dimension() - blind.size());
        return blind.stream()
                .map(mode -> Vectors.times(Math.sqrt(variance), mode.direction()))
                .toArray(double[][]::new);
    }

    private int dimension() {
        return fit.space().dimension();
    }

    @Override
    public double[][] inCoordinates(double[][] rows) {
        return Arrays.stream(rows).map(basis::coefficients).toArray(double[][]::new);
    }

    @Override
    public int degrees() {
        return Leverages.degrees(fit.units(), dimension());
    }

    /** Returns for each unit its share of each value's variance if all were equally noisy, in these of its directions. */
    public double[][] varianceShares(UnaryOperator<double[][]> image, Predicate<Mode> counted) {
        double[][] axes = image.apply(inCoordinates(Rows.identity(dimension())));
        double[] errors = Rows.columnLengths(axes);
        Rows.divideColumns(errors, axes);
        double[][] shares = new double[modes.size()][errors.length];
        for (int k = 0; k < shares.length; k++) {
            for (Mode mode : modes.get(k).stream().filter(counted).toList()) {
                Vectors.addSquares(mode.leverage(), Vectors.combination(mode.direction(), axes), shares[k]);
            }
        }
        return shares;
    }

    @Override
    public double[] carriers(UnaryOperator<double[][]> image) {
        return Arrays.stream(Rows.columnLengths(varianceShares(image, mode -> true)))
                .map(length -> 1 / (length * length))
                .toArray();
    }

    @Override
    public Supplier<Pull> pulls(UnaryOperator<double[][]> image) {
        double[][] rows = corrected(1);
        double[][] pulled = image.apply(inCoordinates(modes.stream()
                .flatMap(List::stream)
                .map(mode -> Vectors.times(mode.leverage() * mode.inflation(1), mode.direction()))
                .toArray(double[][]::new)));
        int[] starts = new int[modes.size()];
        for (int k = 1; k < starts.length; k++) {
            starts[k] = starts[k - 1] + modes.get(k - 1).size();
        }
        return () -> new Pull() {
            private final double[] error = new double[dimension()];

            @Override
            public void start(double[] factors) {
                Vectors.combine(factors, rows, 0, rows.length, error);
            }

            @Override
            public void subtract(int unit, double[] sum) {
                List<Mode> own = modes.get(unit);
                for (int r = 0; r < own.size(); r++) {
                    Vectors.add(-Vectors.dot(own.get(r).direction(), error), pulled[starts[unit] + r], sum);
                }
            }
        };
    }
}
