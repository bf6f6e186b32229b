package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.GramSchmidt;
import org.baryboot.estimation.math.Mode;
import org.baryboot.estimation.math.Rows;

/** The leverages of a regression, in the basis in which its mean Hessian is the identity. */
public final class DesignLeverages implements Leverages {

    private final FittedModel<?> fit;
    private final GramSchmidt basis;
    private final List<List<Mode>> modes;
    private final int observations;

    private DesignLeverages(FittedModel<?> fit, GramSchmidt basis, double[][] columns) {
        this.fit = fit;
        this.basis = basis;
        ResamplingUnits units = fit.units();
        int[] weighted =
                IntStream.range(0, fit.size()).filter(i -> units.unitOf(i) >= 0).toArray();
        observations = weighted.length;
        modes = Arrays.stream(
                        new Partition(Arrays.stream(weighted).map(units::unitOf).toArray(), units.count(), List.of())
                                .members())
                .map(members -> Mode.of(Arrays.stream(columns)
                        .map(column -> Arrays.stream(members)
                                .mapToDouble(k -> column[weighted[k]])
                                .toArray())
                        .toArray(double[][]::new)))
                .toList();
    }

    /** Overwrites the columns. There are no such leverages if the Hessian is singular. */
    static Optional<Leverages> of(FittedModel<?> fit, double[][] columns) {
        Heap.require(
                8.0 * Double.BYTES * (columns.length + 4) * fit.size(),
                "The leverages",
                new Remedy.Action("use the method refit"));
        GramSchmidt basis = new GramSchmidt(
                columns, DoubleStream.generate(() -> 1).limit(fit.size()).toArray());
        return basis.dependent().isPresent() ? Optional.empty() : Optional.of(new DesignLeverages(fit, basis, columns));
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

    @Override
    public double cautiousPower() {
        return 1;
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
        double variance = modes.size() < observations ? total : total / Math.max(1, dimension() - blind.size());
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
        return Math.max(1, Math.min(modes.size() - 1, observations - dimension()));
    }

    /** Returns for each unit its share of each value's variance if all were equally noisy, in these of its directions. */
    public double[][] varianceShares(UnaryOperator<double[][]> image, Predicate<Mode> counted) {
        double[][] axes = image.apply(inCoordinates(IntStream.range(0, dimension())
                .mapToObj(j -> Vectors.axis(dimension(), j))
                .toArray(double[][]::new)));
        double[] errors = Rows.columnLengths(axes);
        for (double[] axis : axes) {
            Arrays.setAll(axis, j -> errors[j] == 0 ? 0 : axis[j] / errors[j]);
        }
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
