package org.baryboot.example;

import java.util.Arrays;
import org.baryboot.api.OptionValues;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;

/** Mammen's two-point law, moved to mean 1. Its variance and third moment are 1, and no weight is 0. */
public final class Mammen implements SchemeProvider {
    private static final double GOLDEN = (1 + Math.sqrt(5)) / 2;
    private static final double CHANCE_OF_LOW = GOLDEN / Math.sqrt(5);

    @Override
    public String name() {
        return "mammen";
    }

    @Override
    public String description() {
        return "Independent weights of 0.38 or 2.62.";
    }

    @Override
    public WeightScheme create(OptionValues options) {
        return (weights, random) ->
                Arrays.setAll(weights, i -> random.nextDouble() < CHANCE_OF_LOW ? 2 - GOLDEN : 1 + GOLDEN);
    }
}
