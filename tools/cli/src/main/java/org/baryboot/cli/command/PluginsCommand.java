package org.baryboot.cli.command;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.baryboot.api.EstimatorProvider;
import org.baryboot.api.Provider;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Json;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.options.PluginJars;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.estimation.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Lists the catalog. */
@Command(
        name = "plugins",
        description = "List the estimators and schemes, with their options.",
        footer = {"  baryboot plugins", "  baryboot plugins --plugin my-estimator.jar --json"})
public final class PluginsCommand implements Callable<Integer> {
    private final Session session;

    @Option(names = "--json", description = "Print the list as one JSON object.")
    private boolean json;

    // PluginJars has read it already.
    @Option(names = PluginJars.OPTION, paramLabel = "JAR", description = PluginJars.DESCRIPTION)
    @Nullable
    List<Path> plugins;

    public PluginsCommand(Session session) {
        this.session = session;
    }

    @Override
    public Integer call() throws IOException {
        Catalog catalog = session.catalog();
        if (json) {
            json(catalog).writeTo(session.terminal().out());
        } else {
            text(catalog).lines().forEach(session.terminal().out()::println);
        }
        return 0;
    }

    private static Text text(Catalog catalog) {
        Text text = new Text();
        for (InputKind kind : InputKind.values()) {
            list(
                    "Estimators for " + kind.plural() + " (--as " + Words.name(kind) + " --estimator NAME)",
                    estimators(catalog, Optional.of(kind)),
                    text);
        }
        list(
                "Estimators that only Java can call, as no file gives their observations",
                estimators(catalog, Optional.empty()),
                text);
        list("Schemes (--scheme NAME)", catalog.schemes(), text);
        return text;
    }

    private static List<EstimatorProvider<?>> estimators(Catalog catalog, Optional<InputKind> kind) {
        return catalog.estimators().stream()
                .filter(provider -> InputKind.of(provider).equals(kind))
                .toList();
    }

    private static void list(String heading, List<? extends Provider> providers, Text text) {
        if (!providers.isEmpty()) {
            text.paragraph(heading);
        }
        for (Provider provider : providers) {
            text.hanging(Words.format("  %-23s ", provider.name()), Words.sentence(provider.description()));
            for (var option : provider.options()) {
                String usage = "--" + option.name() + " " + ProviderOptions.label(option);
                String fallback = option.defaultValue()
                        .map(value -> "; " + value + " by default")
                        .orElse("");
                text.hanging(
                        Words.format("    %-21s ", usage),
                        Words.sentence(option.description()) + " It takes " + option.expected() + fallback + ".");
            }
        }
    }

    private static Json json(Catalog catalog) {
        return new Json()
                .put("schema", Result.SCHEMA)
                .put("command", "plugins")
                .put(
                        "estimators",
                        catalog.estimators().stream()
                                .map(provider -> json(provider)
                                        .put(
                                                "as",
                                                InputKind.of(provider)
                                                        .map(Words::name)
                                                        .orElse(null)))
                                .toList())
                .put(
                        "schemes",
                        catalog.schemes().stream().map(PluginsCommand::json).toList());
    }

    private static Json json(Provider provider) {
        List<Json> options = provider.options().stream()
                .map(option -> new Json()
                        .put("name", option.name())
                        .put("description", option.description())
                        .put("takes", option.expected())
                        .put("default", option.defaultValue().orElse(null)))
                .toList();
        return new Json()
                .put("name", provider.name())
                .put("description", provider.description())
                .put("options", options);
    }
}
