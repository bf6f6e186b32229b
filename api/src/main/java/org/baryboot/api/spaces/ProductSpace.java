package org.baryboot.api.spaces;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.LinearOperator;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.api.internal.plugins.Overrides;

/** Pairs of points from two spaces. */
record ProductSpace<A, B, P>(
        ParameterSpace<A> first,
        ParameterSpace<B> second,
        BiFunction<A, B, P> pair,
        Function<P, A> firstPart,
        Function<P, B> secondPart)
        implements ParameterSpace<P>, Overrides.Delegating {
    ProductSpace {
        Set<String> taken = Set.copyOf(first.entryNames());
        second.entryNames().stream().filter(taken::contains).findFirst().ifPresent(name -> {
            throw new InvalidInputException("Both spaces of a product have an entry called " + name + "; rename one.");
        });
    }

    @Override
    public List<Object> delegates() {
        return List.of(first, second);
    }

    @Override
    public int dimension() {
        return first.dimension() + second.dimension();
    }

    @Override
    public double[] coordinates(P point) {
        return Vectors.joined(first.coordinates(firstPart.apply(point)), second.coordinates(secondPart.apply(point)));
    }

    @Override
    public P point(double[] coordinates) {
        return pair.apply(first.point(head(coordinates)), second.point(tail(coordinates)));
    }

    @Override
    public P origin() {
        return pair.apply(first.origin(), second.origin());
    }

    @Override
    public LinearOperator tangent(P at) {
        return sideBySide(first.tangent(firstPart.apply(at)), second.tangent(secondPart.apply(at)));
    }

    @Override
    public P move(P from, double step, double[] direction) {
        return pair.apply(
                first.move(firstPart.apply(from), step, head(direction)),
                second.move(secondPart.apply(from), step, tail(direction)));
    }

    @Override
    public P representative(P point, P near) {
        return pair.apply(
                first.representative(firstPart.apply(point), firstPart.apply(near)),
                second.representative(secondPart.apply(point), secondPart.apply(near)));
    }

    @Override
    public double distance(P a, P b) {
        return Math.hypot(
                first.distance(firstPart.apply(a), firstPart.apply(b)),
                second.distance(secondPart.apply(a), secondPart.apply(b)));
    }

    @Override
    public LinearOperator localMetric(P at) {
        return sideBySide(first.localMetric(firstPart.apply(at)), second.localMetric(secondPart.apply(at)));
    }

    @Override
    public Function<P, double[]> flattening(P centre) {
        Function<P, double[]> one = first.flattening(firstPart.apply(centre)).compose(firstPart);
        Function<P, double[]> other =
                second.flattening(secondPart.apply(centre)).compose(secondPart);
        return point -> Vectors.joined(one.apply(point), other.apply(point));
    }

    @Override
    public List<String> entryNames() {
        return Stream.concat(first.entryNames().stream(), second.entryNames().stream())
                .toList();
    }

    @Override
    public double[] entries(P point) {
        return Vectors.joined(first.entries(firstPart.apply(point)), second.entries(secondPart.apply(point)));
    }

    @Override
    public LinearOperator entriesDerivative(P at) {
        return sideBySide(first.entriesDerivative(firstPart.apply(at)), second.entriesDerivative(secondPart.apply(at)));
    }

    @Override
    public Optional<MatrixLayout> layout(P point) {
        return Optional.empty();
    }

    private LinearOperator sideBySide(LinearOperator one, LinearOperator other) {
        return direction -> Vectors.joined(one.apply(head(direction)), other.apply(tail(direction)));
    }

    private double[] head(double[] coordinates) {
        if (coordinates.length != dimension()) {
            throw new InvalidInputException(
                    "The parameter has " + dimension() + " coordinates, but " + coordinates.length + " were given.");
        }
        return Arrays.copyOf(coordinates, first.dimension());
    }

    private double[] tail(double[] coordinates) {
        return Arrays.copyOfRange(coordinates, first.dimension(), coordinates.length);
    }
}
