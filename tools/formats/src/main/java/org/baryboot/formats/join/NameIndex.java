package org.baryboot.formats.join;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.formats.common.BidsNames;

/** Finds ids in names as whole words: sub-1 is in sub-01_ses-2.csv, but not in sub-10.csv. */
public final class NameIndex {
    /** Words that stand together in a file's name, at level 0, or in one of its folders. */
    private record Run(int level, String words) {}

    private record Hit(Run run, int length, List<Integer> rows) {}

    private final List<List<String>> levels;
    private final List<String> origins;
    private final List<List<List<String>>> words;
    private final List<List<String>> subjects;
    private final Map<Integer, Map<Run, Set<Integer>>> runsByLength = new HashMap<>();

    public NameIndex(List<String> origins) {
        this.origins = origins;
        levels = origins.stream().map(BidsNames::levels).toList();
        words = levels.stream()
                .map(parts -> parts.stream().map(IdText::words).toList())
                .toList();
        subjects = origins.stream()
                .map(origin -> BidsNames.subject(origin).map(IdText::words).orElse(List.of()))
                .toList();
    }

    /** Returns the words of a name's BIDS subject, if it has one. */
    List<String> subject(int thing) {
        return subjects.get(thing);
    }

    /** Returns the words of a name's file or folder. */
    List<String> words(int thing, int level) {
        return level < words.get(thing).size() ? words.get(thing).get(level) : List.of();
    }

    /** Returns for each name the rows of the longest id that is in it or, failing that, in its nearest folder. */
    public List<List<Integer>> rowsOf(List<String> ids) {
        List<List<Hit>> hits =
                Stream.<List<Hit>>generate(ArrayList::new).limit(origins.size()).toList();
        List<Hit> everywhere = new ArrayList<>();
        Clue.rowsByValue(ids.stream().map(IdText::plain).toList()).forEach((id, rows) -> {
            int length = 1 + (int) id.chars().filter(c -> c == ' ').count();
            for (int level = 0; level < BidsNames.LEVELS; level++) {
                Hit hit = new Hit(new Run(level, id), length, rows);
                Set<Integer> things = runs(length).getOrDefault(hit.run, Set.of());
                if (things.size() == origins.size()) {
                    everywhere.add(hit);
                } else {
                    things.forEach(thing -> hits.get(thing).add(hit));
                }
            }
        });
        // What all names share, such as their folder, must not stand in for an id that one of them lacks.
        boolean tellsApart = hits.stream().anyMatch(own -> !own.isEmpty());
        Map<String, List<Integer>> exact = Clue.rowsByValue(ids);
        return IntStream.range(0, origins.size())
                .mapToObj(thing -> exact.getOrDefault(
                        origins.get(thing),
                        exact.getOrDefault(levels.get(thing).get(0), best(tellsApart ? hits.get(thing) : everywhere))))
                .toList();
    }

    private static List<Integer> best(List<Hit> hits) {
        if (hits.size() <= 1) {
            return hits.isEmpty() ? List.of() : hits.get(0).rows;
        }
        Comparator<Hit> order =
                Comparator.<Hit>comparingInt(hit -> hit.run.level).thenComparingInt(hit -> -hit.length);
        Hit best = Collections.min(hits, order);
        return hits.stream()
                .filter(hit -> order.compare(hit, best) == 0)
                .flatMap(hit -> hit.rows.stream())
                .sorted()
                .toList();
    }

    private Map<Run, Set<Integer>> runs(int length) {
        return runsByLength.computeIfAbsent(length, this::index);
    }

    private Map<Run, Set<Integer>> index(int length) {
        Map<Run, Set<Integer>> runs = new HashMap<>();
        for (int thing = 0; thing < origins.size(); thing++) {
            List<String> subject = subjects.get(thing);
            for (int level = 0; level < BidsNames.LEVELS; level++) {
                List<String> all = words(thing, level);
                for (int from = 0; from + length <= all.size(); from++) {
                    List<String> run = all.subList(from, from + length);
                    // sub-1 is not sub-1b.
                    if (length >= subject.size() || !subject.subList(0, length).equals(run)) {
                        runs.computeIfAbsent(new Run(level, String.join(" ", run)), key -> new LinkedHashSet<>())
                                .add(thing);
                    }
                }
            }
        }
        return runs;
    }
}
