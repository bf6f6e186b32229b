package org.baryboot.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.description.MatrixValued;
import org.baryboot.api.internal.math.Vectors;

/**
 * Where a parameter lives: how to treat it as a vector, how far apart two values are, and which numbers describe it to
 * a reader. Gradients, Hessians and influence values are all arrays of this space's coordinates.
 *
 * @param <P> the parameter
 */
public interface ParameterSpace<P> {
    /** Returns the number of coordinates. */
    int dimension();

    /** Returns the coordinates of {@code point} as a new array. */
    double[] coordinates(P point);

    /** Returns the point with these coordinates, which are only read. */
    P point(double[] coordinates);

    /** Returns the point at which the generic solver starts by default; that with all-zero coordinates. */
    default P origin() {
        return point(new double[dimension()]);
    }

    /**
     * Returns the projection of coordinates on the directions in which the space extends at a point. Override it if the
     * space has fewer dimensions than coordinates, as a sphere has.
     */
    default LinearOperator tangent(P at) {
        return LinearOperator.identity();
    }

    /**
     * Returns the point whose coordinates are those of {@code from} plus {@code step} times {@code direction}. A curved
     * space overrides it with a retraction: a path inside the space that agrees with that one to first order, for {@link
     * #tangent} directions. The generic solver moves along it.
     */
    default P move(P from, double step, double[] direction) {
        return point(Vectors.plus(coordinates(from), step, direction));
    }

    /**
     * Returns, of all the ways to write a point, the one whose coordinates are nearest those of another. Override it where
     * several stand for one parameter, as u and −u do for an axis. Replicates and groups are then written like the estimate.
     */
    default P representative(P point, P near) {
        return point;
    }

    /** Returns the distance in which confidence sets are balls; by default the Euclidean one of the coordinates. */
    default double distance(P a, P b) {
        double[] first = coordinates(a);
        double[] second = coordinates(b);
        double length = 0;
        for (int j = 0; j < first.length; j++) {
            // Unlike a sum of squares, this survives any choice of units.
            length = Math.hypot(length, first[j] - second[j]);
        }
        return length;
    }

    /**
     * Returns the local inner product at a point, as the map A for which ⟨u, v⟩ = Au · Av. The distance from {@code at}
     * to {@code at} + v is ‖Av‖ to first order. If only {@link #distance} is overridden, a fit of up to 200
     * coordinates derives it numerically.
     */
    default LinearOperator localMetric(P at) {
        return LinearOperator.identity();
    }

    /**
     * Returns the map that lays points flat around a centre: each becomes its log map there, in orthonormal coordinates, so its
     * length is its distance from the centre. The default is right where straight lines in the coordinates are shortest.
     */
    default Function<P, double[]> flattening(P centre) {
        LinearOperator metric = localMetric(centre);
        double[] origin = coordinates(centre);
        return point -> metric.apply(Vectors.minus(coordinates(point), origin));
    }

    /** Returns a name for each of the {@link #entries}. */
    List<String> entryNames();

    /**
     * Returns the numbers that a reader wants intervals for, such as coefficients, the entries of a matrix or the edges
     * of a graph. By default they are the coordinates.
     */
    default double[] entries(P point) {
        return coordinates(point);
    }

    /** Returns the derivative of the entries in the coordinates. If only {@link #entries} is overridden, a fit derives it numerically. */
    default LinearOperator entriesDerivative(P at) {
        return LinearOperator.identity();
    }

    /**
     * Returns where the {@link #entries} stand in a matrix or graph; empty if they are just named numbers. By default a
     * point that is a matrix or a graph lends its layout, provided that the entries are the same as its own.
     */
    default Optional<MatrixLayout> layout(P point) {
        if (!(point instanceof MatrixValued value)) {
            return Optional.empty();
        }
        double[] own = value.entries();
        double[] entries = entries(point);
        double rounding = 1e-9 * Arrays.stream(own).map(Math::abs).max().orElse(0);
        boolean same = own.length == entries.length
                && IntStream.range(0, own.length).allMatch(k -> Math.abs(own[k] - entries[k]) <= rounding);
        return same ? Optional.of(value.layout()) : Optional.empty();
    }

    /** Returns the space of plain vectors with the Euclidean distance and one coordinate for each name. */
    static ParameterSpace<double[]> euclidean(List<String> names) {
        return new EuclideanSpace(List.copyOf(names));
    }
}
