package org.baryboot.estimation.linear;

import java.util.List;
import java.util.stream.Stream;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.math.Rows;

/**
 * The columns of a test, with a value for each observation of the sample.
 *
 * @param factor one with many levels that is adjusted for, if there is one
 * @param others the other columns that are adjusted for; first the intercept, unless that factor stands for it
 * @param contrasts for each effect, its combination of the term's coefficients, or of all and then of the factor's levels
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record TermColumns(LevelMeans factor, List<double[]> others, List<double[]> term, double[][] contrasts) {
    public TermColumns(List<double[]> others, List<double[]> term, double[][] contrasts) {
        this(LevelMeans.NONE, others, term, contrasts);
    }

    /** Returns a test with one effect for each of the term's columns. */
    public static TermColumns of(LevelMeans factor, List<double[]> others, List<double[]> term) {
        return new TermColumns(factor, others, term, Rows.identity(term.size()));
    }

    public TermColumns adjustingFor(List<double[]> columns) {
        return new TermColumns(factor, columns, term, contrasts);
    }

    public TermDesign design(ResamplingUnits units) {
        return new TermDesign(units, this);
    }

    public List<double[]> all() {
        return Stream.concat(others.stream(), term.stream()).toList();
    }

    /** Returns the number of the model's coefficients. */
    public int count() {
        return factor.rank() + others.size() + term.size();
    }
}
