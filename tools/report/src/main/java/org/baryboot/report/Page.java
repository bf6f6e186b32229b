package org.baryboot.report;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Outputs;
import org.baryboot.report.figure.Figure;

/** The HTML of a report. All markup is made here, and every text that comes in is escaped. */
final class Page {
    static final String WARNINGS = "Warnings";

    private static final Pattern BETWEEN_BREAKS = Pattern.compile("[^\\t\\n]+");
    private static final String FRAME = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>%s</title>
            <style>
            %s</style>
            </head>
            <body>
            <main>
            %s</main>
            </body>
            </html>
            """;

    private final FigureFolder figures;
    private final StringBuilder body = new StringBuilder();
    private String title = "";

    Page(FigureFolder figures) {
        this.figures = figures;
    }

    /** Opens the page with the answer, and points to the warnings so that nobody stops short of them. */
    void answer(String sentence, String elaboration, Details details) {
        title = sentence;
        within("header", "", () -> {
            element("h1", sentence);
            paragraph(elaboration);
            int count = details.warnings.size();
            if (count > 0) {
                String words = count == 1 ? "1 warning" : count + " warnings";
                body.append("<a class=\"caution\" href=\"#warnings\">Read with ")
                        .append(words)
                        .append("</a>\n");
            }
        });
    }

    void section(String heading, Runnable content) {
        within("section", heading.equals(WARNINGS) ? " id=\"warnings\"" : "", () -> {
            element("h2", heading);
            content.run();
        });
    }

    void subheading(String heading) {
        element("h3", heading);
    }

    void paragraph(String text) {
        if (!text.isEmpty()) {
            element("p", text);
        }
    }

    void list(Collection<String> items) {
        if (!items.isEmpty()) {
            within("ul", "", () -> items.forEach(item -> element("li", item)));
        }
    }

    /** Adds text to be copied, which keeps its tabs and line breaks. */
    void code(String text) {
        String kept = BETWEEN_BREAKS.matcher(text).replaceAll(run -> Matcher.quoteReplacement(escaped(run.group())));
        within("pre", "", () -> body.append(kept));
    }

    /** Adds a paragraph to be copied. */
    void prose(String text) {
        element("blockquote", text);
    }

    /** Adds a table whose first column names its rows. */
    void table(List<String> header, List<List<String>> rows) {
        within(
                "div",
                " class=\"table\"",
                () -> within("table", "", () -> {
                    within("thead", "", () -> within("tr", "", () -> header.forEach(cell -> element("th", cell))));
                    within(
                            "tbody",
                            "",
                            () -> rows.forEach(row ->
                                    within("tr", "", () -> row.forEach(cell -> element("td", cell)))));
                }));
    }

    void facts(Map<String, String> facts) {
        within(
                "dl",
                "",
                () -> facts.forEach((label, value) -> {
                    element("dt", label);
                    element("dd", value);
                }));
    }

    /** Sets the content in two columns, where the window is wide enough. */
    void sideBySide(Runnable content) {
        within("div", " class=\"columns\"", content);
    }

    void folded(String summary, Runnable content) {
        within("details", "", () -> {
            element("summary", summary);
            content.run();
        });
    }

    void figure(String name, Supplier<Figure> figure, String caption) {
        figures.add(name, figure)
                .ifPresent(svg -> within("figure", "", () -> {
                    body.append(svg);
                    if (!caption.isEmpty()) {
                        element("figcaption", caption);
                    }
                }));
    }

    void write(Path file) {
        try (InputStream style = Page.class.getResourceAsStream("report.css")) {
            String css = new String(style.readAllBytes(), StandardCharsets.UTF_8);
            Outputs.write(file, FRAME.formatted(escaped(title), css, body));
        } catch (IOException damagedJar) {
            throw new UncheckedIOException(damagedJar);
        }
    }

    private void within(String tag, String attributes, Runnable content) {
        body.append('<').append(tag).append(attributes).append('>');
        content.run();
        body.append("</").append(tag).append(">\n");
    }

    private void element(String tag, String text) {
        within(tag, "", () -> body.append(escaped(text)));
    }

    /** Texts never go into attributes, so quotes can stay. */
    private static String escaped(String text) {
        return Words.printable(text).replace("&", "&amp;").replace("<", "&lt;").replace(">", "&gt;");
    }
}
