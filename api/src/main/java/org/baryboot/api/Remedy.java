package org.baryboot.api;

import java.io.Serializable;

/**
 * A way out of a failure. Its type says which kind, so that an application can word it for its own users, or act on it,
 * without reading a message. Later releases may add kinds.
 */
public interface Remedy extends Serializable {
    /** Returns what to do, as a phrase in lower case that starts with a verb. */
    String advice();

    /**
     * Change the data, or do something else that no setting does.
     *
     * @param advice such as "leave the column out"
     */
    record Action(String advice) implements Remedy {}

    /**
     * Set an option of the estimator or the scheme.
     *
     * @param option its {@linkplain Option#name name}
     * @param value a value to try, or a capital letter that stands for one
     * @param purpose such as "to regularise the matrices"
     */
    record SetOption(String option, String value, String purpose) implements Remedy {
        @Override
        public String advice() {
            return "set " + option + " = " + value + " " + purpose;
        }
    }

    /** Set the negative eigenvalues of the observed matrices to zero, before an estimator sees them. */
    record ClipEigenvalues() implements Remedy {
        @Override
        public String advice() {
            return "set the negative eigenvalues to 0";
        }
    }

    /**
     * Start Java with a larger heap.
     *
     * @param bytes the heap that is needed; 0 if that is unknown
     */
    record LargerHeap(double bytes) implements Remedy {
        @Override
        public String advice() {
            return "start Java with a larger heap";
        }
    }
}
