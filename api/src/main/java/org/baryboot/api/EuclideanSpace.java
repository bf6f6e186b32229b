package org.baryboot.api;

import java.util.List;

/** Plain vectors. */
record EuclideanSpace(List<String> entryNames) implements ParameterSpace<double[]> {
    @Override
    public int dimension() {
        return entryNames.size();
    }

    @Override
    public double[] coordinates(double[] point) {
        if (point.length != dimension()) {
            throw new InvalidInputException(
                    "The parameter has " + dimension() + " coordinates, but " + point.length + " were given.");
        }
        return point.clone();
    }

    @Override
    public double[] point(double[] coordinates) {
        return coordinates(coordinates);
    }
}
