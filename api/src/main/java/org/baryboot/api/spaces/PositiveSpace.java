package org.baryboot.api.spaces;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;

/** Vectors of which some numbers are positive, and move by factors. */
final class PositiveSpace implements ParameterSpace<double[]> {
    private final ParameterSpace<double[]> flat;
    private final BitSet positive = new BitSet();

    PositiveSpace(List<String> names, List<String> positiveNames) {
        flat = ParameterSpace.euclidean(names);
        IntStream.range(0, names.size())
                .filter(j -> positiveNames.contains(names.get(j)))
                .forEach(positive::set);
    }

    @Override
    public int dimension() {
        return flat.dimension();
    }

    @Override
    public List<String> entryNames() {
        return flat.entryNames();
    }

    @Override
    public double[] coordinates(double[] point) {
        double[] copy = flat.coordinates(point);
        for (int j = positive.nextSetBit(0); j >= 0; j = positive.nextSetBit(j + 1)) {
            if (!(copy[j] > 0)) {
                throw new InvalidInputException(entryNames().get(j) + " must be positive, not " + copy[j] + ".");
            }
        }
        return copy;
    }

    @Override
    public double[] point(double[] coordinates) {
        return coordinates(coordinates);
    }

    @Override
    public double[] origin() {
        return each(j -> positive.get(j) ? 1 : 0);
    }

    @Override
    public double[] move(double[] from, double step, double[] direction) {
        return point(each(j ->
                positive.get(j) ? from[j] * Math.exp(step * direction[j] / from[j]) : from[j] + step * direction[j]));
    }

    @Override
    public double distance(double[] a, double[] b) {
        double[] first = point(a);
        double[] second = point(b);
        return flat.distance(
                each(j -> positive.get(j) ? Math.log(first[j] / second[j]) : first[j] - second[j]), flat.origin());
    }

    @Override
    public LinearOperator localMetric(double[] at) {
        double[] units = point(at);
        return direction -> each(j -> positive.get(j) ? direction[j] / units[j] : direction[j]);
    }

    private double[] each(IntToDoubleFunction value) {
        double[] values = new double[dimension()];
        Arrays.setAll(values, value);
        return values;
    }
}
