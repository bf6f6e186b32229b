package org.baryboot.formats.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.classical.Table;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.text.TextFile;

/** A table, and which rows of its file it has. */
public record TableRead(Table table, Roster roster) {
    public static ReadResult<Table> from(Path path, List<String> wanted, Settings settings) throws IOException {
        Map<String, String> sha256 = Map.of(path.toString(), Disk.sha256(path));
        Notes notes = new Notes();
        FileType type = FileType.of(path);
        if (type == FileType.GRAPHML) {
            throw new InvalidInputException("This is XML, but a table is needed; save it as CSV with a header.");
        }
        TableRead read = type == FileType.TEXT
                ? TextTable.read(new TextFile(path, settings, notes, true), wanted, settings, notes)
                : ArrayTable.of(ArrayFiles.only(path, type, settings, notes), wanted, settings, notes);
        read.warnOfCodes(new MissingCodes(settings), notes);
        return new ReadResult<>(read::table, notes.about(Disk.nameOf(path)), sha256, read.roster);
    }

    /** Only a warning, since the data themselves may hold the outliers that a robust estimator is there for. */
    private void warnOfCodes(MissingCodes codes, Notes notes) {
        for (String column : table.columns()) {
            double[] values = table.isNumeric(column) ? table.numbers(column) : new double[0];
            codes.firstFarCode(values)
                    .ifPresent(k -> notes.warn(
                            "Row " + (roster.kept[k] + 1) + ", column " + Words.quoted(column) + ": "
                                    + MissingCodes.doubt(values[k]),
                            MissingCodes.remedies(values[k])));
        }
    }
}
