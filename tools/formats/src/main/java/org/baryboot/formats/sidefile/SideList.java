package org.baryboot.formats.sidefile;

import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Numbers;
import org.jspecify.annotations.Nullable;

/** A bare list with one value for each observation, in the order of the input. */
final class SideList {
    private static final Pattern USUAL_HEADER =
            Pattern.compile("(?i)(group|label|cluster|strat(um|a)|weight|subject|class|condition)s?|V1");

    private SideList() {}

    static SideColumn inOneLine(String name, Line line, Roster roster) {
        return SideColumn.inOrder(name, line.cells(0, line.used()), roster);
    }

    /** Takes a value from each line, but for a first one that is the column asked for, a usual header, or one too many. */
    static SideColumn downLines(
            String name,
            List<Line> lines,
            Function<Line, String> value,
            @Nullable String column,
            Roster roster,
            Notes notes) {
        String first = LabelText.of(value.apply(lines.get(0)));
        boolean unique = lines.stream().skip(1).map(value).noneMatch(first::equals);
        // A number is no header, so that a surplus of those is a miscount.
        boolean headed = first.equals(column)
                || (unique && USUAL_HEADER.matcher(first).matches())
                || (unique && lines.size() == roster.count + 1 && !Numbers.isNumber(first));
        if (headed) {
            notes.add("Took " + Words.quoted(first) + " in the first line as a header.");
        }
        List<Line> rows = lines.subList(headed ? 1 : 0, lines.size());
        roster.positionsAmong(rows.size(), "values");
        return new SideColumn(
                name,
                position -> value.apply(rows.get(position)),
                position -> "Line " + rows.get(position).number,
                false);
    }
}
