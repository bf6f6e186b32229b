package org.baryboot.formats.text;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.xml.sax.Attributes;

/** Collects the texts of a workbook's cells: its shared strings, and those that stand in a sheet. */
final class CellTexts implements WorkbookParts.Elements {
    private static final int MOST_BYTES = 1 << 28;

    /** What Java takes to hold even an empty string. */
    private static final int BYTES_OF_A_STRING = 48;

    /** How a workbook spells the characters that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    final List<String> shared = new ArrayList<>();

    private final StringBuilder runs = new StringBuilder();
    private boolean inPronunciation;
    private long sharedBytes;

    /** Refuses so much text if it is beyond the limit, or if the heap cannot hold it while it is copied. */
    static void requireRoom(long bytes) {
        if (bytes > MOST_BYTES) {
            throw WorkbookParts.beyondLimit(
                    "The sheet is beyond the limit of " + Words.bytes(MOST_BYTES) + " of text.");
        }
        Heap.require(3.0 * bytes, "The text of the sheet so far");
    }

    @Override
    public void start(String name, Attributes attributes) {
        inPronunciation |= name.equals("rPh");
    }

    @Override
    public void end(String name, CharSequence text) {
        if (name.equals("t") && !inPronunciation) {
            requireRoom(sharedBytes + runs.length() + text.length());
            runs.append(text);
        } else if (name.equals("rPh")) {
            inPronunciation = false;
        } else if (name.equals("si")) {
            sharedBytes += runs.length() + BYTES_OF_A_STRING;
            requireRoom(sharedBytes);
            shared.add(take());
        }
    }

    /** Returns the runs of text since the last call as one. */
    String take() {
        String text = runs.toString();
        runs.setLength(0);
        return ESCAPE.matcher(text)
                .replaceAll(code -> Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }
}
