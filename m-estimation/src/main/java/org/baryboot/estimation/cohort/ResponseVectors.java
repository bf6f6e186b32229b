package org.baryboot.estimation.cohort;

import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.linear.TermDesign;

/**
 * One vector for each observation, computed when it is asked for, with the linear maps that show it as changes of the entries and in the
 * metric of the distance test. The maps only read their argument, and may return it.
 */
public final class ResponseVectors {
    private final int count;
    private final int width;
    private final IntFunction<double[]> rows;
    private final UnaryOperator<double[]> toEntries;
    private final UnaryOperator<double[]> toMeasured;

    /** What a test in another metric has left for the test in the first one, which takes it away. */
    private final Map<TermDesign, Residuals> left;

    private final boolean leaves;

    /** Takes rows that are new arrays, on any thread. */
    public ResponseVectors(
            int count,
            int width,
            IntFunction<double[]> rows,
            UnaryOperator<double[]> toEntries,
            UnaryOperator<double[]> toMeasured) {
        this.count = count;
        this.width = width;
        this.rows = rows;
        this.toEntries = toEntries;
        this.toMeasured = toMeasured;
        left = new ConcurrentHashMap<>();
        leaves = false;
    }

    private ResponseVectors(ResponseVectors first, UnaryOperator<double[]> metric) {
        count = first.count;
        width = first.width;
        rows = first.rows;
        toEntries = first.toEntries;
        toMeasured = metric;
        left = first.left;
        leaves = true;
    }

    /** Returns these vectors in another metric. A test of those spares a later one of these most of its work. */
    public ResponseVectors measuredBy(UnaryOperator<double[]> metric) {
        return new ResponseVectors(this, metric);
    }

    public int count() {
        return count;
    }

    public int width() {
        return width;
    }

    public IntFunction<double[]> rows() {
        return rows;
    }

    public UnaryOperator<double[]> toEntries() {
        return toEntries;
    }

    public UnaryOperator<double[]> toMeasured() {
        return toMeasured;
    }

    /** Returns one observation's changes of the entries. */
    public double[] entries(int observation) {
        return toEntries.apply(rows.apply(observation));
    }

    /** Returns the rows of a design, each scaled by the root of its weight. */
    IntFunction<double[]> rowsOf(TermDesign design) {
        return row -> {
            double[] values = rows.apply(design.observation(row));
            if (design.root(row) != 1) {
                Vectors.scale(design.root(row), values);
            }
            return values;
        };
    }

    Residuals residuals(TermDesign design, ParallelLoop loop) {
        Residuals residuals = Objects.requireNonNullElseGet(
                left.remove(design), () -> new Residuals(design, rowsOf(design), width, loop));
        if (leaves) {
            left.put(design, residuals);
        }
        return residuals;
    }
}
