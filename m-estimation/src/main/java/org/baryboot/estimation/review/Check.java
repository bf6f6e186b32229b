package org.baryboot.estimation.review;

import java.util.List;

/**
 * A test of the links in a variation of the model that a careful reviewer would ask for.
 *
 * @param name such as "with a curve for age"
 * @param agrees false if it reaches the other verdict and also moves the effect by more than chance would. A p-value on the
 *     other side of the level alone does not make it disagree
 * @param columns the columns of the covariates that its {@link Kind} speaks of; empty if the table has none
 * @param left the value in that column of the observations that it leaves out; empty if it leaves none out
 */
public record Check(Kind kind, String name, double pValue, boolean agrees, List<String> columns, String left) {
    /** What is varied. Later releases may add kinds. */
    public enum Kind {
        /** The columns are adjusted for by splines, and not by straight lines. */
        CURVED_ADJUSTERS,

        /** Each subject is only compared with itself, as if the model adjusted for the column that names it. */
        WITHIN_SUBJECTS,

        /** The model also adjusts for one over the length of each series. */
        SERIES_LENGTH,

        /** The subject that adds most to the verdict is left out; the column names it. */
        WITHOUT_SUBJECT,

        /** Of the sites in the column, the one whose absence changes the p-value most is left out. */
        WITHOUT_SITE,

        /** The term is constant within each value of the column, which therefore counts as one cluster. */
        SITES_AS_CLUSTERS
    }

    /** Copies the list. */
    public Check {
        columns = List.copyOf(columns);
    }
}
