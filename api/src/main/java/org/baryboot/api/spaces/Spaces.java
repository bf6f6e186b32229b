package org.baryboot.api.spaces;

import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParameterSpace;

/** Curved spaces of plain vectors, whose coordinates and entries are the numbers themselves, and products of any spaces. */
public final class Spaces {
    private Spaces() {}

    /** Returns the space of positive numbers, with the Euclidean distance of their logarithms. Its origin is all ones. */
    public static ParameterSpace<double[]> positive(List<String> names) {
        return partlyPositive(names, names);
    }

    /**
     * Returns the space in which some numbers are as in {@link #positive} and the rest are free, as a scale beside a mean.
     *
     * @throws InvalidInputException if a positive one is not among the names
     */
    public static ParameterSpace<double[]> partlyPositive(List<String> names, List<String> positive) {
        if (!Set.copyOf(names).containsAll(positive)) {
            throw new InvalidInputException("The positive numbers " + positive + " must be among " + names + ".");
        }
        return new PositiveSpace(names, positive);
    }

    /**
     * Returns the space of unit vectors, with the angle as distance. Its origin is the first axis.
     *
     * @throws InvalidInputException if there are fewer than two names
     */
    public static ParameterSpace<double[]> sphere(List<String> names) {
        return new Sphere(names);
    }

    /**
     * Returns the space of axes: unit vectors, of which u and −u are one point. Its distance is the angle, at most π/2. An
     * estimate has the sign that is nearer the model's start, so by default its first coordinate is not negative.
     *
     * @throws InvalidInputException if there are fewer than two names
     */
    public static ParameterSpace<double[]> axes(List<String> names) {
        return new AxisSpace(names);
    }

    /**
     * Returns the space of pairs. Its coordinates and entries are the first space's and then the second's, and its squared
     * distance is the sum of theirs.
     *
     * @param pair joins two points, as the constructor of a record does
     * @param firstPart takes the first out again
     * @param secondPart takes the second out again
     * @throws InvalidInputException if an entry has the same name in both
     */
    public static <A, B, P> ParameterSpace<P> product(
            ParameterSpace<A> first,
            ParameterSpace<B> second,
            BiFunction<A, B, P> pair,
            Function<P, A> firstPart,
            Function<P, B> secondPart) {
        return new ProductSpace<>(first, second, pair, firstPart, secondPart);
    }
}
