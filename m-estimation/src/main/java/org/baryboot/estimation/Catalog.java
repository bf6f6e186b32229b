package org.baryboot.estimation;

import java.io.Serializable;
import java.util.Collection;
import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;
import org.baryboot.estimation.catalog.ProviderIndex;

/**
 * The estimators and schemes on offer, by name. An estimator's name is unique among those for one kind of observation;
 * {@link Row} and {@link RegressionRow} are one kind, since both come from a table.
 *
 * <p>What it hands out is {@link Serializable} even if the plugin is not: only the name and options travel, and {@link
 * java.util.ServiceLoader} finds the plugin again through the context class loader.
 */
public final class Catalog {
    private final ProviderIndex index;

    private Catalog(ProviderIndex index) {
        this.index = index;
    }

    /** Returns the plugins that the context class loader sees. */
    public static Catalog load() {
        return new Catalog(ProviderIndex.load());
    }

    /**
     * Returns the plugins that a class loader sees.
     *
     * @throws InvalidInputException if one is broken or a name is taken twice; the message names the jar
     */
    public static Catalog load(ClassLoader loader) {
        return new Catalog(ProviderIndex.load(loader));
    }

    /** Returns this catalog with more estimator and scheme providers. Another JVM cannot find these again. */
    public Catalog with(Collection<? extends Provider> more) {
        return new Catalog(index.with(more));
    }

    /** Returns the providers of estimators, ordered by name. */
    public List<EstimatorProvider<?>> estimators() {
        return index.estimators();
    }

    /** Returns the providers of schemes, ordered by name. */
    public List<SchemeProvider> schemes() {
        return index.schemes();
    }

    /**
     * Returns the estimator of this name for this type of observation.
     *
     * @throws InvalidInputException if there is none, or it does not take these options
     */
    public <X> Estimator<?, X> estimator(String name, Class<X> observationType, OptionValues options) {
        return index.estimator(name, observationType, options);
    }

    /**
     * Returns the scheme of this name.
     *
     * @throws InvalidInputException if there is none, or it does not take these options
     */
    public WeightScheme scheme(String name, OptionValues options) {
        return index.scheme(name, options);
    }
}
