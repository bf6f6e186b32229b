package org.baryboot.estimation.classical.linear;

import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Sample;

/** A built-in regression. */
public interface LinearEstimator extends Estimator<double[], RegressionRow> {
    /** Returns the model in which one predictor has the coefficient 1; none has if the name is empty. */
    Model<double[], RegressionRow> model(Sample<RegressionRow> sample, String offset);

    @Override
    default Model<double[], RegressionRow> model(Sample<RegressionRow> sample) {
        return model(sample, "");
    }

    static LinearEstimator of(Family family) {
        return (sample, offset) -> LinearFit.model(new OrthonormalDesign(family.checked(sample), offset), family);
    }
}
