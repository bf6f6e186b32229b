package org.baryboot.cli.output;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.baryboot.api.internal.math.Verdict;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.result.Result;
import org.baryboot.estimation.Comparison;
import org.baryboot.report.words.ThreeAnswers;

/** The top of a comparison on the terminal: its answers, and the procedure behind each. */
public final class ComparisonPage {
    private final Comparison<?> comparison;
    private final Data<?> data;
    private final double level;
    private final Result result;

    public ComparisonPage(Comparison<?> comparison, Data<?> data, double level, Result result) {
        this.comparison = comparison;
        this.data = data;
        this.level = level;
        this.result = result;
    }

    /** Takes the method of the distance test, in words. */
    public void show(String method) {
        Text text = result.text();
        Optional<ThreeAnswers> answers = ThreeAnswers.of(comparison, data.estimateName(), level);
        if (answers.isPresent()) {
            ObservedTables.showAnswers(answers.get(), "", comparison.obstacle(), data, result);
            text.gap().fact("Sample", data.description()).fact("Groups", groups());
            answers.get().procedures().forEach(text::fact);
            text.fact("Level", Words.percent(1 - level));
        } else {
            showEstimateTests(method, text);
        }
        boolean fitted = comparison.obstacle().isEmpty();
        List<String> names = comparison.groups();
        if (fitted && names.size() == 2) {
            text.fact(
                    "Distance",
                    Words.number(comparison.distance(names.get(0), names.get(1))) + " between the groups' "
                            + data.estimateName() + "s");
        }
        Confidence.showReplicates(
                comparison.settings(),
                comparison.replicateTime(),
                fitted ? comparison.failures().size() : 0,
                text);
        if (fitted && names.size() > 2) {
            text.paragraph("Distances between the groups' estimates:");
            Estimates.showSquare(
                    names.size(),
                    names,
                    (i, j) -> Words.fixed(comparison.distance(names.get(i), names.get(j))),
                    names.size(),
                    text);
        }
    }

    private void showEstimateTests(String method, Text text) {
        String overall = "p = " + Words.chance(comparison.overallPValue());
        text.paragraph(verdict() + " at the " + Words.percent(1 - level) + " level: " + overall + ".")
                .gap()
                .fact("Compared", "the " + data.estimateName() + "s of " + data.description())
                .fact("Groups", groups())
                .fact(
                        "Overall test",
                        overall + "; joins the distance and the largest t, by "
                                + (comparison.overallTestDrawsSigns() ? "the wild bootstrap" : "the method " + method)
                                + ", and allows unequal spreads")
                .fact("Distance test", "p = " + Words.chance(comparison.pValue()) + "; by the method " + method);
        comparison
                .permutationPValue()
                .ifPresent(
                        p -> text.fact("Permutations", "p = " + Words.chance(p) + "; also reacts to unequal spreads"));
    }

    private String groups() {
        List<Integer> sizes = comparison.sizes();
        return Words.list(
                IntStream.range(0, sizes.size())
                        .mapToObj(g -> comparison.groups().get(g) + " (" + Words.whole(sizes.get(g)) + ")")
                        .toList(),
                "and");
    }

    private String verdict() {
        return switch (Verdict.of(
                comparison.overallPValue(),
                level,
                comparison.settings().replicates(),
                comparison.failures().size())) {
            case FOUND -> "The groups differ";
            case NOT_FOUND -> "No difference between the groups was found";
            case UNDECIDED -> "The test cannot decide";
        };
    }
}
