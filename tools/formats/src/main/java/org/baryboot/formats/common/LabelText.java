package org.baryboot.formats.common;

import java.text.Normalizer;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;

/** Names of nodes, columns and groups, on their way into and out of files. */
public final class LabelText {
    private static final Pattern INTEGER = Pattern.compile("0|[1-9]\\d{0,8}");
    /** Formulas, and what a spreadsheet would turn into a date or a different number. */
    private static final Pattern NOT_TEXT = Pattern.compile(
            "(?is)[\\s'=+\\-@#].*|\\.?\\d[\\d.,:/e+\\- %]*|(jan|feb|mar|march|apr|may|jun|jul|aug|sep|sept|oct|nov|dec)[- ]?\\d+");

    private static final Pattern IMMATERIAL = Pattern.compile("[\\s\\p{Cf}]|\\.$");

    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?total:?|sum:?");

    private LabelText() {}

    /** Returns whether a label is that of a row which sums up the others. */
    public static boolean isTotal(String label) {
        return TOTAL.matcher(label).matches();
    }

    public static boolean isInteger(String label) {
        return INTEGER.matcher(label).matches();
    }

    public static String guarded(String label) {
        return needsGuard(label) ? "'" + label : label;
    }

    private static boolean needsGuard(String label) {
        return NOT_TEXT.matcher(label).matches() && !isInteger(label);
    }

    /** Undoes {@link #guarded}, and gives accented letters and spaces one spelling whichever program wrote them. */
    public static String of(String cell) {
        String label = cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
        return label.chars().allMatch(c -> c < 0x80)
                ? label
                : Normalizer.normalize(label, Normalizer.Form.NFC).replaceAll("\\p{Zs}", " ");
    }

    /** Notes the first two of these distinct names that were probably meant to be one. */
    public static void noteLookalikes(Collection<String> names, String what, Notes notes) {
        Map<String, String> byLook = new HashMap<>();
        for (String name : names) {
            String look = IMMATERIAL
                    .matcher(Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT))
                    .replaceAll("");
            String twin = byLook.putIfAbsent(look, name);
            if (twin != null && !twin.equals(name)) {
                notes.add("The " + what + " " + Words.quoted(twin) + " and " + Words.quoted(name)
                        + " look alike, but were read as different. If they are one, spell them the same.");
                return;
            }
        }
    }

    /** Returns whether the labels only count positions, as 0, 1, 2 from pandas or V1, V2, V3 from R do. */
    public static boolean arePositions(List<String> labels) {
        return Stream.of("", "V", "X", "Var").anyMatch(prefix -> count(labels, prefix, 0) || count(labels, prefix, 1));
    }

    public static boolean count(List<String> labels, String prefix, int from) {
        return IntStream.range(0, labels.size()).allMatch(k -> labels.get(k).equals(prefix + (k + from)));
    }

    public static void requireDistinct(List<String> labels, String what) {
        Set<String> seen = new HashSet<>();
        for (String label : labels) {
            if (!seen.add(label)) {
                throw new InvalidInputException(
                        "The " + what + " " + Words.quoted(label) + " occurs twice; names must differ.");
            }
        }
    }

    /** Returns the index in {@code among} of each label, or -1. */
    public static int[] positions(List<String> labels, List<String> among) {
        Map<String, Integer> index = new HashMap<>();
        for (int k = 0; k < among.size(); k++) {
            index.put(among.get(k), k);
        }
        return labels.stream().mapToInt(label -> index.getOrDefault(label, -1)).toArray();
    }
}
