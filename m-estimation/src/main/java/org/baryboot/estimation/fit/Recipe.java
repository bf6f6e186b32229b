package org.baryboot.estimation.fit;

import java.io.Serializable;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.Sample;

/** All that it takes to make a model, in this JVM or in another. */
interface Recipe<P, X> extends Serializable {
    Estimator<P, X> estimator();

    Sample<X> sample();

    Model<P, X> model();

    /** The estimator's own model of the sample. */
    record Plain<P, X>(Estimator<P, X> estimator, Sample<X> sample) implements Recipe<P, X> {
        @Override
        public Model<P, X> model() {
            return estimator.model(sample);
        }
    }
}
