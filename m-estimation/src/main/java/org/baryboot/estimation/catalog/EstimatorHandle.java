package org.baryboot.estimation.catalog;


import java.io.Serializable;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Sample;

/** A plugin's estimator that is serialized as its name and options. */
public final class EstimatorHandle<P, X> implements Estimator<P, X>, Serializable {
    private final String name;
    private final Class<X> observationType;
    private final OptionValues options;
    private final transient Estimator<P, X> estimator;

    EstimatorHandle(String name, Class<X> observationType, OptionValues options, Estimator<P, X> estimator) {
        this.name = name;
        this.observationType = observationType;
        this.options = options;
        this.estimator = estimator;
    }

    @Override
    public Model<P, X> model(Sample<X> sample) {
        return estimator.model(sample);
    }

    private Object readResolve() {
        return ProviderIndex.load().estimator(name, observationType, options);
    }

    @Override
    public String toString() {
        return options.text().isEmpty() ? name : name + " " + options.text();
    }
}
