package org.baryboot.formats.series;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.Numbers;
import org.baryboot.formats.text.TextFile;

/** The time series of a text file, and what its names show of the axes. */
final class TextSeries {
    private TextSeries() {}

    static TimeSeries read(TextFile text, Path path, Reading reading) throws IOException {
        if (RoiStats.isIn(text)) {
            return new TimeSeries("", RoiStats.read(text, reading), Optional.of(true));
        }
        Margins margins = margins(text, reading);
        SeriesBlock block = TimeSeries.withoutMargins(block(new NumberBlock(text, margins, reading.notes())), reading);
        // AFNI's 3dNetCorr writes a line for each region.
        boolean isNetts = Disk.nameOf(path).matches("(?is).*\\.netts(\\.gz)?");
        return new TimeSeries("", block, isNetts && !margins.header() ? Optional.of(false) : timeInRows(block));
    }

    private static Margins margins(TextFile text, Reading reading) throws IOException {
        Margins usual = Margins.ofRows(text, reading.settings(), reading.notes());
        Line first = text.head.get(0);
        if (usual.header()) {
            // In a header such as "region, vol1, vol2", the first column holds no time point.
            boolean hasCorner = Clocks.areTimePoints(first.cells(1, first.used()))
                    && !Clocks.areTimePoints(first.cells(0, first.used()));
            return new Margins(true, usual.rowNames() || hasCorner);
        }
        if (reading.settings().has(ReadSetting.HEADER) || !(hasNumberedRegions(text) || hasNumbersAfterCorner(text))) {
            return usual;
        }
        reading.notes().add("Took the numbers in the first line as a header.");
        return new Margins(true, !Numbers.isNumber(first.cell(0)));
    }

    static SeriesBlock block(NumberBlock numbers) {
        double[][] rows = numbers.toArray(false).rows(false);
        List<String> columns = numbers.columnNames.stream()
                .map(name -> name.replaceFirst("^#", ""))
                .toList();
        if (!columns.isEmpty() && columns.size() != rows[0].length) {
            throw new InvalidInputException("The header has " + Words.count(columns.size(), "name") + " for "
                            + rows[0].length + " columns.")
                    .withRemedies(new Remedy.Action("correct it"), ReadSetting.HEADER.to("if it is a comment", "no"));
        }
        if (!numbers.rowNames.isEmpty() && LabelText.isTotal(numbers.rowNames.get(rows.length - 1))) {
            throw new InvalidInputException("The last row is called "
                            + Words.quoted(numbers.rowNames.get(rows.length - 1)) + ", as a sum of the others is.")
                    .withRemedies(new Remedy.Action("remove it"), new Remedy.Action("rename it if it is a node"));
        }
        return new SeriesBlock(rows, numbers.rowNames, columns);
    }

    /** A header names the nodes, unless it only counts: then it may count time points as well. */
    private static Optional<Boolean> timeInRows(SeriesBlock block) {
        List<String> header = block.columnNames();
        if (Clocks.areTimePoints(block.rowNames()) && !Clocks.areTimePoints(header)) {
            return Optional.of(true);
        }
        boolean rowsMayBeNodes = !block.rowNames().isEmpty()
                && block.rowNames().stream().allMatch(name -> name.matches("(?s).*\\p{L}{2}.*"))
                && Set.copyOf(block.rowNames()).size() == block.rowNames().size();
        if (Clocks.areTimePoints(header)) {
            // Over many more rows, t1, t2 and so on are as likely to be sensors.
            return header.size() > block.count(true) ? Optional.of(false) : Optional.empty();
        }
        return LabelText.arePositions(header) || onlyCounts(header, rowsMayBeNodes)
                ? Optional.empty()
                : Optional.of(true);
    }

    /** Returns whether names are numbers in equal steps, perhaps after one word that they share. */
    private static boolean onlyCounts(List<String> names, boolean afterWord) {
        String word = afterWord ? names.get(0).replaceFirst("(?s)\\d.*", "") : "";
        return names.stream()
                        .allMatch(name -> name.startsWith(word)
                                && name.substring(word.length()).matches("\\d+(\\.\\d+)?"))
                && Clocks.hasEqualSteps(names.stream()
                        .mapToDouble(name -> Double.parseDouble(name.substring(word.length())))
                        .toArray());
    }

    private static boolean hasNumberedRegions(TextFile text) {
        Line line = text.head.get(0);
        List<String> first = line.cells(Numbers.isNumber(line.cell(0)) ? 0 : 1, line.used());
        List<String> second = text.second().cells(0, text.second().used());
        return first.size() > 2
                && first.stream().allMatch(LabelText::isInteger)
                && Set.copyOf(first).size() == first.size()
                && 2 * second.stream().filter(LabelText::isInteger).count() < second.size();
    }

    /** As pandas writes a frame whose columns are codes or times: a corner, and along one edge names or a count. */
    private static boolean hasNumbersAfterCorner(TextFile text) throws IOException {
        Line first = text.head.get(0);
        if (Numbers.isNumber(first.cell(0)) || text.head.size() <= ReadSetting.FEWEST_TIME_POINTS) {
            return false;
        }
        List<String> below =
                text.head.stream().skip(1).map(line -> line.cell(0)).toList();
        boolean namesRows = LabelText.arePositions(below) || below.stream().allMatch(Numbers::isText);
        Numbers numbers = text.numbers();
        Predicate<List<String>> counts = cells ->
                Clocks.hasEqualSteps(cells.stream().mapToDouble(numbers::parse).toArray());
        return (first.cell(0).isEmpty() && namesRows)
                || counts.test(below)
                || (counts.test(first.cells(1, first.used()))
                        && !counts.test(text.second().cells(1, first.used())));
    }
}
