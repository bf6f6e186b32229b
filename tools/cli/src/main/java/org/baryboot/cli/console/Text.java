package org.baryboot.cli.console;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.internal.text.Words;

/** A page of plain text: paragraphs, labelled facts and tables. */
public final class Text {
    public static final int WIDTH = 100;
    private static final int LABEL_WIDTH = 16;

    private final List<String> lines = new ArrayList<>();

    /** Adds a wrapped paragraph after a blank line. */
    public Text paragraph(String words) {
        return gap().hanging("", words);
    }

    /** Adds a blank line, unless the page is empty or ends in one. */
    public Text gap() {
        if (!lines.isEmpty() && !lines.get(lines.size() - 1).isEmpty()) {
            lines.add("");
        }
        return this;
    }

    /** Adds a label, and words that line up with those of other facts. */
    public Text fact(String label, String words) {
        return hanging("  " + label + " ".repeat(Math.max(2, LABEL_WIDTH - label.length())), words);
    }

    /** Adds words that follow a lead and wrap under themselves. */
    public Text hanging(String lead, String words) {
        StringBuilder line = new StringBuilder(Words.printable(lead));
        for (String word : Words.printable(words).split(" ", -1)) {
            if (line.length() > lead.length() && line.length() + word.length() > WIDTH) {
                lines.add(line.toString().stripTrailing());
                line = new StringBuilder(" ".repeat(lead.length()));
            }
            line.append(word).append(' ');
        }
        lines.add(line.toString().stripTrailing());
        return this;
    }

    /** Adds a line that is not wrapped, since it is to be copied. */
    public Text verbatim(String line) {
        lines.add(Words.printable(line));
        return this;
    }

    /** Adds a table after a blank line. Its first column is set to the left, and the others to the right. */
    public Text table(List<String> header, List<List<String>> rows) {
        List<List<String>> all = new ArrayList<>(List.of(header));
        all.addAll(rows);
        int[] widths = IntStream.range(0, header.size())
                .map(j ->
                        all.stream().mapToInt(row -> row.get(j).length()).max().orElseThrow())
                .toArray();
        gap();
        for (List<String> row : all) {
            StringBuilder line = new StringBuilder();
            for (int j = 0; j < widths.length; j++) {
                String cell = Words.printable(row.get(j));
                String padding = " ".repeat(widths[j] - cell.length());
                line.append("  ").append(j == 0 ? cell + padding : padding + cell);
            }
            lines.add(line.toString().stripTrailing());
        }
        return this;
    }

    /** Returns the lines so far. */
    public List<String> lines() {
        return List.copyOf(lines);
    }
}
