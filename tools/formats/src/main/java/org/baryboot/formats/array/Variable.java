package org.baryboot.formats.array;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.NaturalOrder;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/**
 * One numeric array in a file that may hold many, not yet loaded.
 */
public record Variable(
        Place place, List<Integer> shape, Disk.Work<NumericArray> loader, Disk.Work<List<String>> texts) {
    /**
     * The place of something inside cells and structs.
     *
     * @param path such as {@code subjects(3).fc}
     * @param family the path without indices, such as {@code subjects.fc}, which the arrays of one sample share
     */
    public record Place(String path, String family, int depth) {
        public Place {
            if (depth > SizeLimits.NESTING) {
                throw new InvalidInputException("Cells and structs are nested more than " + SizeLimits.NESTING
                        + " deep; save the matrices on their own.");
            }
        }

        static Place of(String name) {
            return new Place(name, name, 0);
        }

        Place cell(int index) {
            return new Place(path + "{" + (index + 1) + "}", family, depth + 1);
        }

        Place field(String name, int index, int count) {
            return new Place(
                    path + (count == 1 ? "" : "(" + (index + 1) + ")") + "." + name, family + "." + name, depth + 1);
        }

        Variable holding(int[] shape, Disk.Work<NumericArray> loader) {
            return new Variable(
                    this, Arrays.stream(NumericArray.squeezed(shape)).boxed().toList(), loader, List::of);
        }

        /** Something that is not numbers: harmless unless it is chosen. */
        Variable unreadable(InvalidInputException reason) {
            return new Variable(
                    this,
                    List.of(),
                    () -> {
                        throw reason;
                    },
                    List::of);
        }

        Variable notNumeric() {
            return unreadable(new InvalidInputException("This is not a numeric array.")
                    .withRemedies(
                            ReadSetting.VARIABLE.to("to pick another", "NAME"),
                            new Remedy.Action("save the matrices on their own")));
        }
    }

    String path() {
        return place.path;
    }

    Variable withTexts(Disk.Work<List<String>> strings) {
        return new Variable(place, shape, loader, strings);
    }

    String family() {
        return place.family;
    }

    private int[] lengths() {
        return shape.stream().mapToInt(Integer::intValue).toArray();
    }

    /** Returns the arrays to read: those that the user named, or the only family whose shape fits. */
    static List<Variable> choose(List<Variable> all, @Nullable String wanted, Predicate<int[]> fits, Notes notes) {
        List<Variable> chosen = wanted == null ? onlyCandidate(all, fits) : named(all, wanted);
        Set<String> others = new LinkedHashSet<>(families(all).keySet());
        others.removeAll(families(chosen).keySet());
        if (!others.isEmpty()) {
            notes.add("Read " + Words.some(families(chosen).keySet()) + " and skipped " + Words.some(others) + ".");
        }
        return chosen;
    }

    static Pattern wildcard(String wanted) {
        return Pattern.compile(
                Arrays.stream(wanted.split("\\*", -1)).map(Pattern::quote).collect(Collectors.joining(".*")));
    }

    private static List<Variable> named(List<Variable> all, String wanted) {
        Pattern pattern = wildcard(wanted);
        List<Variable> matching = all.stream()
                .filter(array -> pattern.matcher(array.family()).matches()
                        || pattern.matcher(array.path()).matches())
                .sorted(Comparator.comparing(Variable::path, NaturalOrder::compare))
                .toList();
        if (matching.isEmpty()) {
            throw new InvalidInputException("There is no array " + Words.quoted(wanted) + ", only "
                            + describe(families(all).values()) + ".")
                    .withRemedies(ReadSetting.VARIABLE.to("to pick one of those", "NAME"));
        }
        return matching;
    }

    private static List<Variable> onlyCandidate(List<Variable> all, Predicate<int[]> fits) {
        Collection<List<Variable>> families = families(all).values();
        if (families.size() == 1) {
            return all;
        }

        List<List<Variable>> candidates = families.stream()
                .filter(family -> family.stream().map(Variable::lengths).anyMatch(fits))
                .toList();
        if (candidates.size() == 1) {
            return candidates.get(0);
        }
        if (all.isEmpty()) {
            throw new InvalidInputException("The file holds no arrays.");
        }
        if (candidates.isEmpty()) {
            throw new InvalidInputException("No array has the shape that is needed: " + describe(families) + ".")
                    .withRemedies(
                            ReadSetting.VARIABLE.to("to pick one", "NAME"),
                            ReadSetting.TRIANGLE_ORDER.to("if it holds vectorised triangles", "ORDER"),
                            ReadSetting.AS_SERIES.to("if it is a time series"));
        }
        throw new InvalidInputException("Several arrays could be the input: " + describe(candidates) + ".")
                .withRemedies(
                        ReadSetting.VARIABLE.to("to pick one", "NAME"),
                        ReadSetting.VARIABLE.to(
                                "to pick many by a wildcard",
                                "'" + candidates.get(0).get(0).family().replaceFirst("\\d+$", "") + "*'"));
    }

    private static Map<String, List<Variable>> families(List<Variable> arrays) {
        return arrays.stream()
                .collect(Collectors.groupingBy(Variable::family, LinkedHashMap::new, Collectors.toList()));
    }

    private static String describe(Collection<List<Variable>> families) {
        return families.stream()
                .map(family -> {
                    Variable first = family.get(0);
                    String shape = first.shape.isEmpty() ? "no matrix" : Words.shape(first.lengths());
                    return first.family() + " (" + (family.size() == 1 ? "" : family.size() + " arrays, the first ")
                            + shape + ")";
                })
                .collect(Collectors.joining(", "));
    }
}
