package org.baryboot.report;

import java.util.List;
import java.util.Optional;
import org.baryboot.report.words.ThreeAnswers;

/** The section that keeps the answers for the links, the spread and the estimate apart. */
final class AnswersSection {
    private AnswersSection() {}

    /** Takes the sentence on the p-values over all terms, which may be empty. */
    static void write(
            ThreeAnswers answers, String overAll, Optional<RuntimeException> obstacle, Details details, Page page) {
        page.section("The answers", () -> {
            page.subheading("Do the links change?");
            page.paragraph((answers.headline() + " " + answers.size() + " " + overAll).strip());
            page.paragraph(
                    "This is the answer to report of connections, since it is about the entries as they were observed.");
            writeChecks(answers.checks(), details, page);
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

    private static void writeChecks(List<List<String>> rows, Details details, Page page) {
        if (rows.isEmpty()) {
            return;
        }
        page.subheading("Does that hold in other models?");
        page.table(List.of("the links, tested again", "p", ""), rows);
        page.paragraph("A check overturns the verdict only if it also moves the effect by more than chance would.");
        details.otherModels.forEach((name, command) -> {
            page.paragraph("This command runs the model " + name + ":");
            page.code(command);
        });
    }
}
