package org.baryboot.formats.sidefile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.baryboot.formats.common.BidsNames;
import org.baryboot.formats.common.LabelText;

/** Finds the ids of a table in file names, as whole words: sub-1 is in sub-1_ses-2.csv, but not in sub-10.csv. */
public final class Ids {
    private static final Pattern WORD = Pattern.compile("\\p{L}+|\\d+");

    private static final Pattern SCAN = Pattern.compile("(?i)[_/\\\\](?!sub-)\\p{L}+-\\p{L}*(\\d+)");

    private final Map<String, List<Integer>> rowsById = new HashMap<>();
    private final Map<String, List<Integer>> rowsByWords = new HashMap<>();
    private int longest;

    public Ids(List<String> ids) {
        for (int row = 0; row < ids.size(); row++) {
            List<String> words = words(ids.get(row));
            longest = Math.max(longest, words.size());
            rowsById.computeIfAbsent(ids.get(row), id -> new ArrayList<>()).add(row);
            rowsByWords
                    .computeIfAbsent(String.join(" ", words), id -> new ArrayList<>())
                    .add(row);
        }
    }

    /** Leading zeros are dropped, as spreadsheets drop them. */
    private static List<String> words(String text) {
        return WORD.matcher(LabelText.of(text).toLowerCase(Locale.ROOT))
                .results()
                .map(word -> word.group().replaceFirst("^0+(?=\\d)", ""))
                .toList();
    }

    /** Returns the rows whose id is in the name or, failing that, in the nearest folder that has one. */
    public List<Integer> foundIn(String origin) {
        String[] parts = origin.split("[/\\\\]", -1);
        List<Integer> exact = rowsById.getOrDefault(origin, rowsById.get(parts[parts.length - 1]));
        if (exact != null) {
            return exact;
        }
        List<String> subject = BidsNames.subject(origin).map(Ids::words).orElse(List.of());
        List<String> scans = SCAN.matcher(origin)
                .results()
                .flatMap(scan -> words(scan.group(1)).stream())
                .filter(number -> !subject.contains(number))
                .toList();
        for (int k = parts.length - 1; k >= Math.max(0, parts.length - 4); k--) {
            List<Integer> rows = foundAmong(words(parts[k]), word -> subject.isEmpty() || !scans.contains(word));
            if (!rows.isEmpty()) {
                return rows;
            }
        }
        return List.of();
    }

    /** The longest ids win, so that sub-1_ses-2 is preferred to sub-1. */
    private List<Integer> foundAmong(List<String> words, Predicate<String> canStandAlone) {
        for (int length = Math.min(longest, words.size()); length > 0; length--) {
            Set<Integer> rows = new TreeSet<>();
            for (int from = 0; from + length <= words.size(); from++) {
                // Beside a subject's label, a bare number is not that of its session or run.
                if (length > 1 || canStandAlone.test(words.get(from))) {
                    rows.addAll(
                            rowsByWords.getOrDefault(String.join(" ", words.subList(from, from + length)), List.of()));
                }
            }
            if (!rows.isEmpty()) {
                return List.copyOf(rows);
            }
        }
        return List.of();
    }
}
