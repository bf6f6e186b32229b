package org.baryboot.paper;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.baryboot.paper.figure.FigureFiles;

/**
 * The outcome of a {@link ComplexityStudy}. An exponent is the least-squares slope of log time on log size over the
 * four largest sizes timed, as fixed costs hide the growth at small ones; it is empty if there are fewer than two.
 */
public final class ComplexityResult {
    private static final int SIZES_FITTED = 4;

    /** The rows along which one size varies, ascending. */
    record Sweep(List<ComplexityRow> rows, ToIntFunction<ComplexityRow> size) {
        List<ComplexityRow> timed(TimedMethod method) {
            return rows.stream()
                    .filter(row -> row.seconds(method).isPresent())
                    .sorted(Comparator.comparingInt(size))
                    .toList();
        }

        OptionalDouble exponent(TimedMethod method) {
            List<ComplexityRow> timed = timed(method);
            SimpleRegression line = new SimpleRegression();
            for (ComplexityRow row : timed.subList(Math.max(0, timed.size() - SIZES_FITTED), timed.size())) {
                line.addData(
                        Math.log(size.applyAsInt(row)),
                        Math.log(row.seconds(method).orElseThrow()));
            }
            return timed.size() < 2 ? OptionalDouble.empty() : OptionalDouble.of(line.getSlope());
        }
    }

    private final List<ComplexityRow> rows;
    private final Sweep inDimension;
    private final Sweep inSampleSize;

    ComplexityResult(List<ComplexityRow> rows) {
        this.rows = rows;
        inDimension = new Sweep(
                rows.stream()
                        .filter(row -> row.sampleSize() == ComplexityStudy.FIXED_N)
                        .toList(),
                ComplexityRow::dimension);
        inSampleSize = new Sweep(
                rows.stream()
                        .filter(row -> row.dimension() == ComplexityStudy.FIXED_D)
                        .toList(),
                ComplexityRow::sampleSize);
    }

    /** Returns a row for each pair of d and n. */
    public List<ComplexityRow> rows() {
        return rows;
    }

    /** Returns a in time ∝ dᵃ, at n = 20. */
    public OptionalDouble dimensionExponent(TimedMethod method) {
        return inDimension.exponent(method);
    }

    /** Returns b in time ∝ nᵇ, at d = 16. */
    public OptionalDouble sampleSizeExponent(TimedMethod method) {
        return inSampleSize.exponent(method);
    }

    /**
     * Writes NAME.png and NAME.svg: time against d, time against n, and iterations against their bound.
     *
     * @param warnings is told if Java cannot draw here, as without system fonts; nothing is then written
     */
    public void writeFigure(Path folder, String name, Consumer<String> warnings) {
        FigureFiles.write(() -> ComplexityFigure.of(inDimension, inSampleSize), folder, name, warnings);
    }
}
