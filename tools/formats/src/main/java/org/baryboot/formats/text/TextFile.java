package org.baryboot.formats.text;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Delimiter;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;

/** A delimited text file whose dialect is known and whose titles and empty margin are set aside. It is read in passes. */
public final class TextFile {
    private static final int HEAD_LINES = 200;
    private static final int HEAD_CELLS = 20_000;
    private static final int FEWEST_HEAD_LINES = 40;
    /** Forty lines of more cells than this would take long to judge, and much memory to keep. */
    private static final int WIDE_LINE = 50_000;

    private static final int FEWEST_WIDE_LINES = 6;

    /** The first rows, the header included. */
    public final List<Line> head;
    /** The most cells in use in a line of the head. */
    public final int width;

    public final Separator separator;

    /** The lines above the head. */
    final List<Line> titleLines;

    private final Disk.Work<InputStream> source;
    private final Settings settings;
    private final Notes notes;
    private final TextEncoding encoding;
    private final @Nullable Line commentedHeader;
    private final int margin;
    private int rows = -1;
    private long emptyRows;

    /**
     * Opens a file.
     *
     * @param spacedCommentIsHeader whether "# a b c" names columns; above a matrix it is more often a remark
     */
    public TextFile(Path path, Settings given, Notes notes, boolean spacedCommentIsHeader) throws IOException {
        if (FileType.isWorkbook(path)) {
            byte[] sheet = Workbook.asCsv(path, given.find(ReadSetting.VARIABLE).orElse(null), notes);
            source = () -> new ByteArrayInputStream(sheet);
            settings = given.with(ReadSetting.DELIMITER, Delimiter.COMMA)
                    .with(ReadSetting.DECIMAL, Decimal.POINT)
                    .with(ReadSetting.ENCODING, StandardCharsets.UTF_8);
        } else {
            source = () -> Disk.open(path);
            settings = given;
        }
        this.notes = notes;
        this.encoding = TextEncoding.detect(source, settings, notes);
        try (BufferedReader text = encoding.open(source)) {
            this.separator = Separator.detect(text, settings);
        }
        List<Line> top = top();
        boolean headerless = settings.is(ReadSetting.HEADER, Header.NO);
        Titles above = new Titles(top, separator, headerless);
        int titles = above.count();
        this.titleLines = List.copyOf(top.subList(0, titles));
        if (titles == top.size()) {
            throw new InvalidInputException("The file has no rows of data.");
        }
        boolean mayBeHeader = (spacedCommentIsHeader || separator != Separator.SPACE) && !headerless;
        this.commentedHeader = mayBeHeader ? above.commentedHeader(titles, settings.get(ReadSetting.AS_SERIES)) : null;
        List<Line> body = Stream.concat(
                        Stream.ofNullable(commentedHeader),
                        top.stream().skip(titles).filter(line -> !isRemark(line)))
                .toList();
        if (body.isEmpty()) {
            throw new InvalidInputException("The file has no rows of data.");
        }
        this.margin = body.stream().mapToInt(TextFile::emptyLeadingCells).min().orElse(0);
        int emptyCells = margin;
        this.head = body.stream().map(line -> line.without(emptyCells)).toList();
        this.width = Math.max(1, head.stream().mapToInt(Line::used).max().orElse(0));
        int skipped = titles - (commentedHeader == null ? 0 : 1);
        if (skipped > 0) {
            notes.add("Skipped " + Words.count(skipped, "line") + " of titles or comments, from "
                    + Words.quoted(top.get(0).text()) + ".");
        }
    }

    /** Opens the file at its very start, with its titles and comments. */
    LineReader lines() throws IOException {
        return new LineReader(encoding.open(source), separator, encoding.longestLine());
    }

    private List<Line> top() throws IOException {
        List<Line> top = new ArrayList<>();
        try (LineReader lines = lines()) {
            int counted = 0;
            int wide = 0;
            long cells = 0;
            for (Line line = lines.next(); line != null; line = lines.next()) {
                top.add(line);
                cells += line.size();
                counted += Titles.isComment(line) && counted == 0 ? 0 : 1;
                wide += line.size() > WIDE_LINE ? 1 : 0;
                if (counted >= HEAD_LINES
                        || (counted >= FEWEST_HEAD_LINES && cells >= HEAD_CELLS)
                        || (wide >= FEWEST_WIDE_LINES && 2 * wide > top.size())) {
                    break;
                }
            }
        }
        return top;
    }

