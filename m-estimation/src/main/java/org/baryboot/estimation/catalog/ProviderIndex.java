package org.baryboot.estimation.catalog;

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
import org.baryboot.api.observations.InstrumentedRow;

/** Checked providers, by name. */
public final class ProviderIndex {
    private final List<Provider> providers;

    private ProviderIndex(List<Provider> unchecked) {
        Map<List<?>, Provider> byKey = new HashMap<>();
        for (Provider provider : unchecked) {
            PluginCalls.requireSound(provider);
            Provider other = byKey.putIfAbsent(List.of(provider.name(), kind(provider)), provider);
            if (other != null) {
                throw new InvalidInputException("The name '" + provider.name() + "' is taken twice: by "
                        + PluginCalls.describe(other) + " and by " + PluginCalls.describe(provider)
                        + ". Remove or rename one.");
            }
        }
        providers =
                unchecked.stream().sorted(Comparator.comparing(Provider::name)).toList();
    }

    private static Class<?> kind(Provider provider) {
        if (provider instanceof EstimatorProvider<?> estimator) {
            Class<?> type = estimator.observationType();
            return type == RegressionRow.class || type == InstrumentedRow.class ? Row.class : type;
        }
        return WeightScheme.class;
    }

    public static ProviderIndex load() {
        ClassLoader context = Thread.currentThread().getContextClassLoader();
        return load(context != null ? context : ProviderIndex.class.getClassLoader());
    }

    public static ProviderIndex load(ClassLoader loader) {
        List<Provider> found = new ArrayList<>();
        PluginCalls.load(EstimatorProvider.class, loader, found);
        PluginCalls.load(SchemeProvider.class, loader, found);
        return new ProviderIndex(found);
    }

    public ProviderIndex with(Collection<? extends Provider> more) {
        List<Provider> all = new ArrayList<>(providers);
        all.addAll(more);
        return new ProviderIndex(all);
    }

    public List<EstimatorProvider<?>> estimators() {
        List<EstimatorProvider<?>> estimators = new ArrayList<>();
        for (Provider provider : providers) {
            if (provider instanceof EstimatorProvider<?> estimator) {
                estimators.add(estimator);
            }
        }
        return List.copyOf(estimators);
    }

    public List<SchemeProvider> schemes() {
        return providers.stream()
                .filter(SchemeProvider.class::isInstance)
                .map(SchemeProvider.class::cast)
                .toList();
    }

    // Its provider's own Class<X> is compared with this one.
    @SuppressWarnings("unchecked")
    public <X> Estimator<?, X> estimator(String name, Class<X> type, OptionValues options) {
        return PluginHandle.of(
                Estimator.class, name, options, index -> index.createEstimator(name, type, options), this);
    }

    public WeightScheme scheme(String name, OptionValues options) {
        return PluginHandle.of(WeightScheme.class, name, options, index -> index.createScheme(name, options), this);
    }

    private Estimator<?, ?> createEstimator(String name, Class<?> type, OptionValues options) {
        List<EstimatorProvider<?>> suitable = estimators().stream()
                .filter(provider -> provider.observationType() == type)
                .toList();
        EstimatorProvider<?> provider =
                find(suitable, name, "estimator", " for observations of type " + type.getSimpleName());
        return PluginCalls.create(provider, options, provider::create);
    }

    private WeightScheme createScheme(String name, OptionValues options) {
        SchemeProvider provider = find(schemes(), name, "scheme", "");
        return PluginCalls.create(provider, options, provider::create);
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
