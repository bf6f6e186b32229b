package org.baryboot.estimation.fit;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.Mode;

/** The leverages of a mean, and so nearly of any location: each unit's share of its stratum's weight. */
final class ShareLeverages implements Leverages {
    private final FittedModel<?> fit;
    private final ResamplingUnits units;
    private final int[] strata;

    private final Optional<String> obstacle;

    /** @param obstacle why the model's own leverages could not be had, if it is no location */
    ShareLeverages(FittedModel<?> fit, Optional<String> obstacle) {
        this.obstacle = obstacle;
        this.fit = fit;
        units = fit.units();
        strata = IntStream.range(0, units.strata())
                .flatMap(h -> IntStream.range(0, units.size(h)).map(k -> h))
                .toArray();
    }

    private double leverage(int unit) {
        return Math.min(units.share(unit) / units.stratumShare(strata[unit]), 1 - Mode.NO_RESIDUAL);
    }

    @Override
    public double[][] corrected(double power) {
        double[][] rows = fit.contributions();
        for (int k = 0; k < rows.length; k++) {
            Vectors.scale(Math.pow(1 - leverage(k), -power), rows[k]);
        }
        return rows;
    }

    /** In a stratum of two, HC2 is unbiased and HC3 would double the variance. */
    @Override
    public double cautiousPower() {
        return units.strata() > 1 ? 0.5 : 1;
    }

    @Override
    public Optional<String> caveat() {
        return obstacle.map(cause -> "The leverages of the " + ResamplingUnits.noun(fit.sample())
                + "s are unknown, and their shares of the weight stand in. So HC2, HC3 and the method wild correct only as for a mean, and may be too narrow. "
                + cause);
    }

    @Override
    public double[][] inCoordinates(double[][] rows) {
        return rows;
    }

    @Override
    public int degrees() {
        return units.count() - units.strata();
    }

    @Override
    public double[] carriers(UnaryOperator<double[][]> image) {
        double[] variances = IntStream.range(0, units.count())
                .mapToDouble(k -> units.share(k) * units.share(k))
                .toArray();
        return Vectors.filled(
                image.apply(new double[1][fit.space().dimension()])[0].length,
                Math.pow(Arrays.stream(variances).sum(), 2) / Vectors.dot(variances, variances));
    }

    @Override
    public Supplier<Pull> pulls(UnaryOperator<double[][]> image) {
        double[][] rows = image.apply(corrected(cautiousPower()));
        double[] gains = IntStream.range(0, rows.length)
                .mapToDouble(k -> leverage(k) * Math.pow(1 - leverage(k), -cautiousPower()))
                .toArray();
        return () -> new Pull() {
            private final double[][] errors = new double[units.strata()][rows[0].length];

            @Override
            public void start(double[] factors) {
                for (int h = 0; h < errors.length; h++) {
                    Vectors.combine(factors, rows, units.start(h), units.end(h), errors[h]);
                }
            }

            @Override
            public void subtract(int unit, double[] sum) {
                Vectors.add(-gains[unit], errors[strata[unit]], sum);
            }
        };
    }
}
