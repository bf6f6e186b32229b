package org.baryboot.formats.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.formats.common.Notes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Workbooks that are written here, part by part. */
class WorkbookTest {
    private static final String SHEET = "xl/sheet.xml";
    private static final String STRINGS = "xl/sharedStrings.xml";
    private static final String STYLES = """
            <styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd/mm/yyyy"/>
            <numFmt numFmtId="165" formatCode="0.0 &quot;mm a day&quot;"/></numFmts>
            <cellStyleXfs><xf numFmtId="14"/></cellStyleXfs>
            <cellXfs><xf/><xf numFmtId="14"/><xf numFmtId="58"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
            </styleSheet>""";

    @TempDir
    Path folder;

    private final Notes notes = new Notes();

    /** A part whose middle is repeated. */
    private record Part(String name, String start, String middle, int times, String end) {
        static Part of(String name, String text) {
            return new Part(name, text, "", 0, "");
        }

        static Part sheet(String rows, int times) {
            return new Part(SHEET, "<worksheet><sheetData>", rows, times, "</sheetData></worksheet>");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <c s="1"><v>43861</v></c>                                             | 2020-01-31
            <c s="2"><v>43861</v></c>                                             | 2020-01-31
            <c s="3"><v>43861.5</v></c>                                           | 2020-01-31T12:00
            <c s="1"><v>1</v></c>                                                 | 1900-01-01
            <c s="4"><v>43861</v></c>                                             | 43861
            <c t="d"><v>2020-01-31T00:00:00Z</v></c>                              | 2020-01-31
            <c t="e" s="1"><f>A9</f><v>#REF!</v></c>                              | #REF!
            <c t="b"><v>0</v></c>                                                 | FALSE
            <c t="str"><f>A9</f><v>a, b</v></c>                                   | "a, b"
            <c t="s"><v>1</v></c>                                                 | left_x0041_
            <c t="inlineStr"><is><r><t>a</t></r><r><t>&amp;b</t></r></is></c>     | a&b
            <c r="B1"><v>1</v></c><c r="C1" s="1"/><c r="D1"><v>2</v></c>         | ,1,,2
            """)
    void aCellIsHandedOnAsItShows(String cells, String text) throws IOException {
        Part strings = Part.of(STRINGS, "<sst><si/><si><t>left_x005F_x0041_</t><rPh><t>no</t></rPh></si></sst>");

        assertThat(csv(book("", strings, Part.sheet("<row>" + cells + "</row>", 1))))
                .isEqualTo(text + "\n");
        assertThat(notes.warnings(Remedy::advice)).isEmpty();
    }

    @Test
    void datesMayCountFrom1904() throws IOException {
        Path book = book("<workbookPr date1904='1'/>", Part.sheet("<row><c s='1'><v>42399</v></c></row>", 1));

        assertThat(csv(book)).isEqualTo("2020-01-31\n");
    }

    @Test
    void whatCannotBeKnownIsWarnedOf() throws IOException {
        Path book = book("", Part.sheet("<row r='2'><c s='9'><v>5</v></c><c><f>A2</f><v/></c></row>", 1));

        assertThat(csv(book)).isEqualTo("\n5\n");
        assertThat(notes.warnings(Remedy::advice).toString()).contains("lacks the styles", "from cell B2 on");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '~', textBlock = """
            <row><c t="s"><v>7</v></c></row>                  | Cell A1 refers to the text "7"
            <row r="2"/><row r="1"/>                          | Row 1 follows row 2
            <row><c r="B1"/><c r="A1"/></row>                 | follows cell B1
            <row r="2000000"/>                                | limit of 1,048,576 rows
            <row><c r="ZZZZZZZZZ1"><v>1</v></c></row>         | columns
            <row><c>                                          | xl/sheet.xml: The workbook is cut off or damaged
            """)
    void aFaultIsNamed(String rows, String cause) throws IOException {
        assertRefused(book("", Part.sheet(rows, 1)), cause);
    }

    @Test
    void aStringThatInflatesTo600MegabytesIsStopped() throws IOException {
        Part strings = new Part(STRINGS, "<sst><si><t>", "a".repeat(1_000_000), 600, "</t></si></sst>");

        assertRefused(
                book("", strings, Part.sheet("<row><c t='s'><v>0</v></c></row>", 1)),
                "a single value beyond the limit");
    }

    @Test
    void aSheetFarPastTheLimitIsStopped() throws IOException {
        // A few cells in the last column stand for a billion empty ones.
        assertRefused(
                book("", Part.sheet("<row><c r='XFD1'><v>1</v></c></row>", 60_000)),
                Heap.fits(3.0 * (1 << 28)) ? "beyond the limit of 256 MB" : "would need");
    }

    @Test
    void aPartIsHeldToItsStatedSize() throws IOException {
        Path book = book("", Part.sheet("<row><c><v>1</v></c></row>", 1000));

        assertRefused(withSizeOfLastPart(book, 2_000_000_000), "unpacks to 1.86 GB");
        assertRefused(withSizeOfLastPart(book, 100), "exceeds its stated size");
    }

    private static Path withSizeOfLastPart(Path book, int size) throws IOException {
        byte[] bytes = Files.readAllBytes(book);
        int entry = new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("PK\1\2");
        ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putInt(entry + 24, size);
        return Files.write(book, bytes);
    }

    private String csv(Path book) {
        return new String(Workbook.asCsv(book, null, notes), StandardCharsets.UTF_8);
    }

    private void assertRefused(Path book, String cause) {
        assertThatThrownBy(() -> csv(book))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    private Path book(String properties, Part... parts) throws IOException {
        Path file = folder.resolve("book.xlsx");
        try (ZipOutputStream zip = new ZipOutputStream(Files.newOutputStream(file))) {
            zip.setLevel(Deflater.BEST_SPEED);
            write(zip, Part.of("xl/workbook.xml", "<workbook>" + properties + "<sheet name='a' id='1'/></workbook>"));
            write(
                    zip,
                    Part.of(
                            "xl/_rels/workbook.xml.rels",
                            "<Relationship Id='1' Type='/worksheet' Target='sheet.xml'/>"));
            write(zip, Part.of("xl/styles.xml", STYLES));
            for (Part part : parts) {
                write(zip, part);
            }
        }
        return file;
    }

    private static void write(ZipOutputStream zip, Part part) throws IOException {
        zip.putNextEntry(new ZipEntry(part.name));
        zip.write(part.start.getBytes(StandardCharsets.UTF_8));
        byte[] middle = part.middle.getBytes(StandardCharsets.UTF_8);
        for (int k = 0; k < part.times; k++) {
            zip.write(middle);
        }
        zip.write(part.end.getBytes(StandardCharsets.UTF_8));
    }
}
