package org.baryboot.formats.join;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.baryboot.formats.common.LabelText;

/** What is left of an id when its spelling is set aside: case, punctuation, leading zeros and a spreadsheet's ".0". */
final class IdText {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");
    private static final Pattern WHOLE = Pattern.compile("\\d+([.,]0{1,2}|\\.0{4,})?");
    private static final Pattern LEADING_ZEROS = Pattern.compile("^0+(?=\\d)");

    private IdText() {}

    static List<String> words(String text) {
        String plain = LabelText.of(text).toLowerCase(Locale.ROOT);
        List<String> words = WORD.matcher(plain)
                .results()
                .map(word -> LEADING_ZEROS.matcher(word.group()).replaceFirst(""))
                .toList();
        return isWhole(plain) ? words.subList(0, 1) : words;
    }

    /** Returns the same text for all spellings of one id. */
    static String plain(String text) {
        return String.join(" ", words(text));
    }

    static boolean isWhole(String cell) {
        return WHOLE.matcher(cell).matches();
    }

    static boolean isDigits(String word) {
        return Character.isDigit(word.charAt(0));
    }
}
