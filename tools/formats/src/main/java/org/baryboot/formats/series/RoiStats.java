package org.baryboot.formats.series;

import java.io.IOException;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.matrix.Reading;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.Line;
import org.baryboot.formats.text.Margins;
import org.baryboot.formats.text.NumberBlock;
import org.baryboot.formats.text.TextFile;
import org.jspecify.annotations.Nullable;

/** The table of AFNI's 3dROIstats: a line for each volume, led by its file and number, and columns such as Mean_17. */
public final class RoiStats {
    private static final int LEADING_COLUMNS = 2;
    private static final List<String> MEANS = List.of("Mean", "NZMean");

    private RoiStats() {}

    public static boolean isIn(TextFile text) {
        Line header = text.head.get(0);
        return header.cell(0).equalsIgnoreCase("File") && header.cell(1).equalsIgnoreCase("Sub-brick");
    }

    /** Returns the columns of one statistic, named by their regions. */
    static SeriesBlock read(TextFile text, Reading reading) throws IOException {
        NumberBlock table = new NumberBlock(text, new Margins(true, true), LEADING_COLUMNS, reading.notes());
        List<String> scans = table.rowNames.stream().distinct().toList();
        if (scans.size() > 1) {
            throw new InvalidInputException(
                            "It lists the volumes of " + scans.size() + " scans: " + Words.some(scans) + ".")
                    .withRemedies(new Remedy.Action("save each scan's lines in a file of its own"));
        }
        SeriesBlock all = TextSeries.block(table).withNames(true, List.of());
        List<String> statistics =
                all.columnNames().stream().map(RoiStats::statistic).distinct().toList();
        String chosen =
                choose(statistics, reading.settings().find(ReadSetting.VARIABLE).orElse(null));
        if (statistics.size() > 1) {
            reading.notes().add("Read the columns of " + chosen + ", out of " + Words.some(statistics) + ".");
        }
        SeriesBlock kept =
                all.keeping(false, k -> statistic(all.columnNames().get(k)).equals(chosen));
        return kept.withNames(
                false,
                kept.columnNames().stream()
                        .map(name -> name.substring(name.indexOf('_') + 1))
                        .toList());
    }

    private static String statistic(String column) {
        return column.substring(0, Math.max(0, column.indexOf('_')));
    }

    private static String choose(List<String> statistics, @Nullable String wanted) {
        List<String> fitting = statistics.stream()
                .filter(name -> wanted == null ? statistics.size() == 1 || MEANS.contains(name) : name.equals(wanted))
                .toList();
        if (fitting.size() != 1) {
            throw new InvalidInputException("It has the statistics " + Words.some(statistics) + " for each region.")
                    .withRemedies(ReadSetting.VARIABLE.to("to pick one of those", "NAME"));
        }
        return fitting.get(0);
    }
}
