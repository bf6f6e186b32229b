package org.baryboot.schemes.provider;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.baryboot.api.Option;
import org.baryboot.api.OptionValues;
import org.baryboot.api.SchemeProvider;
import org.baryboot.api.WeightScheme;
import org.baryboot.schemes.Schemes;

/** A scheme of {@link Schemes} under its name. The service loader needs a class for each. */
public abstract class BuiltInScheme implements SchemeProvider {
    private static final Option<Double> SHAPE = Option.number("shape", "Shape of the gamma law; 1 is the exponential.")
            .requiring("a number from 0.05 to 1e6", shape -> shape >= 0.05 && shape <= 1e6)
            .withDefault(4.0);
    private static final Option<Integer> SUBSAMPLE_SIZE =
            count("subsample-size", "Number m of draws; by default n^(2/3).");
    private static final Option<Integer> DELETE =
            count("delete", "Number d left out; by default n^(2/3), at most n/2.");
    private static final Option<Integer> BLOCK_LENGTH = count(
            "block-length",
            "Mean length of a block; by default n^(1/3). With auto, bootstrap and compare choose it from the sample.");

    private final String name;
    private final String description;
    private final List<Option<?>> options;
    private final Function<OptionValues, WeightScheme> factory;

    private BuiltInScheme(String name, String description, Supplier<WeightScheme> scheme) {
        this.name = name;
        this.description = description;
        this.options = List.of();
        this.factory = values -> scheme.get();
    }

    private <T> BuiltInScheme(
            String name,
            String description,
            Option<T> option,
            Function<T, WeightScheme> given,
            Supplier<WeightScheme> otherwise) {
        this.name = name;
        this.description = description;
        this.options = List.of(option);
        this.factory = values -> values.find(option).map(given).orElseGet(otherwise);
    }

    private static Option<Integer> count(String name, String description) {
        return Option.integer(name, description).requiring("a whole number of at least 1", count -> count >= 1);
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public List<Option<?>> options() {
        return options;
    }

    @Override
    public WeightScheme create(OptionValues values) {
        return factory.apply(values);
    }

    public static final class Poisson extends BuiltInScheme {
        public Poisson() {
            super("poisson", "Independent Poisson(1) weights.", Schemes::poisson);
        }
    }

    public static final class Exponential extends BuiltInScheme {
        public Exponential() {
            super(
                    "exponential",
                    "Independent exponential weights; no observation is ever left out.",
                    Schemes::exponential);
        }
    }

    public static final class Bernoulli extends BuiltInScheme {
        public Bernoulli() {
            super("bernoulli", "Independent weights of 0 or 2.", Schemes::bernoulli);
        }
    }

    public static final class Multinomial extends BuiltInScheme {
        public Multinomial() {
            super("multinomial", "Efron's bootstrap: n draws with replacement.", Schemes::multinomial);
        }
    }

    public static final class Bayesian extends BuiltInScheme {
        public Bayesian() {
            super("bayesian", "The Bayesian bootstrap: flat Dirichlet weights.", Schemes::bayesian);
        }
    }

    public static final class Gamma extends BuiltInScheme {
        public Gamma() {
            super("gamma", "Independent gamma weights.", SHAPE, Schemes::gamma, Schemes::gamma);
        }
    }

    public static final class MOutOfN extends BuiltInScheme {
        public MOutOfN() {
            super(
                    "m-out-of-n",
                    "Fewer than n draws, with replacement.",
                    SUBSAMPLE_SIZE,
                    Schemes::mOutOfN,
                    Schemes::mOutOfN);
        }
    }

    public static final class Subsampling extends BuiltInScheme {
        public Subsampling() {
            super(
                    "subsampling",
                    "Fewer than n draws, without replacement.",
                    SUBSAMPLE_SIZE,
                    Schemes::subsampling,
                    Schemes::subsampling);
        }
    }

    public static final class Jackknife extends BuiltInScheme {
        public Jackknife() {
            super(
                    "jackknife",
                    "The delete-d jackknife: leaves out d observations at random.",
                    DELETE,
                    Schemes::jackknife,
                    Schemes::jackknife);
        }
    }

    public static final class MovingBlock extends BuiltInScheme {
        public MovingBlock() {
            super(
                    "moving-block",
                    "Blocks of one length, for observations recorded in order.",
                    BLOCK_LENGTH,
                    Schemes::movingBlock,
                    Schemes::movingBlock);
        }
    }

    public static final class Stationary extends BuiltInScheme {
        public Stationary() {
            super(
                    "stationary",
                    "Blocks of random length, for observations recorded in order.",
                    BLOCK_LENGTH,
                    Schemes::stationary,
                    Schemes::stationary);
        }
    }
}
