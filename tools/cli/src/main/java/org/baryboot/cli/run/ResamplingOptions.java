package org.baryboot.cli.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.baryboot.api.OptionValues;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.options.ProviderOptions;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Catalog;
import org.baryboot.estimation.Method;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The settings of the bootstrap. */
@Heading("Resampling")
public final class ResamplingOptions {
    /** Any scheme with an option of this name takes the value auto. */
    private static final String BLOCK_LENGTH = "block-length";

    @Option(
            names = "--scheme",
            paramLabel = "NAME",
            description = "The law of the weights; poisson by default. baryboot plugins lists the others.")
    private String scheme = "poisson";

    @Option(
            names = "--method",
            paramLabel = "NAME",
            description =
                    "refit, linear, asymptotic, calibrated, studentized, wild, or auto to choose from the sample. By default confidence sets use refit; bands and tests use calibrated, or wild for a regression.")
    private @Nullable Method method;

    @Mixin
    private DrawOptions draws;

    @Option(
            names = "--tolerance",
            paramLabel = "X",
            description =
                    "The relative error allowed in each replicate's statistic; 1e-4 by default. The radius is right to 1e-4 with a larger one too.")
    private @Nullable Double tolerance;

    @Option(
            names = "--replicate-weights",
            paramLabel = "FILE",
            description = "One row of weights for each replicate, in place of a scheme.")
    private @Nullable Path replicateWeights;

    @Option(
            names = "--replicate-scale",
            paramLabel = "C",
            description =
                    "How many times the estimate's error those replicates move: 1 by default, 1/sqrt(rows - 1) for a jackknife.")
    private double replicateScale = 1;

    /** Refuses bad settings, before the time is spent on reading. */
    public void check(ResultCommand command) {

        if (replicateWeights != null) {
            Usage.refuse(
                    command.spec(),
                    List.of("--scheme"),
                    "cannot be combined with --replicate-weights, which takes its place");
        } else {
            Usage.refuse(command.spec(), List.of("--replicate-scale"), "needs --replicate-weights");
        }
        configure(withScheme(command));
    }

    public boolean hasTolerance() {
        return tolerance != null;
    }

    public DrawOptions draws() {
        return draws;
    }

    public double level() {
        return draws.level();
    }

    /**
     * Runs work on the bootstrap, with progress and under {@code --out} with a checkpoint, and records the settings.
     *
     * @param weights reads the file of {@code --replicate-weights}
     */
    public void run(
            ResultCommand command, Function<Path, double[][]> weights, Result result, Consumer<Bootstrap> work) {
        Bootstrap bootstrap = configure(
                replicateWeights == null
                        ? withScheme(command)
                        : Bootstrap.usingWeights(weights.apply(replicateWeights), replicateScale));
        draws.run(command, bootstrap, result, seeded -> {
            result.json().put("tolerance", seeded.tolerance());
            work.accept(seeded);
        });
    }

    /** Records the method that was used and its source of weights, and returns them in words. */
    public String describe(
            Method used,
            Optional<String> reason,
            OptionalInt blockLength,
            boolean isFallback,
            ResultCommand command,
            Result result) {
        Catalog catalog = command.session().catalog();
        boolean drawsWeights = used == Method.REFIT || used == Method.LINEAR;
        if (!drawsWeights && !isFallback && Usage.given(command.spec(), "--scheme")) {
            result.warn(
                    "The method " + used
                            + " draws no weights, so --scheme has no effect on it. Give --method refit or linear to use the scheme.");
        }
        result.json()
                .put("method", used.toString())
                .put("scheme", replicateWeights == null ? scheme : "replicate-weights");
        reason.ifPresent(because -> result.json().put("methodReason", because));
        blockLength.ifPresent(length -> result.json().put("blockLength", length));
        OptionValues options =
                choosesBlocks(command) ? withLength(command, blockLength.orElse(1)) : schemeOptions(command);
        catalog.schemes().stream()
                .filter(provider -> provider.name().equals(scheme))
                .forEach(provider -> result.json().put("schemeOptions", ProviderOptions.record(provider, options)));
        return used
                + (!drawsWeights
                        ? ""
                        : replicateWeights == null ? " with " + scheme + " weights" : " with the given weights")
                + (blockLength.isPresent() ? ", in blocks of " + blockLength.getAsInt() : "")
                + reason.map(because -> ", chosen because " + because).orElse("");
    }

    private Bootstrap withScheme(ResultCommand command) {
        Catalog catalog = command.session().catalog();
        return choosesBlocks(command)
                ? Bootstrap.usingBlocks(length -> catalog.scheme(scheme, withLength(command, length)))
                : Bootstrap.using(catalog.scheme(scheme, schemeOptions(command)));
    }

    private OptionValues schemeOptions(ResultCommand command) {
        return ProviderOptions.forScheme(command.spec(), command.session().catalog(), scheme);
    }

    private boolean choosesBlocks(ResultCommand command) {
        return "auto".equals(schemeOptions(command).text().get(BLOCK_LENGTH));
    }

    private OptionValues withLength(ResultCommand command, int length) {
        Map<String, String> values = new TreeMap<>(schemeOptions(command).text());
        values.put(BLOCK_LENGTH, String.valueOf(length));
        return new OptionValues(values);
    }

    private Bootstrap configure(Bootstrap defaults) {
        Bootstrap bootstrap = draws.configure(method == null ? defaults : defaults.withMethod(method));
        return tolerance == null ? bootstrap : bootstrap.withTolerance(tolerance);
    }
}
