package org.baryboot.formats.text;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;

/**
 * One sheet of an .xlsx workbook as comma-separated text, so that it is read by the rules of any other table.
 *
 * <p>A formula gives its saved value, a date is text such as 2020-01-31, and an error is its text. A sheet and the
 * shared texts may each unpack to 256 MB of text and 1 GB of XML, and one value to 4 MB.
 */
public final class Workbook {
    private static final int MOST_SHEETS = 1 << 16;

    private record Sheet(String name, boolean visible, String link) {}

    /** What the workbook says of another part: its kind, such as "worksheet" or "styles", and its path in the archive. */
    private record Link(String kind, String part) {}

    private final WorkbookParts parts;
    private final List<Sheet> sheets = new ArrayList<>();
    private final Map<String, Link> links = new HashMap<>();
    private boolean from1904;

    private Workbook(WorkbookParts parts) throws IOException {
        this.parts = parts;
        parts.read("xl/workbook.xml", this::addEntry);
        parts.read("xl/_rels/workbook.xml.rels", this::addEntry);
        // A chart may have a tab of its own.
        sheets.removeIf(sheet ->
                links.containsKey(sheet.link) && links.get(sheet.link).kind.equals("chartsheet"));
    }

    /** Returns the sheet of this name, or else the first that is visible. */
    static byte[] asCsv(Path path, @Nullable String wanted, Notes notes) {
        try (WorkbookParts parts = new WorkbookParts(path)) {
            Workbook book = new Workbook(parts);
            return book.read(book.choose(wanted, notes), notes);
        } catch (InvalidInputException complaint) {
            throw complaint;
        } catch (IOException | IllegalArgumentException | IndexOutOfBoundsException failure) {
            throw Disk.damaged("workbook", failure);
        }
    }

    /** Reads a side file as {@link Disk#at} does. If it is a workbook, a complaint offers its other sheets. */
    public static <T> T atSideFile(Path path, Disk.Work<T> work) {
        return at(path, ReadSetting.SHEET, work);
    }

    /** The same for a file of the input itself. */
    public static <T> T atInput(Path path, Disk.Work<T> work) {
        return at(path, ReadSetting.VARIABLE, work);
    }

    private static <T> T at(Path path, ReadSetting<String> picker, Disk.Work<T> work) {
        return Disk.at(path, () -> {
            try {
                return work.run();
            } catch (InvalidInputException complaint) {
                throw offeringSheets(path, picker, complaint);
            }
        });
    }

    private static InvalidInputException offeringSheets(
            Path path, ReadSetting<String> picker, InvalidInputException complaint) {
        List<String> names;
        try {
            if (!Files.isRegularFile(path) || !FileType.isWorkbook(path)) {
                return complaint;
            }
            try (WorkbookParts parts = new WorkbookParts(path)) {
                names = new Workbook(parts).names();
            }
        } catch (IOException | IllegalArgumentException unreadable) {
            return complaint;
        }
        // The complaint about an unknown sheet cannot know which setting named it.
        List<Remedy> others = complaint.remedies().stream()
                .filter(remedy -> !ReadSetting.VARIABLE.isChangedBy(remedy))
                .toList();
        if (names.size() < 2 && others.size() == complaint.remedies().size()) {
            return complaint;
        }
        Remedy picking = picker.to("to pick among the sheets " + Words.some(names), "NAME");
        return new InvalidInputException(complaint.problem(), complaint)
                .withRemedies(Stream.concat(others.stream(), Stream.of(picking)).toArray(Remedy[]::new));
    }

    private void addEntry(String element, Attributes attributes) {
        switch (element) {
            case "workbookPr" -> from1904 |= attribute(attributes, "date1904").matches("1|true");
            case "sheet" ->
                sheets.add(new Sheet(
                        attribute(attributes, "name"),
                        attribute(attributes, "state").matches("|visible"),
                        attribute(attributes, "id")));
            case "Relationship" -> {
                String target = attribute(attributes, "Target")
                        .replaceFirst("^\\./", "")
                        .replaceFirst("^\\.\\./", "/");
                String type = attribute(attributes, "Type");
                links.put(
                        attribute(attributes, "Id"),
                        new Link(
                                type.substring(type.lastIndexOf('/') + 1),
                                target.startsWith("/") ? target.substring(1) : "xl/" + target));
            }
            default -> {}
        }
        if (sheets.size() > MOST_SHEETS || links.size() > MOST_SHEETS) {
            throw WorkbookParts.beyondLimit(
                    "The workbook is beyond the limit of " + Words.count(MOST_SHEETS, "sheet") + ".");
        }
    }

    /** Returns an attribute of any namespace, or "". */
    private static String attribute(Attributes attributes, String name) {
        return IntStream.range(0, attributes.getLength())
                .filter(k -> attributes.getLocalName(k).equals(name))
                .mapToObj(attributes::getValue)
                .findFirst()
                .orElse("");
    }

    private List<String> names() {
        return sheets.stream().map(Sheet::name).toList();
    }

    private Sheet choose(@Nullable String wanted, Notes notes) {
        if (sheets.isEmpty()) {
            throw new InvalidInputException("The workbook has no sheet of cells; save the table in one.");
        }
        Sheet sheet = sheets.stream()
                .filter(one -> wanted == null ? one.visible : one.name.equals(wanted))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("The workbook has no "
                                + (wanted == null ? "visible sheet" : "sheet " + Words.quoted(wanted)) + ", only "
                                + Words.some(names()) + ".")
                        .withRemedies(ReadSetting.VARIABLE.to("to pick one of those", "NAME")));
        if (sheets.size() > 1) {
            notes.add("Read the sheet " + Words.quoted(sheet.name) + " of " + Words.some(names()) + ".");
        }
        return sheet;
    }

    private byte[] read(Sheet sheet, Notes notes) throws IOException {
        Link link = links.get(sheet.link);
        if (link == null) {
            throw new ZipException("no part for the sheet " + sheet.name);
        }
        CellTexts texts = new CellTexts();
        DateStyles styles = new DateStyles(from1904);
        readIfPresent("sharedStrings", texts);
        readIfPresent("styles", styles);
        SheetRows rows = new SheetRows(texts, styles, notes);
        parts.read(link.part, rows);
        return rows.toCsv();
    }

    private void readIfPresent(String kind, WorkbookParts.Elements elements) throws IOException {
        String part = links.values().stream()
                .filter(link -> link.kind.equals(kind))
                .map(Link::part)
                .findFirst()
                .orElse("xl/" + kind + ".xml");
        if (parts.has(part)) {
            parts.read(part, elements);
        }
    }
}
