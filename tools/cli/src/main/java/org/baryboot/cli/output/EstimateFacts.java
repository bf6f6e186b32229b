package org.baryboot.cli.output;

import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.Fact;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.Sandwich;
import picocli.CommandLine.Option;

/** Presents what an estimator tells beside its estimate. */
public final class EstimateFacts {
    /** Facts of these names are also fields of the result itself. */
    private static final List<String> OWN_FIELDS = List.of("trace", "frechetVariance");

    @Option(
            names = "--guarantee",
            description =
                    "Set the solver's iterations beside what theory promises: for the barycenter, the paper's plain iteration and its complexity theorem.")
    private boolean guarantee;

    @Option(
            names = "--standard-errors",
            paramLabel = "TYPE",
            description = "hc0 (default), hc1, hc2 or hc3; with clusters they are CR0, CR1S, CR2 and CR3.")
    private Sandwich sandwich = Sandwich.HC0;

    public Sandwich sandwich() {
        return sandwich;
    }

    /** Returns the guarantee if it was asked for. It comes before any replicate, so that a refusal loses nothing. */
    public Optional<Fact> guarantee(Data<?> data) {
        return guarantee
                ? Optional.of(data.guarantee()
                        .orElseThrow(() ->
                                new InvalidInputException("--guarantee needs an estimator that gives one, such as "
                                        + Data.DEFAULT_ESTIMATOR + " without --shrinkage.")))
                : Optional.empty();
    }

    public static void record(Fit<?> fit, Optional<Fact> guarantee, Result result) {
        for (Fact fact : fit.facts()) {
            fact.values().forEach(result.json().child("facts")::put);
            OWN_FIELDS.stream()
                    .filter(fact.values()::containsKey)
                    .forEach(name -> result.json().put(name, fact.values().get(name)));
            show(fact, result);
        }
        result.text().fact("Fit", Estimates.convergence(fit));
        guarantee.ifPresent(fact -> {
            result.json().put("guarantee", fact.values());
            show(fact, result);
        });
    }

    private static void show(Fact fact, Result result) {
        if (!fact.sentence().isEmpty()) {
            result.text().fact(fact.label(), fact.sentence());
        }
    }
}
