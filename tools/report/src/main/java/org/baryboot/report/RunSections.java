package org.baryboot.report;

import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bootstrap;
import org.baryboot.estimation.Method;

/** The end of every report: the warnings, what was done to the input, and how to repeat the run. */
final class RunSections {
    private static final int MOST_NOTES_SHOWN = 12;

    private RunSections() {}

    static void write(Details details, Page page) {
        page.section(Page.WARNINGS, () -> {
            page.paragraph(details.warnings.isEmpty() ? "There are none." : "");
            page.list(details.warnings);
        });
        List<String> notes = details.inputNotes;
        if (notes != null) {
            page.section("What was done to the input", () -> writeNotes(notes, page));
        }
        String command = details.command;
        if (command != null || !details.facts.isEmpty() || !details.inputHashes.isEmpty()) {
            page.section("Repeat this run", () -> {
                if (command != null) {
                    page.code(command);
                }
                page.facts(details.facts);
                if (!details.inputHashes.isEmpty()) {
                    page.folded("SHA-256 of the input", () -> page.facts(details.inputHashes));
                }
            });
        }
    }

    private static void writeNotes(List<String> notes, Page page) {
        page.paragraph(notes.isEmpty() ? "Nothing: it was used as it is." : "");
        page.list(notes.subList(0, Math.min(notes.size(), MOST_NOTES_SHOWN)));
        if (notes.size() > MOST_NOTES_SHOWN) {
            page.folded(
                    Words.whole(notes.size() - MOST_NOTES_SHOWN) + " more",
                    () -> page.list(notes.subList(MOST_NOTES_SHOWN, notes.size())));
        }
    }

    /** Returns the sentence that says how a figure's replicates were made. */
    static String replicates(Bootstrap settings, Method method, int failed) {
        return "There are " + Words.whole(settings.replicates()) + ", by the method " + method + " with seed "
                + settings.seed()
                + (failed == 0
                        ? "; none failed."
                        : "; " + Words.whole(failed) + " failed, count as infinite, and are not drawn.");
    }
}
