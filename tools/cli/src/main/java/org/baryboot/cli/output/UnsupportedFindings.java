package org.baryboot.cli.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Effect;
import org.baryboot.estimation.Interval;

/** Counts what is flagged in an estimate's own entries, and is not in the observed ones. */
final class UnsupportedFindings {
    /** An observed t value below this would not pass even as the only test. */
    private static final double LEAST_SUPPORT = 2;

    private final double level;
    private int flagged;
    private int constant;
    private int opposite;
    private int absent;
    private int larger;

    UnsupportedFindings(double level) {
        this.level = level;
    }

    /** Counts the entries of an estimate's effect with these values, unless they are others than the observed ones. */
    void countEntries(List<Interval> estimates, double[] qValues, Effect observed) {
        if (!estimates.stream().map(Interval::name).toList().equals(observed.names())) {
            return;
        }
        double[] t = observed.tValues();
        for (int k = 0; k < t.length; k++) {
            if (!estimates.get(k).contains(0) || Verdict.rejects(qValues[k], level)) {
                double support = Math.signum(estimates.get(k).estimate()) * t[k];
                flagged++;
                if (!observed.isTested(k)) {
                    constant++;
                } else if (support < 0) {
                    opposite++;
                } else if (support < LEAST_SUPPORT) {
                    absent++;
                }
            }
        }
    }

    /** Counts its blocks of networks, and its components of which most links lack support. */
    void countLarger(Effect effect, Effect observed) {
        if (!effect.names().equals(observed.names())) {
            return;
        }
        List<Effect.Block> blocks = effect.networks(level);
        List<Effect.Block> observedBlocks = observed.networks(level);
        for (int k = 0; k < blocks.size(); k++) {
            double support =
                    Math.signum(blocks.get(k).tValue()) * observedBlocks.get(k).tValue();
            larger += Verdict.rejects(blocks.get(k).qValue(), level) && support < LEAST_SUPPORT ? 1 : 0;
        }
        double[] t = observed.tValues();
        for (Effect.Component component : effect.components()) {
            long supported = component.entries().stream()
                    .filter(k -> component.sign() * t[k] >= LEAST_SUPPORT)
                    .count();
            larger += Verdict.rejects(component.pValue(), level) && 2 * supported < component.size() ? 1 : 0;
        }
    }

    /** Returns the warning, if one is due, for the results in a field of the JSON. */
    Optional<String> warning(String field, String estimate) {
        List<String> kinds = new ArrayList<>();
        addKind(constant, "never varies", "never vary", kinds);
        addKind(opposite, "has the opposite sign in the data", "have the opposite sign in the data", kinds);
        addKind(absent, "does not change clearly in the data", "do not change clearly in the data", kinds);
        if (kinds.isEmpty() && larger == 0) {
            return Optional.empty();
        }
        return Optional.of("The " + estimate + "'s own \"" + field + "\" flag what the data do not support."
                + (kinds.isEmpty()
                        ? ""
                        : " Of " + Words.count(flagged, "flagged entry", "flagged entries") + ", "
                                + Words.list(kinds, "and") + ".")
                + (larger == 0
                        ? ""
                        : " The data show no such change in "
                                + Words.count(larger, "flagged block or component", "flagged blocks or components")
                                + ".")
                + " Report links from \"observed\" instead.");
    }

    private static void addKind(int count, String singular, String plural, List<String> kinds) {
        if (count > 0) {
            kinds.add(Words.count(count, singular, plural));
        }
    }
}
