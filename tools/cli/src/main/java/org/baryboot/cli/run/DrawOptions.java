package org.baryboot.cli.run;

import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Bootstrap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The settings that all random draws have: their number, their seed and the level. */
@Heading("Resampling")
public final class DrawOptions {
    @Option(names = "--replicates", paramLabel = "N", description = "How many replicates to draw; 1000 by default.")
    private @Nullable Integer replicates;

    @Option(names = "--level", paramLabel = "X", description = "The confidence level; 0.95 by default.")
    private double level = 0.95;

    @Option(names = "--seed", paramLabel = "N", description = "Repeats a run exactly; random, and printed, by default.")
    private @Nullable Long seed;

    public double level() {
        return level;
    }

    /** Returns a bootstrap with the number of replicates, and refuses bad settings. */
    public Bootstrap configure(Bootstrap defaults) {
        if (!(level > 0 && level < 1)) {
            throw new InvalidInputException("--level takes a number strictly between 0 and 1, such as 0.95, not "
                    + Words.number(level, 10) + ".");
        }
        return replicates == null ? defaults : defaults.withReplicates(replicates);
    }

    /** A test that could not have rejected has not found things alike. */
    public void warnIfTooFew(Bootstrap settings, Result result) {
        if (!Verdict.canReject(level, settings.replicates(), 0)) {
            result.warn("With " + Words.count(settings.replicates(), "replicate")
                    + " the test cannot find anything at this level; draw more.");
        }
    }

    /** Runs work on a configured bootstrap, with progress and under {@code --out} with a checkpoint. */
    public void run(ResultCommand command, Bootstrap configured, Result result, Consumer<Bootstrap> work) {
        // A random seed is short enough to type, and survives any reader of JSON.
        Resumable resumable = new Resumable(command, result, seed, new SplittableRandom().nextLong(1_000_000_000));
        result.json().put("level", level).put("replicates", configured.replicates());
        resumable.runUntimed(command.runner(), "replicate", runner -> {
            work.accept(configured.withSeed(resumable.seed()).withRunner(runner));
            return result;
        });
    }
}
