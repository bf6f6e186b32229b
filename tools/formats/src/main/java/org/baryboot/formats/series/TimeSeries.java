package org.baryboot.formats.series;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.math.Slices;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.Measure;
import org.baryboot.formats.ReadOptions.SeriesShrinkage;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.matrix.Mirroring;
import org.baryboot.formats.matrix.RawMatrix;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * One subject's time series as its file holds it.
 *
 * @param origin what names it apart from its file, if anything does
 * @param timeInRows its orientation, if the file shows it
 */
public record TimeSeries(String origin, SeriesBlock block, Optional<Boolean> timeInRows) {
    /** Sets aside the labels and times among the numbers. It comes first, since they would hide which axis is time. */
    static SeriesBlock withoutMargins(SeriesBlock whole, Reading reading) {
        double[][] rows = whole.rows();
        if (rows.length == rows[0].length
                && rows.length > 2
                && Mirroring.holds(new RawMatrix("", rows, null, HermitianMatrix.SINGLE_PRECISION))) {
            throw alreadyMatrix("It is square and symmetric, so it is a matrix already.");
        }
        SeriesBlock block = whole;
        if (mayHaveLabels(reading)) {
            block = NumericLabels.setAside(block, true, reading.notes());
            // A column with a name, or in any other order, may be a node; that shows only once the axes are known.
            if (block.columnNames().isEmpty() && block.ascends(false, 0)) {
                block = NumericLabels.setAside(block, false, reading.notes());
            }
        }
        return Clocks.remove(Clocks.remove(block, false, reading.notes()), true, reading.notes());
    }

    private static boolean mayHaveLabels(Reading reading) {
        return !reading.settings().is(ReadSetting.HEADER, Header.NO);
    }

    static InvalidInputException alreadyMatrix(String finding) {
        return new InvalidInputException(finding).withRemedies(ReadSetting.AS_MATRICES.to("to read it as it is"));
    }

    /** Returns its matrix, in which a node that is constant or wholly missing has only NaN. It overwrites the rows. */
    RawMatrix toMatrix(String name, boolean inRows, Reading reading) {
        SeriesBlock bare =
                !inRows && mayHaveLabels(reading) ? NumericLabels.setAside(block, false, reading.notes()) : block;
        int size = bare.count(!inRows);
        SizeLimits.requireMatrices(1, size);
        Clocks.warnOfRising(bare, !inRows, reading.notes());
        double[][] all = IntStream.range(0, bare.count(inRows))
                .mapToObj(t -> bare.line(inRows, t))
                .toArray(double[][]::new);
        List<String> labels = LabelText.arePositions(bare.names(!inRows)) ? List.of() : bare.names(!inRows);
        LabelText.requireDistinct(labels, "node name");
        double[][] usable = complete(all, labels, reading);
        Integer length = reading.settings().find(ReadSetting.SERIES_LENGTH).orElse(null);
        // One that is too short is refused later, when it is known to be an observation.
        double[][] points = length == null || length >= usable.length ? usable : Arrays.copyOf(usable, length);
        boolean covariances = reading.settings().is(ReadSetting.MEASURE, Measure.COVARIANCE);
        boolean[] varies = standardise(points, covariances);
        RawMatrix matrix = new RawMatrix(name, meanProducts(points), null, HermitianMatrix.DOUBLE_PRECISION);
        for (int j = 0; j < size; j++) {
            for (int k = 0; k < size && !varies[j]; k++) {
                matrix.writable()[j][k] = Double.NaN;
                matrix.writable()[k][j] = Double.NaN;
            }
            matrix.writable()[j][j] = varies[j] && !covariances ? 1 : matrix.real(j, j);
        }
        if (reading.settings().is(ReadSetting.SERIES_SHRINKAGE, SeriesShrinkage.LEDOIT_WOLF)) {
            Arrays.stream(points).forEach(point -> Arrays.setAll(point, j -> point[j] * point[j]));
            matrix.fourthMoments = meanProducts(points);
        }
        matrix.labels = labels;
        matrix.origin = origin;
        matrix.timePoints = points.length;
        matrix.uncutPoints = usable.length;
        return matrix;
    }

    /** Returns the time points that were not censored. A node without any value becomes constant. */
    private static double[][] complete(double[][] all, List<String> labels, Reading reading) {
        int[] measured = IntStream.range(0, all[0].length)
                .filter(j -> Arrays.stream(all).anyMatch(point -> !Double.isNaN(point[j]) && point[j] != 0))
                .toArray();
        List<double[]> kept = new ArrayList<>();
        for (int t = 0; t < all.length; t++) {
            double[] point = all[t];
            int[] bad = Arrays.stream(measured)
                    .filter(j -> !Double.isFinite(point[j]))
                    .toArray();
            if (measured.length > 0
                    && (Arrays.stream(measured).allMatch(j -> Double.isNaN(point[j]))
                            || (measured.length > 2 && Arrays.stream(measured).allMatch(j -> point[j] == 0)))) {
                reading.notes().add("Left out the censored time points, where every value is missing or 0.");
            } else if (bad.length == 0) {
                Arrays.setAll(point, j -> Double.isNaN(point[j]) ? 0 : point[j]);
                kept.add(point);
            } else if (reading.settings().get(ReadSetting.DROP_MISSING)
                    && Arrays.stream(bad).allMatch(j -> Double.isNaN(point[j]))) {
                reading.notes().add("Left out the time points with a missing value, as asked.");
            } else {
                throw new InvalidInputException("Time point " + (t + 1) + " of node "
                                + (labels.isEmpty() ? String.valueOf(bad[0] + 1) : labels.get(bad[0]))
                                + " is missing or infinite.")
                        .withRemedies(
                                new Remedy.Action("correct it"),
                                ReadSetting.DROP_MISSING.to("to leave out the time points with a missing value"));
            }
        }
        if (kept.size() < ReadSetting.FEWEST_TIME_POINTS) {
            throw new InvalidInputException(
                    "The series has only " + Words.count(kept.size(), "usable time point") + "; leave it out.");
        }
        return kept.toArray(double[][]::new);
    }

    /** Centres each node, scales it unless its units are kept, and returns whether it varies by more than rounding. */
    private static boolean[] standardise(double[][] points, boolean keepsUnits) {
        boolean[] varies = new boolean[points[0].length];
        for (int j = 0; j < varies.length; j++) {
            double first = points[0][j];
            double mean = 0;
            double largest = 0;
            for (double[] point : points) {
                point[j] -= first;
                mean += point[j] / points.length;
                largest = Math.max(largest, Math.abs(point[j]));
            }
            varies[j] = largest > 8 * Math.ulp(first);
            double squares = 0;
            for (double[] point : points) {
                point[j] = varies[j] ? (point[j] - mean) / largest : 0;
                squares += point[j] * point[j];
            }
            double unit = keepsUnits || !varies[j] ? largest : 1 / Math.sqrt(squares / points.length);
            for (double[] point : points) {
                point[j] *= unit;
            }
        }
        return varies;
    }

    private static double[][] meanProducts(double[][] points) {
        double[][] products = new double[points[0].length][points[0].length];
        for (int j = 0; j < products.length; j++) {
            int node = j;
            Slices.addCombination(t -> points[t][node], points, points.length, products[j], 0, j + 1);
            for (int k = 0; k <= j; k++) {
                products[j][k] /= points.length;
                products[k][j] = products[j][k];
            }
        }
        return products;
    }
}
