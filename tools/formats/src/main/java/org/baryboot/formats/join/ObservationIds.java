package org.baryboot.formats.join;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.baryboot.api.Remedy;
import org.baryboot.formats.common.BidsNames;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;

/** Observations, whose ids are somewhere in their row names, file names or folders. */
public final class ObservationIds extends Named {
    private static final String SUBJECT = BidsNames.SUBJECT_ENTITY;

    private final Roster roster;
    private final NameIndex index;
    private final NumberPlaces places;

    /** Takes observations that have origins. */
    public ObservationIds(Roster roster) {
        this.roster = roster;
        index = new NameIndex(roster.origins);
        places = new NumberPlaces(roster.origins, index);
    }

    /** Returns whether a cell of this line names some observations and not all, as no header does. */
    public boolean areNamedIn(Line line) {
        return line.cells(0, line.used()).stream().filter(Numbers::isText).anyMatch(cell -> {
            List<List<Integer>> rows = index.rowsOf(List.of(cell));
            return rows.contains(List.of(0)) && rows.contains(List.<Integer>of());
        });
    }

    @Override
    List<Clue> clues(Grid table, int column) {
        List<String> cells = table.column(column);
        boolean words = 2 * cells.stream().filter(Numbers::isText).count() > cells.size();
        List<List<Integer>> spelled =
                index.rowsOf(cells.stream().map(this::asInNames).toList());
        boolean found = spelled.stream().anyMatch(rows -> !rows.isEmpty());
        List<Clue> clues = new ArrayList<>();
        if (found) {
            clues.add(new Clue(column, "words " + column, words ? Clue.Weight.SPELLED : Clue.Weight.NUMBER, spelled));
        }
        // P005 may be sub-05; but not if the names have P005 too, and C005 beside it.
        String prefix = words && !found ? usualPrefix(cells) : SUBJECT;
        Map<String, List<Integer>> byNumber = Clue.rowsByValue(
                cells.stream().map(cell -> number(cell, prefix)).toList());
        boolean subjects = words && prefix.equals(SUBJECT);
        for (NumberPlaces.Place place : byNumber.isEmpty() ? List.<NumberPlaces.Place>of() : places.all()) {
            if (!subjects || places.subjects() == 0 || place.name().equals(SUBJECT)) {
                Clue.Weight weight =
                        subjects && place.weight() == Clue.Weight.NUMBER ? Clue.Weight.SPELLED : place.weight();
                clues.add(new Clue(column, place.name(), weight, Clue.lookUp(place.numbers(), byNumber)));
            }
        }
        return clues;
    }

    /** Leaves out a bare number, which has no place among words; and a "sub-" that the names do without. */
    private String asInNames(String cell) {
        String id = places.subjects() == 0 ? cell.replaceFirst("(?i)^sub-(?=\\p{L})", "") : cell;
        return IdText.isWhole(cell) || Numbers.isMissingText(cell) || cell.matches("-\\d+") ? "" : id;
    }

    private static String usualPrefix(List<String> cells) {
        return cells.stream()
                .map(IdText::words)
                .filter(words -> words.size() == 2 && !IdText.isDigits(words.get(0)))
                .collect(Collectors.groupingBy(words -> words.get(0), Collectors.counting()))
                .entrySet()
                .stream()
                .filter(prefix -> 2 * prefix.getValue() > cells.size())
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(SUBJECT);
    }

    private static String number(String cell, String prefix) {
        List<String> words = IdText.words(cell);
        return IdText.isWhole(cell)
                        || (words.size() == 2 && words.get(0).equals(prefix) && IdText.isDigits(words.get(1)))
                ? words.get(words.size() - 1)
                : "";
    }

    @Override
    int size() {
        return roster.count;
    }

    @Override
    String name(int thing) {
        return roster.name(thing);
    }

    @Override
    IntStream wanted() {
        return Arrays.stream(roster.kept);
    }

    @Override
    int owners() {
        return places.subjects() > 1
                ? places.subjects()
                : (int) roster.origins.stream().distinct().count();
    }

    @Override
    boolean haveNames() {
        return true;
    }

    @Override
    boolean areCounted() {
        return false;
    }

    @Override
    Remedy toNameIds(List<String> choices) {
        return ReadSetting.ID_COLUMNS.to("to say where the ids are", choices.toArray(String[]::new));
    }

    @Override
    Remedy toTakeOrder() {
        return ReadSetting.ID_COLUMNS.to("if the rows are in the order of the input", "none");
    }
}
