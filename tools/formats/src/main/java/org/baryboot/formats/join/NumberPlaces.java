package org.baryboot.formats.join;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.formats.common.BidsNames;

/** The numbers in a set of names, by their place. A bare number is looked for at one place in all of them. */
final class NumberPlaces {
    /** Beyond these, a name's numbers are not told apart by counting from its ends. */
    private static final int COUNTED = 4;

    /** The number of each thing at one place, or "". */
    record Place(String name, Clue.Weight weight, List<String> numbers) {}

    private final NameIndex index;
    private final int size;
    private final int subjects;
    private final List<Place> places = new ArrayList<>();

    NumberPlaces(List<String> origins, NameIndex index) {
        this.index = index;
        size = origins.size();
        subjects = (int) IntStream.range(0, size)
                .mapToObj(index::subject)
                .filter(subject -> !subject.isEmpty())
                .distinct()
                .count();
        add(BidsNames.SUBJECT_ENTITY, Clue.Weight.NUMBER, ofSubjects());
        List<Map<String, String>> entities =
                origins.stream().map(BidsNames::entities).toList();
        entities.stream()
                .flatMap(own -> own.keySet().stream())
                .distinct()
                .filter(entity -> !entity.equals(BidsNames.SUBJECT_ENTITY))
                .forEach(entity -> {
                    List<String> numbers = entities.stream()
                            .map(own -> onlyNumber(IdText.words(own.getOrDefault(entity, ""))))
                            .toList();
                    add(entity, weightOf(numbers), numbers);
                });
        for (int level = 0; level < BidsNames.LEVELS; level++) {
            for (int k = 0; k < COUNTED; k++) {
                int steps = k;
                addCounted(level, all -> steps < all.size() ? all.get(steps) : "");
                addCounted(level, all -> steps < all.size() ? all.get(all.size() - 1 - steps) : "");
            }
            addCounted(
                    level,
                    all -> all.stream()
                            .max(Comparator.comparingInt(String::length))
                            .orElse(""));
        }
    }

    List<Place> all() {
        return places;
    }

    /** Returns how many different BIDS subjects the names have. */
    int subjects() {
        return subjects;
    }

    /** A number that two subjects share, as sub-con01 and sub-pat01 do, is neither's. */
    private List<String> ofSubjects() {
        Map<String, Long> bearers = IntStream.range(0, size)
                .mapToObj(index::subject)
                .distinct()
                .collect(Collectors.groupingBy(NumberPlaces::onlyNumber, Collectors.counting()));
        return IntStream.range(0, size)
                .mapToObj(thing -> onlyNumber(index.subject(thing)))
                .map(number -> bearers.getOrDefault(number, 0L) == 1 ? number : "")
                .toList();
    }

    private void addCounted(int level, Function<List<String>, String> pick) {
        List<String> numbers = IntStream.range(0, size)
                .mapToObj(thing -> pick.apply(index.words(thing, level).stream()
                        .filter(IdText::isDigits)
                        .toList()))
                .toList();
        // The 1 of a folder wave1 is in every name, and so is nobody's.
        if (Set.copyOf(numbers).size() > 1 || (size == 1 && level == 0)) {
            add("number " + places.size(), weightOf(numbers), numbers);
        }
    }

    /** Where there are subjects, another number is an id only if each scan has its own. */
    private Clue.Weight weightOf(List<String> numbers) {
        int distinct = Set.copyOf(numbers).size();
        return (subjects == 0 && distinct > 1) || (distinct == size && (size > 1 || subjects == 0))
                ? Clue.Weight.NUMBER
                : Clue.Weight.DETAIL;
    }

    private void add(String name, Clue.Weight weight, List<String> numbers) {
        if (!numbers.stream().allMatch(String::isEmpty)
                && places.stream().noneMatch(place -> place.numbers.equals(numbers))) {
            places.add(new Place(name, weight, numbers));
        }
    }

    private static String onlyNumber(List<String> words) {
        List<String> numbers = words.stream().filter(IdText::isDigits).toList();
        return numbers.size() == 1 ? numbers.get(0) : "";
    }
}
