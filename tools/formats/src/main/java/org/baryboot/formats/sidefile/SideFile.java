package org.baryboot.formats.sidefile;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.array.ArrayFiles;
import org.baryboot.formats.array.NpyText;
import org.baryboot.formats.array.NumericArray;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.ReadResult;
import org.baryboot.formats.common.Roster;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.formats.text.TextFile;

/** A file beside the data, opened as text or as an array. */
final class SideFile {
    private static final Pattern WITH_COMMA = Pattern.compile("[+-]?\\d+,\\d+");
    private static final Pattern THOUSANDS = Pattern.compile("[+-]?[1-9]\\d{0,2},\\d{3}");

    final Notes notes = new Notes();
    private final Path path;
    private final Settings settings;
    private final String sha256;
    private final FileType type;
    private final boolean workbook;

    SideFile(Path path, Settings settings) throws IOException {
        this.path = path;
        this.settings = settings.forSideFile();
        this.sha256 = Disk.sha256(path);
        this.type = FileType.of(path);
        this.workbook = FileType.isWorkbook(path);
        if (type == FileType.GRAPHML) {
            throw new InvalidInputException(
                    "Weights and labels are read from text, .npy, .npz or .mat files; save it as one of those.");
        }
    }

    boolean isText() {
        return type == FileType.TEXT;
    }

    TextFile text(boolean spacedCommentIsHeader) throws IOException {
        return new TextFile(path, settings, notes, spacedCommentIsHeader);
    }

    NumericArray numericArray() throws IOException {
        return ArrayFiles.only(path, type, settings, notes);
    }

    /** Returns a vector of strings or of numbers, as text. */
    List<String> array() throws IOException {
        Optional<List<String>> strings = type == FileType.NPY ? NpyText.read(path) : Optional.empty();
        if (strings.isPresent()) {
            return strings.get();
        }
        NumericArray array = numericArray();
        if (array.imaginary != null
                || Arrays.stream(array.shape).filter(length -> length > 1).count() > 1) {
            throw new InvalidInputException(
                    "One real number for each observation is needed, not a " + Words.shape(array.shape) + " array.");
        }
        return Arrays.stream(array.real).mapToObj(Words::exact).toList();
    }

    /** A workbook's numbers have points, but those that were typed as text have the commas of whoever typed them. */
    SideColumn withDecimalPoints(SideColumn column, Roster roster) {
        List<String> commas = workbook
                ? column.cells(roster).stream()
                        .filter(WITH_COMMA.asMatchPredicate())
                        .toList()
                : List.of();
        boolean decimal = settings.has(ReadSetting.DECIMAL)
                ? settings.is(ReadSetting.DECIMAL, Decimal.COMMA)
                : !commas.stream().allMatch(THOUSANDS.asMatchPredicate());
        if (commas.isEmpty() || !decimal) {
            return column;
        }
        notes.add("Read text such as " + Words.quoted(commas.get(0)) + " in the column " + Words.quoted(column.name())
                + " as numbers with a decimal comma.");
        return new SideColumn(
                column.name(),
                position -> {
                    String cell = column.cell().apply(position);
                    return WITH_COMMA.matcher(cell).matches() ? cell.replace(',', '.') : cell;
                },
                column.place(),
                false);
    }

    <T> ReadResult<T> result(Supplier<T> value, Roster roster) {
        return new ReadResult<>(value, notes.about(Disk.nameOf(path)), Map.of(path.toString(), sha256), roster);
    }
}
