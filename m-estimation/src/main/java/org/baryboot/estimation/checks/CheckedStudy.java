package org.baryboot.estimation.checks;

import java.util.List;
import org.baryboot.api.Sample;
import org.baryboot.estimation.classical.Table;
import org.baryboot.estimation.design.ResamplingUnits;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.linear.TermDesign;
import org.baryboot.estimation.regression.CovariateTable;
import org.baryboot.estimation.regression.Term;

/**
 * What the checks know of a test.
 *
 * @param tested the columns of the table that the test is about
 * @param adjusted the terms beside it
 * @param lengths the number of time points of each observation; empty if unknown
 * @param hasSubjects whether any clusters are subjects, and not blocks of time
 */
@SuppressWarnings("ArrayRecordComponent") // Internal, and never compared.
public record CheckedStudy(
        CovariateTable covariates,
        TermColumns columns,
        List<String> tested,
        List<Term> adjusted,
        int[] lengths,
        boolean hasSubjects) {
    Sample<?> sample() {
        return covariates.sample();
    }

    Table table() {
        return covariates.table();
    }

    TermDesign design() {
        return columns.design(ResamplingUnits.of(sample()));
    }

    boolean adjustsFor(String column) {
        return adjusted.stream().anyMatch(term -> term.columns().contains(column));
    }
}
