package org.baryboot.estimation.regression;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.interpolation.SplineInterpolator;
import org.apache.commons.math3.analysis.polynomials.PolynomialSplineFunction;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.stat.descriptive.rank.Percentile;
import org.baryboot.api.internal.math.Vectors;

/**
 * The natural cubic splines with knots at a covariate's extremes and quartiles, which R's {@code ns(x, df = 4)} spans
 * together with a constant. They are written as differences between places, so that each coefficient can be read.
 */
final class NaturalSpline {
    private static final int PIECES = 4;

    /** The ends are read here, since the very extremes rest on single observations. */
    private static final double END_PERCENT = 5;

    private final double[] knots;
    private final double[] places;

    NaturalSpline(double[] values) {
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        percentile.setData(values);
        knots = IntStream.rangeClosed(0, PIECES)
                .mapToDouble(k ->
                        k == 0 ? Arrays.stream(values).min().orElseThrow() : percentile.evaluate(100.0 * k / PIECES))
                .distinct()
                .toArray();
        places = knots.clone();
        int last = knots.length - 1;
        if (last > 1) {
            double low = percentile.evaluate(END_PERCENT);
            double high = percentile.evaluate(100 - END_PERCENT);
            places[0] = low < knots[1] ? low : knots[0];
            places[last] = high > knots[last - 1] ? high : knots[last];
        }
    }

    /** Returns whether the knots are enough for a curve. */
    boolean bends() {
        return knots.length > 2;
    }

    /** Returns whether ties have merged some knots. */
    boolean lacksKnots() {
        return knots.length <= PIECES;
    }

    /** Returns the place against which all others are set. */
    double baseline() {
        return places[places.length / 2];
    }

    /** Returns for each place but the baseline the spline that is 1 there and 0 at all others. */
    Map<Double, DoubleUnaryOperator> shapes() {
        List<DoubleUnaryOperator> atKnots = IntStream.range(0, knots.length)
                .mapToObj(k -> through(Vectors.axis(knots.length, k)))
                .toList();
        RealMatrix inverse = MatrixUtils.inverse(MatrixUtils.createRealMatrix(Arrays.stream(places)
                .mapToObj(place -> atKnots.stream()
                        .mapToDouble(shape -> shape.applyAsDouble(place))
                        .toArray())
                .toArray(double[][]::new)));
        Map<Double, DoubleUnaryOperator> shapes = new LinkedHashMap<>();
        IntStream.range(0, places.length)
                .filter(k -> k != places.length / 2)
                .forEach(k -> shapes.put(places[k], through(inverse.getColumn(k))));
        return shapes;
    }

    /** Beyond its outer knots a natural spline is straight. */
    private DoubleUnaryOperator through(double[] values) {
        PolynomialSplineFunction spline = new SplineInterpolator().interpolate(knots, values);
        PolynomialSplineFunction slope = spline.polynomialSplineDerivative();
        return x -> {
            double inside = Math.max(knots[0], Math.min(knots[knots.length - 1], x));
            return spline.value(inside) + (x - inside) * slope.value(inside);
        };
    }
}
