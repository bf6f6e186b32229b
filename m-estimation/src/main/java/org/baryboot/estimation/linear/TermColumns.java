package org.baryboot.estimation.linear;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.internal.math.Vectors;
import org.baryboot.estimation.design.ResamplingUnits;

/**
 * The columns of a test, with a value for each observation of the sample.
 *
 * @param others those that are adjusted for, the intercept first
 * @param contrasts for each effect, its combination of the term's coefficients
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record TermColumns(List<double[]> others, List<double[]> term, double[][] contrasts) {
    /** Returns a test with one effect for each of the term's columns. */
    public static TermColumns of(List<double[]> others, List<double[]> term) {
        return new TermColumns(
                others,
                term,
                IntStream.range(0, term.size())
                        .mapToObj(k -> Vectors.axis(term.size(), k))
                        .toArray(double[][]::new));
    }

    public TermDesign design(ResamplingUnits units) {
        return new TermDesign(units, others, term, contrasts);
    }

    public List<double[]> all() {
        return Stream.concat(others.stream(), term.stream()).toList();
    }
}
