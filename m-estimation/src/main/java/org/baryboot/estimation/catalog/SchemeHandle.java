package org.baryboot.estimation.catalog;

import java.io.Serializable;
import java.util.random.RandomGenerator;
import org.baryboot.api.OptionValues;
import org.baryboot.api.WeightScheme;

/** A plugin's scheme that is serialized as its name and options. */
public final class SchemeHandle implements WeightScheme, Serializable {
    private final String name;
    private final OptionValues options;
    private final transient WeightScheme scheme;

    SchemeHandle(String name, OptionValues options, WeightScheme scheme) {
        this.name = name;
        this.options = options;
        this.scheme = scheme;
    }

    @Override
    public void fill(double[] weights, RandomGenerator random) {
        scheme.fill(weights, random);
    }

    @Override
    public double scale(int n) {
        return scheme.scale(n);
    }

    @Override
    public double allZeroProbability(int n) {
        return scheme.allZeroProbability(n);
    }

    @Override
    public boolean isExchangeable() {
        return scheme.isExchangeable();
    }

    private Object readResolve() {
        return ProviderIndex.load().scheme(name, options);
    }

    @Override
    public String toString() {
        return options.text().isEmpty() ? name : name + " " + options.text();
    }
}
