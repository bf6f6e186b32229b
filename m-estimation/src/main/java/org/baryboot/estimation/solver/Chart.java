package org.baryboot.estimation.solver;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;
import org.jspecify.annotations.Nullable;

/** The plain numbers in which a solver sees a space: its coordinates if it is flat, and else steps from a centre. */
sealed interface Chart<P> {
    static <P> Chart<P> at(ParameterSpace<P> space, double[] coordinates) {
        return isCurved(space) ? new Curved<>(space, coordinates) : new Flat<>(space, coordinates);
    }

    static boolean isCurved(ParameterSpace<?> space) {
        return Overrides.has(space, "move") || Overrides.has(space, "tangent");
    }

    /** Returns the place of the point at which the chart was made, without a copy. */
    double[] centre();

    P point(double[] place);

    /** Returns the direction in coordinates of a step from the centre. */
    double[] direction(double[] step);

    /** Returns what makes a gradient at a point one of this chart. Away from the centre, only its zeros are exact. */
    UnaryOperator<double[]> gradientsAt(P point);

    /** Returns whether a Hessian in coordinates serves; on a surface it lacks the surface's own curvature. */
    default boolean keepsHessians() {
        return true;
    }

    @SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
    record Flat<P>(ParameterSpace<P> space, double[] centre) implements Chart<P> {
        @Override
        public P point(double[] place) {
            return space.point(place);
        }

        @Override
        public double[] direction(double[] step) {
            return step;
        }

        @Override
        public UnaryOperator<double[]> gradientsAt(P point) {
            return UnaryOperator.identity();
        }
    }

    /** Its centre is not zero but as large as the coordinates, so that its numbers are rounded as theirs are. */
    final class Curved<P> implements Chart<P> {
        private final ParameterSpace<P> space;
        private final P base;
        private final double[] centre;

        /** Orthonormal tangent directions; null if the space extends in all. */
        private final double @Nullable [][] basis;

        private Curved(ParameterSpace<P> space, double[] coordinates) {
            this.space = space;
            base = space.point(coordinates);
            basis = Overrides.has(space, "tangent") ? basis(space.tangent(base), coordinates.length) : null;
            centre = basis == null
                    ? coordinates
                    : Arrays.stream(basis)
                            .mapToDouble(axis -> Vectors.length(coordinates))
                            .toArray();
        }

        /** A projection's diagonal sums to its rank, so what is left of it has an entry of 1/p or more. */
        private static double[][] basis(LinearOperator projection, int count) {
            List<double[]> rest = IntStream.range(0, count)
                    .mapToObj(j -> projection.apply(Vectors.axis(count, j)))
                    .toList();
            List<double[]> basis = new ArrayList<>();
            while (basis.size() < count) {
                double[] longest = Collections.max(rest, Comparator.comparingDouble(Vectors::length));
                if (!(Vectors.dot(longest, longest) > 0.5 / count)) {
                    break;
                }
                double[] axis = Vectors.times(1 / Vectors.length(longest), longest);
                rest.forEach(other -> Vectors.add(-Vectors.dot(axis, other), axis, other));
                basis.add(axis);
            }
            if (basis.isEmpty()) {
                throw new InvalidInputException(
                        "The estimator's space extends in no direction; correct ParameterSpace.tangent.");
            }
            return basis.toArray(double[][]::new);
        }

        @Override
        public double[] centre() {
            return centre;
        }

        @Override
        public P point(double[] place) {
            return space.move(base, 1, direction(Vectors.minus(place, centre)));
        }

        @Override
        public double[] direction(double[] step) {
            return basis == null ? step : Vectors.combination(step, basis);
        }

        @Override
        public UnaryOperator<double[]> gradientsAt(P point) {
            double[][] axes = basis;
            if (axes == null) {
                return UnaryOperator.identity();
            }
            LinearOperator projection = space.tangent(point);
            double[][] carried = Arrays.stream(axes).map(projection::apply).toArray(double[][]::new);
            return gradient -> Differences.along(carried, gradient);
        }

        @Override
        public boolean keepsHessians() {
            return basis == null;
        }
    }
}
