package org.baryboot.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Interval;
import org.baryboot.estimation.ObservedTest;
import org.baryboot.report.words.ThreeAnswers;

/** The section that keeps the answers for the links, the spread and the estimate apart. */
final class AnswersSection {
    private AnswersSection() {}

    static void write(
            ThreeAnswers answers,
            Map<String, ObservedTest> tests,
            Optional<RuntimeException> obstacle,
            double level,
            Details details,
            Page page) {
        page.section("The answers", () -> {
            page.subheading("Do the links change?");
            page.paragraph(
                    answers.links()
                            + " This is the answer to report of connections, since it is about the entries as they were observed.");
            page.table(
                    List.of(
                            "",
                            "p",
                            "p of the whole alone",
                            "share of the variance beyond chance",
                            Words.percent(level) + " limits"),
                    tests.entrySet().stream()
                            .map(test -> row(test.getKey(), test.getValue(), level))
                            .toList());
            page.subheading("Does the spread change?");
            page.paragraph(answers.spread());
            if (answers.asksOfEstimate()) {
                page.subheading("Does the " + details.estimate + " change?");
                page.paragraph(answers.estimate()
                        + obstacle.map(cause -> " " + cause.getMessage()).orElse(""));
            }
            page.subheading("How each was tested");
            page.facts(answers.procedures());
        });
    }

    private static List<String> row(String name, ObservedTest test, double level) {
        Interval share = test.shareLimits(level);
        return List.of(
                name,
                Words.chance(test.pValue()),
                Words.chance(test.wholePValue()),
                percent(share.estimate()),
                percent(share.lower()) + " to " + percent(share.upper()));
    }

    private static String percent(double share) {
        return Words.number(100 * share, 2) + "%";
    }
}
