package org.baryboot.estimation.catalog;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.security.CodeSource;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.function.Function;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.SchemeProvider;

/** Calls into third-party providers, and says which jar is at fault when they break. */
public final class PluginCalls {
    private PluginCalls() {}

    static <T extends Provider> void load(Class<T> service, ClassLoader loader, List<Provider> found) {
        try {
            for (T provider : ServiceLoader.load(service, loader)) {
                found.add(provider);
            }
        } catch (ServiceConfigurationError | LinkageError failure) {
            throw broken(culprit(service, loader), failure);
        }
    }

    /** ServiceLoader does not tell which declaration it failed on, so try them one by one. */
    private static String culprit(Class<?> service, ClassLoader loader) {
        try {
            for (URL list : Collections.list(loader.getResources("META-INF/services/" + service.getName()))) {
                for (String name : declaredIn(list)) {
                    if (!canCreate(name, service, loader)) {
                        return name + " in " + list.toString().replaceFirst("^jar:(.*)!/.*", "$1");
                    }
                }
            }
        } catch (IOException unreadable) {
            return "whose declaration cannot be read (" + unreadable.getMessage() + ")";
        }
        return "on the module path";
    }

    private static List<String> declaredIn(URL list) throws IOException {
        try (InputStream text = list.openStream()) {
            return new String(text.readAllBytes(), StandardCharsets.UTF_8)
                    .lines()
                    .map(line -> line.replaceFirst("#.*", "").strip())
                    .filter(line -> !line.isEmpty())
                    .toList();
        }
    }

    private static boolean canCreate(String name, Class<?> service, ClassLoader loader) {
        try {
            Class<?> type = Class.forName(name, false, loader);
            // ServiceLoader skips these lines for named modules, whose constructors we may not call.
            return type.getModule().isNamed()
                    || service.isInstance(type.getConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError failure) {
            return false;
        }
    }

    static void requireSound(Provider provider) {
        try {
            if (provider instanceof EstimatorProvider<?> == provider instanceof SchemeProvider) {
                throw new IllegalStateException("it must provide either an estimator or a scheme");
            }
            if (provider instanceof EstimatorProvider<?> estimator) {
                Objects.requireNonNull(estimator.observationType(), "it has no type of observation");
            }
            String name = Objects.requireNonNull(provider.name(), "it has no name");
            if (!name.matches("[a-z0-9]+(-[a-z0-9]+)*")) {
                throw new IllegalStateException("its name '" + name + "' is not lower-case words joined by hyphens");
            }
            Objects.requireNonNull(provider.description(), "it has no description");
            Set<String> options = new HashSet<>();
            for (Option<?> option : provider.options()) {
                if (!options.add(option.name())) {
                    throw new IllegalStateException("it has two options called " + option.name());
                }
            }
        } catch (RuntimeException | LinkageError failure) {
            throw broken(describe(provider), failure);
        }
    }

    /** Checks the options, and calls the provider's factory. */
    static <T> T create(Provider provider, OptionValues values, Function<OptionValues, T> factory) {
        List<String> known = provider.options().stream().map(Option::name).toList();
        for (String name : values.text().keySet()) {
            if (!known.contains(name)) {
                throw new InvalidInputException(provider.name() + " has no option '" + name + "'; it takes "
                        + (known.isEmpty() ? "none" : String.join(", ", known)) + ".");
            }
        }
        try {
            for (Option<?> option : provider.options()) {
                String text = values.text().get(option.name());
                if (text != null) {
                    option.parse(text);
                }
            }
            return Objects.requireNonNull(factory.apply(values), "it created nothing");
        } catch (InvalidInputException complaint) {
            throw complaint.at(provider.name());
        } catch (RuntimeException | LinkageError failure) {
            throw broken(describe(provider), failure);
        }
    }

    static String describe(Provider provider) {
        CodeSource source = provider.getClass().getProtectionDomain().getCodeSource();
        return provider.getClass().getName() + (source == null ? "" : " in " + source.getLocation());
    }

    private static InvalidInputException broken(String plugin, Throwable failure) {
        Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
        return new InvalidInputException(
                "The plugin " + plugin + " is broken (" + cause + "). Repair or remove its jar.", failure);
    }
}
