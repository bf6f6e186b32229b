package org.baryboot.cli.options;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.OptionValues;
import org.baryboot.api.Provider;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.estimation.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Offers the options of estimators and schemes on the command line, and hands each provider its own. */
public final class ProviderOptions {
    /** Reaches any provider's option, also one whose name a command has taken for itself. */
    private static final String GENERAL = "--option";

    private ProviderOptions() {}

    /** Adds the estimators' options if the command has {@code --estimator}, and likewise the schemes'. */
    public static void addTo(CommandSpec command, Supplier<Catalog> catalog) {
        List<Provider> providers = new ArrayList<>();
        if (command.findOption("--estimator") != null) {
            providers.addAll(catalog.get().estimators());
        }
        if (command.findOption("--scheme") != null) {
            providers.addAll(catalog.get().schemes());
        }
        if (providers.isEmpty()) {
            return;
        }
        command.addOption(OptionSpec.builder(GENERAL)
                .paramLabel("NAME=VALUE")
                .type(Map.class)
                .auxiliaryTypes(String.class, String.class)
                .description("Any of these by its name, even if a command has an option of that name.")
                .build());
        for (Provider provider : providers) {
            for (var option : provider.options()) {
                if (command.findOption("--" + option.name()) == null) {
                    command.addOption(OptionSpec.builder("--" + option.name())
                            .paramLabel(label(option))
                            .type(option.type() == Boolean.class ? Boolean.class : String.class)
                            .arity(option.type() == Boolean.class ? "0..1" : "1")
                            .description("For " + owners(providers, option.name()) + ".")
                            .build());
                }
            }
        }
    }

    /** Returns what stands for an option's value in a help page. */
    public static String label(org.baryboot.api.Option<?> option) {
        return option.type() == Boolean.class
                ? "true|false"
                : option.type() == String.class ? "TEXT" : option.type() == Integer.class ? "N" : "X";
    }

    /** Returns the values that the user gave for this provider. */
    public static OptionValues of(CommandSpec command, Provider provider) {
        Map<String, String> values = given(command);
        values.keySet().removeIf(name -> !takes(provider, name));
        return new OptionValues(values);
    }

    public static OptionValues forScheme(CommandSpec command, Catalog catalog, String name) {
        return catalog.schemes().stream()
                .filter(scheme -> scheme.name().equals(name))
                .findFirst()
                .map(scheme -> of(command, scheme))
                .orElse(OptionValues.none());
    }

    /** Refuses an option that neither this estimator nor a scheme named by {@code --scheme} takes. */
    public static void refuseUnused(CommandSpec command, Catalog catalog, @Nullable Provider estimator) {
        OptionSpec schemeOption = command.findOption("--scheme");
        Object schemes = schemeOption == null ? null : schemeOption.<@Nullable Object>getValue();
        Collection<?> chosen = schemes instanceof Collection<?> several ? several : Collections.singleton(schemes);
        for (String name : given(command).keySet()) {
            if ((estimator == null || !takes(estimator, name))
                    && catalog.schemes().stream()
                            .noneMatch(scheme -> chosen.contains(scheme.name()) && takes(scheme, name))) {
                String owners = owners(
                        Stream.<Provider>concat(catalog.estimators().stream(), catalog.schemes().stream())
                                .toList(),
                        name);
                throw new InvalidInputException(
                        owners.isEmpty()
                                ? "No estimator or scheme has an option '" + name + "'; baryboot plugins lists them."
                                : "--" + name + " has no effect here. It is for " + owners + ".");
            }
        }
    }

    /** Returns every option's value, given or default, in its own type. */
    public static Json record(Provider provider, OptionValues values) {
        Json json = new Json();
        provider.options()
                .forEach(option -> json.put(option.name(), values.find(option).orElse(null)));
        return json;
    }

    private static Map<String, String> given(CommandSpec command) {
        Map<String, String> values = new TreeMap<>();
        for (OptionSpec option : command.commandLine().getParseResult().matchedOptions()) {
            if (option.longestName().equals(GENERAL)) {
                values.putAll(option.<Map<String, String>>getValue());
            } else if (option.userObject() == null) {
                values.put(option.longestName().substring(2), String.valueOf(option.<Object>getValue()));
            }
        }
        return values;
    }

    private static boolean takes(Provider provider, String name) {
        return provider.options().stream().anyMatch(option -> option.name().equals(name));
    }

    private static String owners(List<Provider> providers, String option) {
        Map<String, Set<String>> byGroup = new LinkedHashMap<>();
        for (Provider provider : providers) {
            if (takes(provider, option)) {
                String group = provider instanceof EstimatorProvider<?> estimator
                        ? InputKind.of(estimator)
                                .map(kind -> "%s on " + kind.plural())
                                .orElse("%s")
                        : "the scheme %s";
                byGroup.computeIfAbsent(group, key -> new LinkedHashSet<>()).add(provider.name());
            }
        }
        return byGroup.entrySet().stream()
                .map(group -> group.getKey().replace("%s", Words.list(group.getValue(), "or")))
                .collect(Collectors.joining(", and for "));
    }
}