    /** Below the top, "#1" may be an id and "#N/A" a missing value; only "# text" is a comment. */
    private static boolean isRemark(Line line) {
        String first = line.cell(0);
        return first.startsWith("#") && (first.length() == 1 || first.charAt(1) == ' ');
    }

    private static int emptyLeadingCells(Line line) {
        return IntStream.range(0, line.size())
                .filter(k -> !line.cell(k).isEmpty())
                .findFirst()
                .orElse(0);
    }

    /** Passes each row after the first {@code skip} to the action. */
    public void forEach(int skip, Consumer<Line> action) throws IOException {
        int count = 0;
        int gaps = 0;
        if (commentedHeader != null && count++ >= skip) {
            action.accept(head.get(0));
        }
        try (LineReader lines = lines()) {
            for (int k = 0; k < titleLines.size(); k++) {
                lines.next();
            }
            for (Line line = lines.next(); line != null; line = lines.next()) {
                gaps += line.afterBlank && count > 0 ? 1 : 0;
                if (isRemark(line)) {
                    notes.add("Skipped the comment lines that start with #.");
                } else if (count++ >= skip) {
                    if (margin > 0 && emptyLeadingCells(line) < margin) {
                        throw line.problem(
                                "has a value in a column that has no name and is empty above it; name or remove the column.");
                    }
                    action.accept(line.without(margin));
                }
            }
            emptyRows = lines.emptyRows();
        }
        rows = count;
        if (emptyRows > 0) {
            notes.add("Skipped " + Words.count(emptyRows, "row") + " of empty cells.");
        } else if (gaps > 0 && width == 1) {
            notes.add("Skipped " + Words.count(gaps, "blank line")
                    + ". In a single column, write NA for a missing value.");
        }
    }

    /** Returns the number of rows, the header included. */
    int rows() throws IOException {
        if (rows < 0) {
            forEach(Integer.MAX_VALUE, line -> {});
        }
        return rows;
    }

    /** Returns, without another pass, about how many rows there are. */
    public long roughRows() {
        return encoding.lines();
    }

    /** Returns whether the last pass left out empty rows or columns at the edge of the table. */
    public boolean lostEmptyCells() {
        return emptyRows > 0 || margin > 0;
    }

    /** Returns the second line, or the first if it is the only one. */
    public Line second() {
        return head.get(Math.min(1, head.size() - 1));
    }

    /** Returns whether the first line has one cell fewer than the others, as R's header over row names has. */
    public boolean hasShortHeader() {
        return head.size() > 1
                && head.get(0).size() == width - 1
                && !head.get(0).cell(0).isEmpty()
                && head.stream().skip(1).allMatch(line -> line.size() >= width)
                && Titles.couldNameRows(head.subList(1, head.size()));
    }

    /** Refuses lines such as 1,5 where one column of fractions and two columns of integers both make sense. */
    public void requireCommaIsDelimiter(int skip) {
        if (separator == Separator.COMMA
                && width == 2
                && !settings.has(ReadSetting.DELIMITER)
                && !settings.has(ReadSetting.DECIMAL)
                && head.stream()
                        .skip(skip)
                        .allMatch(line ->
                                (line.cell(0) + "," + line.cell(1)).matches("[+-]?\\d+,(\\d+([eE][+-]?\\d+)?)?"))) {
            throw Separator.commaQuestion();
        }
    }

    /** Returns a parser with the decimal mark that the file shows. */
    public Numbers numbers() throws IOException {
        if (settings.has(ReadSetting.DECIMAL)) {
            return new Numbers(settings.is(ReadSetting.DECIMAL, Decimal.COMMA) ? ',' : '.', true);
        }
        DecimalMarks marks = new DecimalMarks(separator);
        head.forEach(marks::count);
        if (marks.needsMore()) {
            forEach(head.size(), marks::count);
        }
        return marks.parser();
    }
}
