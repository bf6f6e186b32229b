package org.baryboot.api.spaces;

import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.internal.math.Vectors;

/** Unit vectors. A point is any vector but zero, divided by its length. */
class Sphere implements ParameterSpace<double[]> {
    private final ParameterSpace<double[]> flat;

    Sphere(List<String> names) {
        if (names.size() < 2) {
            throw new InvalidInputException("A sphere needs at least two coordinates, not " + names + ".");
        }
        flat = ParameterSpace.euclidean(names);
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
        double length = flat.distance(point, flat.origin());
        if (!(length > 0 && Double.isFinite(length))) {
            throw new InvalidInputException(
                    "A vector of length " + length + " has no direction, so it is no point of a sphere.");
        }
        return Vectors.times(1 / length, point);
    }

    @Override
    public double[] point(double[] coordinates) {
        return coordinates(coordinates);
    }

    @Override
    public double[] origin() {
        return Vectors.axis(dimension(), 0);
    }

    @Override
    public LinearOperator tangent(double[] at) {
        double[] normal = point(at);
        return direction -> Vectors.plus(direction, -Vectors.dot(normal, direction), normal);
    }

    @Override
    public double[] move(double[] from, double step, double[] direction) {
        return point(Vectors.plus(point(from), step, tangent(from).apply(direction)));
    }

    @Override
    public double distance(double[] a, double[] b) {
        return 2 * Math.atan2(flat.distance(point(a), point(b)), flat.distance(point(a), Vectors.times(-1, point(b))));
    }

    @Override
    public LinearOperator localMetric(double[] at) {
        return LinearOperator.identity();
    }
}
