package org.baryboot.spark;

import java.io.File;
import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;

/** A plugin that is not Serializable. With it, .ci/spark ends one executor in the middle of a task. */
public final class FragileSchemeProvider implements SchemeProvider {
    private static final Option<String> FUSE =
            Option.text("fuse", "The first JVM that finds this file deletes it and halts.");

    @Override
    public String name() {
        return "fragile";
    }

    @Override
    public String description() {
        return "Exponential weights that can halt their JVM.";
    }

    @Override
    public List<Option<?>> options() {
        return List.of(FUSE);
    }

    @Override
    public WeightScheme create(OptionValues options) {
        return new WeightScheme() {
            /** Otherwise the driver would try the scheme, and halt. */
            @Override
            public boolean isExchangeable() {
                return true;
            }

            @Override
            public void fill(double[] weights, RandomGenerator random) {
                Arrays.setAll(weights, i -> -Math.log1p(-random.nextDouble()));
                if (weights[0] > 3
                        && options.find(FUSE).map(File::new).map(File::delete).orElse(false)) {
                    Runtime.getRuntime().halt(70);
                }
            }
        };
    }
}
