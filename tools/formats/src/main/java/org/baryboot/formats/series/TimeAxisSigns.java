package org.baryboot.formats.series;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * What the numbers of some series say of one of their two axes. No measure depends on the unit or the origin.
 *
 * <p>An axis is time if its length varies among the series; if each position along the other axis has a level of its
 * own; if the correlations among those positions are alike in all series; or if the values change smoothly along it,
 * which on its own counts only for the longer axis.
 *
 * @param smoothness the correlation of neighbours along it; time's is often high
 * @param likeness how alike the series' correlations among its positions are, or 0 if chance explains it; only nodes
 *     are the same things in every series
 * @param hasOwnLevels whether its positions lie far apart without any trend, as raw signals of nodes do
 */
record TimeAxisSigns(double smoothness, double likeness, boolean hasOwnLevels) {
    /** These bound the work: a corner of a series shows as much as the whole. */
    private static final int MOST_POSITIONS = 64;

    private static final int MOST_VALUES = 512;

    /** The squared distance of a typical node's level from the middle one is at least so many times its variance. */
    private static final double LEVELS_APART = 50;

    /** Levels whose neighbours correlate more than this are a drift. */
    private static final double DRIFT = 0.7;

    /** So many standard errors are no chance. */
    private static final double CLEAR = 4;

    /** Fewer positions have too few pairs to compare. */
    private static final int FEWEST_POSITIONS = 4;

    static TimeAxisSigns of(List<SeriesBlock> series, boolean ofRows) {
        List<double[][]> corners =
                series.stream().map(block -> corner(block, ofRows)).toList();
        long levelled = corners.stream().filter(TimeAxisSigns::removeLevels).count();
        corners.forEach(lines -> Arrays.stream(lines).forEach(TimeAxisSigns::standardise));
        double smoothness = corners.stream()
                .flatMapToDouble(lines -> Arrays.stream(atLag(lines, 1)))
                .average()
                .orElse(0);
        return new TimeAxisSigns(smoothness, likeness(corners), 2 * levelled > corners.size());
    }

    /** Returns the values at each of the first positions. What is missing or censored takes its position's mean. */
    private static double[][] corner(SeriesBlock block, boolean ofRows) {
        double[][] lines = new double[Math.min(MOST_POSITIONS, block.count(ofRows))][];
        int length = Math.min(MOST_VALUES, block.count(!ofRows));
        Arrays.setAll(
                lines,
                k -> IntStream.range(0, length)
                        .mapToDouble(j -> block.at(ofRows, k, j))
                        .toArray());
        // Whole lines of zeros or gaps, along either axis, would pass for levels.
        int[] measured = IntStream.range(0, length)
                .filter(j -> Arrays.stream(lines).anyMatch(line -> isMeasured(line[j])))
                .toArray();
        double largest = Arrays.stream(lines)
                .flatMapToDouble(Arrays::stream)
                .filter(Double::isFinite)
                .map(Math::abs)
                .max()
                .orElse(1);
        return Arrays.stream(lines)
                .filter(line -> Arrays.stream(line).anyMatch(TimeAxisSigns::isMeasured))
                .map(line -> {
                    double mean =
                            mean(Arrays.stream(line).filter(Double::isFinite).toArray());
                    return Arrays.stream(measured)
                            .mapToDouble(j -> (Double.isFinite(line[j]) ? line[j] : mean) / largest)
                            .toArray();
                })
                .toArray(double[][]::new);
    }

    private static boolean isMeasured(double value) {
        return Double.isFinite(value) && value != 0;
    }

    /** Takes out the means along both axes, and returns whether those of the lines are levels of their own. */
    private static boolean removeLevels(double[][] lines) {
        if (lines.length < 2 || lines[0].length < ReadSetting.FEWEST_TIME_POINTS) {
            return false;
        }
        double[] levels =
                Arrays.stream(lines).mapToDouble(TimeAxisSigns::centre).toArray();
        double[] shared = new double[lines[0].length];
        Arrays.stream(lines).forEach(line -> Vectors.add(1.0 / lines.length, line, shared));
        double within = Arrays.stream(lines)
                        .mapToDouble(line -> Vectors.dot(line, line))
                        .sum()
                / shared.length;
        Arrays.stream(lines).forEach(line -> Vectors.add(-1, shared, line));
        centre(levels);
        double between = Vectors.dot(levels, levels);
        double neighbours = IntStream.range(1, levels.length)
                .mapToDouble(k -> levels[k] * levels[k - 1])
                .sum();
        // By medians, so that one odd position, such as a first volume, is not taken for levels.
        Median median = new Median();
        double middle = median.evaluate(levels);
        double typical = median.evaluate(
                Arrays.stream(levels).map(level -> Math.abs(level - middle)).toArray());
        return levels.length * typical * typical > LEVELS_APART * within && neighbours < DRIFT * between;
    }

    /** Returns the mean correlation between the patterns of two series. */
    private static double likeness(List<double[][]> corners) {
        int size = corners.stream().mapToInt(lines -> lines.length).min().orElse(0);
        int count = corners.size();
        if (count < 2 || size < FEWEST_POSITIONS) {
            return 0;
        }
        List<double[]> patterns = corners.stream()
                .map(lines -> pattern(Arrays.copyOf(lines, size)))
                .toList();
        double[] sum = new double[patterns.get(0).length];
        patterns.forEach(pattern -> Vectors.add(1, pattern, sum));
        double own = patterns.stream()
                .mapToDouble(pattern -> Vectors.dot(pattern, pattern))
                .sum();
        double likeness = (Vectors.dot(sum, sum) - own) / count / (count - 1);
        double freeEntries = (size - 1) * (size - 2) / 2.0;
        return likeness * Math.sqrt(freeEntries * count * (count - 1) / 2) > CLEAR ? likeness : 0;
    }

    /** Returns the correlations of all pairs, less the mean at each lag: smoothness alone makes time points alike too. */
    private static double[] pattern(double[][] lines) {
        double[] pattern = IntStream.range(1, lines.length)
                .mapToObj(lag -> {
                    double[] correlations = atLag(lines, lag);
                    centre(correlations);
                    return correlations;
                })
                .flatMapToDouble(Arrays::stream)
                .toArray();
        standardise(pattern);
        return pattern;
    }

    private static double[] atLag(double[][] lines, int lag) {
        return IntStream.range(lag, lines.length)
                .mapToDouble(k -> Vectors.dot(lines[k], lines[k - lag]))
                .toArray();
    }

    private static void standardise(double[] values) {
        centre(values);
        double length = Vectors.length(values);
        Vectors.scale(length > 0 ? 1 / length : 0, values);
    }

    /** Subtracts the mean, and returns it. */
    private static double centre(double[] values) {
        double mean = mean(values);
        Arrays.setAll(values, k -> values[k] - mean);
        return mean;
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }
}
