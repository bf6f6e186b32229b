package org.baryboot.estimation;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.baryboot.api.Estimator;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.RegressionRow;
import org.baryboot.api.Row;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;

/**
 * The estimators and schemes on offer, by name. An estimator's name is unique among those for one kind of observation;
 * {@link Row} and {@link RegressionRow} are one kind, since both come from a table.
 *
 * <p>What it hands out is {@link Serializable} even if the plugin is not: only the name and options travel, and {@link
 * java.util.ServiceLoader} finds the plugin again through the context class loader.
 */
public final class Catalog {
    private final List<Provider> providers;

    private Catalog(List<Provider> unchecked) {
        Map<List<?>, Provider> byKey = new HashMap<>();
        for (Provider provider : unchecked) {
            Plugins.requireSound(provider);
            Provider other = byKey.putIfAbsent(List.of(provider.name(), kind(provider)), provider);
            if (other != null) {
                throw new InvalidInputException("The name '" + provider.name() + "' is taken twice: by "
                        + Plugins.describe(other) + " and by " + Plugins.describe(provider)
                        + ". Remove or rename one.");
            }
        }
        providers =
                unchecked.stream().sorted(Comparator.comparing(Provider::name)).toList();
    }

    private static Class<?> kind(Provider provider) {
        if (provider instanceof EstimatorProvider<?> estimator) {
            return estimator.observationType() == RegressionRow.class ? Row.class : estimator.observationType();
        }
        return WeightScheme.class;
    }

    /** Returns the plugins that the context class loader sees. */
    public static Catalog load() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return load(context != null ? context : Catalog.class.getClassLoader());
    }

    /**
     * Returns the plugins that a class loader sees.
     *
     * @throws InvalidInputException if one is broken or a name is taken twice; the message names the jar
     */
    public static Catalog load(ClassLoader loader) {
        List<Provider> found = new ArrayList<>();
        Plugins.load(EstimatorProvider.class, loader, found);
        Plugins.load(SchemeProvider.class, loader, found);
        return new Catalog(found);
    }

    /** Returns this catalog with more estimator and scheme providers. Another JVM cannot find these again. */
    public Catalog with(Collection<? extends Provider> more) {
        List<Provider> all = new ArrayList<>(providers);
        all.addAll(more);
        return new Catalog(all);
    }

    /** Returns the providers of estimators, ordered by name. */
    public List<EstimatorProvider<?>> estimators() {
        List<EstimatorProvider<?>> estimators = new ArrayList<>();
        for (Provider provider : providers) {
            if (provider instanceof EstimatorProvider<?> estimator) {
                estimators.add(estimator);
            }
        }
        return List.copyOf(estimators);
    }

    /** Returns the providers of schemes, ordered by name. */
    public List<SchemeProvider> schemes() {
        return providers.stream()
                .filter(SchemeProvider.class::isInstance)
                .map(SchemeProvider.class::cast)
                .toList();
    }

    /**
     * Returns the estimator of this name for this type of observation.
     *
     * @throws InvalidInputException if there is none, or it does not take these options
     */
    public <X> Estimator<?, X> estimator(String name, Class<X> observationType, OptionValues options) {
        return new EstimatorHandle<>(name, observationType, options, createEstimator(name, observationType, options));
    }

    /**
     * Returns the scheme of this name.
     *
     * @throws InvalidInputException if there is none, or it does not take these options
     */
    public WeightScheme scheme(String name, OptionValues options) {
        return new SchemeHandle(name, options, createScheme(name, options));
    }

    // The provider's own Class<X> was compared, and its parameter type never leaves the wildcard of estimator().
    @SuppressWarnings("unchecked")
    <P, X> Estimator<P, X> createEstimator(String name, Class<X> type, OptionValues options) {
        List<EstimatorProvider<?>> suitable = estimators().stream()
                .filter(provider -> provider.observationType() == type)
                .toList();
        EstimatorProvider<?> provider =
                find(suitable, name, "estimator", " for observations of type " + type.getSimpleName());
        return (Estimator<P, X>) Plugins.create(provider, options, provider::create);
    }

    WeightScheme createScheme(String name, OptionValues options) {
        SchemeProvider provider = find(schemes(), name, "scheme", "");
        return Plugins.create(provider, options, provider::create);
    }

    private static <T extends Provider> T find(List<T> providers, String name, String noun, String restriction) {
        for (T provider : providers) {
            if (provider.name().equals(name)) {
                return provider;
            }
        }
        String known = providers.stream().map(Provider::name).collect(Collectors.joining(", "));
        throw new InvalidInputException("There is no " + noun + " '" + name + "'" + restriction + ". "
                + (known.isEmpty() ? "None is installed; add its jar." : "Choose from: " + known + "."));
    }
}
