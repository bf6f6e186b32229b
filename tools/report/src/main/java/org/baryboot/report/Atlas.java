package org.baryboot.report;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.report.figure.Wiring.Side;

/**
 * What is known of where the nodes lie: their places, networks and sides.
 *
 * <p>Hemispheres come from a word in the names, such as L, LH or left, or else from the sign of x. Each side must hold
 * over a quarter of the nodes.
 */
final class Atlas {
    static final Atlas NONE = new Atlas(List.of(), List.of());

    private static final List<String> AXES = List.of("x", "y", "z");
    private static final Pattern LEFT = marked("l|lh|left");
    private static final Pattern RIGHT = marked("r|rh|right");

    private final List<double[]> axes;
    private final List<String> networks;

    private Atlas(List<double[]> axes, List<String> networks) {
        this.axes = axes;
        this.networks = networks;
    }

    static Atlas of(Table nodes) {
        if (!nodes.columns().containsAll(AXES)) {
            throw new InvalidInputException(
                    "Coordinates need the columns x, y and z; the table has " + Words.some(nodes.columns()) + ".");
        }
        return new Atlas(
                AXES.stream().map(nodes::numbers).toList(),
                nodes.columns().contains("network") ? nodes.text("network") : List.of());
    }

    private static Pattern marked(String words) {
        return Pattern.compile("(?i)(?<![\\p{L}\\d])(" + words + ")(?![\\p{L}\\d])");
    }

    /** Returns the atlas of these nodes. Networks that were tested replace its own. */
    Atlas of(MatrixLayout layout, List<String> tested) {
        if (!axes.isEmpty() && axes.get(0).length != layout.size()) {
            throw new InvalidInputException("There are coordinates of " + Words.count(axes.get(0).length, "node")
                    + " for " + layout.size() + "; give one row for each.");
        }
        return tested.isEmpty() ? this : new Atlas(axes, tested);
    }

    /** Returns x, y and z, or nothing. */
    List<double[]> axes() {
        return axes;
    }

    List<String> networks() {
        return networks;
    }

    /** Takes the sides from the names, or else from the sign of x if 0 lies near the middle of the head. */
    List<Side> sides(MatrixLayout layout) {
        List<Side> named = namedSides(layout);
        if (showsBoth(named) || axes.isEmpty()) {
            return named;
        }
        List<Side> placed = Arrays.stream(axes.get(0))
                .mapToObj(x -> x < 0 ? Side.LEFT : x > 0 ? Side.RIGHT : Side.NEITHER)
                .toList();
        return showsBoth(placed) ? placed : named;
    }

    /** Returns whether the nodes that are called left lie, on average, to the right of those that are called right. */
    boolean contradictsNames(MatrixLayout layout) {
        List<Side> named = namedSides(layout);
        return showsBoth(named) && meanX(named, Side.LEFT) >= meanX(named, Side.RIGHT);
    }

    private double meanX(List<Side> sides, Side side) {
        return IntStream.range(0, sides.size())
                .filter(node -> sides.get(node) == side)
                .mapToDouble(node -> axes.get(0)[node])
                .average()
                .orElseThrow();
    }

    private static List<Side> namedSides(MatrixLayout layout) {
        List<Side> sides = layout.labels().stream()
                .map(name -> {
                    boolean left = LEFT.matcher(name).find();
                    return left == RIGHT.matcher(name).find() ? Side.NEITHER : left ? Side.LEFT : Side.RIGHT;
                })
                .toList();
        return showsBoth(sides) ? sides : Collections.nCopies(layout.size(), Side.NEITHER);
    }

    /** A stray L among the names, or a few negative x, show no hemisphere. */
    private static boolean showsBoth(List<Side> sides) {
        return Stream.of(Side.LEFT, Side.RIGHT).allMatch(side -> 4 * Collections.frequency(sides, side) > sides.size());
    }
}
