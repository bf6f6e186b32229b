package org.baryboot.estimation.catalog;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.Estimator;
import org.baryboot.api.Model;
import org.baryboot.api.OptionValues;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Sample;
import org.baryboot.api.description.Fact;
import org.baryboot.api.description.ObservedEntries;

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

    @Override
    public Optional<String> estimateName() {
        return estimator.estimateName();
    }

    @Override
    public Optional<String> robustAlternative() {
        return estimator.robustAlternative();
    }

    @Override
    public Optional<String> distanceName() {
        return estimator.distanceName();
    }

    @Override
    public List<Fact> facts(Sample<X> sample, P estimate) {
        return estimator.facts(sample, estimate);
    }

    @Override
    public Optional<Fact> guarantee(Sample<X> sample) {
        return estimator.guarantee(sample);
    }

    @Override
    public Optional<double[][]> distances(Sample<X> sample, ParallelLoop loop) {
        return estimator.distances(sample, loop);
    }

    @Override
    public Optional<ObservedEntries> observed(Sample<X> sample) {
        return estimator.observed(sample);
    }

    private Object readResolve() {
        return ProviderIndex.load().estimator(name, observationType, options);
    }

    @Override
    public String toString() {
        return options.text().isEmpty() ? name : name + " " + options.text();
    }
}
