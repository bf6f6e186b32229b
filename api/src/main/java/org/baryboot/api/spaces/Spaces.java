package org.baryboot.api.spaces;

import java.util.List;
import java.util.Set;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParameterSpace;

/** Curved spaces of plain vectors. Their coordinates and entries are the numbers themselves, so a gradient is the usual one. */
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
        if (names.size() < 2) {
            throw new InvalidInputException("A sphere needs at least two coordinates, not " + names + ".");
        }
        return new Sphere(ParameterSpace.euclidean(names));
    }
}
