package org.baryboot.formats.sidefile;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/**
 * The column of a table whose ids are found in the names of the observations.
 *
 * @param rows the line of the table for each kept observation
 */
record IdColumn(int index, List<Integer> rows) {
    /** Returns the column, or null if none comes close. One that fits most observations must fit all. */
    static @Nullable IdColumn find(List<Line> lines, int[] candidates, Roster roster) {
        if (roster.isStacksInFiles()) {
            return findForStacks(lines, candidates, roster.byFiles());
        }
        if (roster.origins.isEmpty()) {
            return null;
        }
        List<Attempt> attempts = Arrays.stream(candidates)
                .mapToObj(column -> Attempt.of(lines, column, roster))
                .filter(attempt -> attempt.isIds(lines) && 2 * attempt.found() >= roster.kept.length)
                .sorted(Comparator.comparing(Attempt::isComplete)
                        .thenComparing(Attempt::isText)
                        .thenComparing(Attempt::found)
                        .reversed())
                .toList();
        if (attempts.isEmpty()) {
            return null;
        }
        Attempt best = attempts.get(0);
        best.requireComplete(lines, roster);
        for (Attempt other : attempts) {
            if (other.isComplete() && other.isText == best.isText && !other.matches.equals(best.matches)) {
                throw new InvalidInputException("Columns " + (best.column + 1) + " and " + (other.column + 1)
                        + " both match the names of the observations, but differently; remove one.");
            }
        }
        return best.toColumn();
    }

    /** A table as long as the sample is a list, unless it names each file once: a 2 in group2.npy is no id. */
    private static @Nullable IdColumn findForStacks(List<Line> lines, int[] candidates, Roster byFiles) {
        if (lines.size() != byFiles.count && lines.size() != byFiles.count + 1) {
            return find(lines, candidates, byFiles);
        }
        return Arrays.stream(candidates)
                .mapToObj(column -> Attempt.of(lines, column, byFiles))
                .filter(attempt -> attempt.isText && attempt.isComplete())
                .findFirst()
                .map(Attempt::toColumn)
                .orElse(null);
    }

    private record Attempt(int column, boolean isText, List<List<Integer>> matches) {
        static Attempt of(List<Line> lines, int column, Roster roster) {
            // A header is no id, though "subject" may well be in every name.
            boolean header = !lines.get(0).hasNumber()
                    && lines.get(0).cell(column).chars().noneMatch(Character::isDigit)
                    && lines.get(lines.size() - 1).cell(column).chars().anyMatch(Character::isDigit);
            Ids ids = new Ids(IntStream.range(0, lines.size())
                    .mapToObj(row -> row == 0 && header ? "" : lines.get(row).cell(column))
                    .toList());
            return new Attempt(
                    column,
                    Numbers.isText(lines.get(lines.size() - 1).cell(column)),
                    Arrays.stream(roster.kept)
                            .mapToObj(k -> ids.foundIn(roster.origins.get(k)))
                            .toList());
        }

        /** Ids hardly recur, unlike sexes or session numbers; and the unnamed 1, 2, 3 of R and pandas are no ids. */
        boolean isIds(List<Line> lines) {
            List<String> cells = lines.stream().map(line -> line.cell(column)).toList();
            boolean unnamed = cells.get(0).isEmpty()
                    || lines.get(0).size() < lines.get(lines.size() - 1).size();
            boolean counts = column == 0 && unnamed && LabelText.arePositions(cells.subList(1, cells.size()));
            long single = matches.stream().filter(rows -> rows.size() == 1).count();
            return !counts
                    && (2 * single > found() || new HashSet<>(cells).size() == cells.size() || (isText && column == 0));
        }

        IdColumn toColumn() {
            return new IdColumn(
                    column, matches.stream().map(rows -> rows.get(0)).toList());
        }

        long found() {
            return matches.stream().filter(rows -> !rows.isEmpty()).count();
        }

        boolean isComplete() {
            return matches.stream().allMatch(rows -> rows.size() == 1);
        }

        void requireComplete(List<Line> lines, Roster roster) {
            for (int k = 0; k < matches.size(); k++) {
                String name = roster.name(roster.kept[k]);
                List<String> rows = matches.get(k).stream()
                        .map(lines::get)
                        .map(line -> Words.quoted(line.cell(column)) + " on line " + line.number)
                        .toList();
                if (rows.isEmpty()) {
                    throw new InvalidInputException(
                            "No id in column " + (column + 1) + " matches " + name + "; add a row for it.");
                }
                if (rows.size() > 1) {
                    throw new InvalidInputException("Several ids match " + name + ": " + Words.some(rows)
                            + ". Give each one row, with an id as full as in the names.");
                }
            }
        }
    }
}
