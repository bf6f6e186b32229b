package org.baryboot.formats.text;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** The XML files inside a workbook. Each is parsed as it inflates, under limits that hold for every byte. */
final class WorkbookParts implements Closeable {
    /** Takes the elements of a part by their local names, which the strict and the usual kind of workbook share. */
    interface Elements {
        void start(String name, Attributes attributes);

        /** The text is that since the last tag, so it is whole in an element that has no children. */
        default void end(String name, CharSequence text) {}
    }

    private static final long MOST_BYTES = 1L << 30;

    /** Between two tags. Excel's longest cell, of 32,767 characters, takes a small part of this. */
    private static final int LONGEST_VALUE = 1 << 22;

    private static final String DEEPEST_ELEMENT = "100";

    private final ZipFile zip;

    WorkbookParts(Path path) throws IOException {
        zip = new ZipFile(path.toFile(), StandardCharsets.ISO_8859_1);
    }

    static InvalidInputException beyondLimit(String finding) {
        return new InvalidInputException(finding).withRemedies(new Remedy.Action("save the cells you need as CSV"));
    }

    boolean has(String part) {
        return entry(part).isPresent();
    }

    private Optional<? extends ZipEntry> entry(String part) {
        return zip.stream()
                .filter(entry -> entry.getName().replace('\\', '/').equalsIgnoreCase(part))
                .findFirst();
    }

    void read(String part, Elements elements) throws IOException {
        ZipEntry entry = entry(part).orElseThrow(() -> new ZipException("no " + part));
        if (entry.getSize() > MOST_BYTES) {
            throw beyondLimit("The workbook's part " + part + " unpacks to " + Words.bytes((double) entry.getSize())
                    + ", beyond the limit of " + Words.bytes((double) MOST_BYTES) + ".");
        }
        try (Inflating bytes = new Inflating(zip.getInputStream(entry), entry)) {
            parser().parse(bytes, new Tags(elements, bytes));
        } catch (SAXException malformed) {
            throw Disk.damaged("workbook", malformed).at(part);
        }
    }

    private static SAXParser parser() throws SAXException {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultNSInstance();
            // No workbook has one, and without it there are no entities and nothing to fetch.
            factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
            SAXParser parser = factory.newSAXParser();
            // JDK 24 counts &amp; and the like against these.
            parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
            parser.setProperty("jdk.xml.maxElementDepth", DEEPEST_ELEMENT);
            return parser;
        } catch (ParserConfigurationException impossible) {
            throw new AssertionError(impossible);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }

    /** Holds a part to the size and the checksum that the archive states, and stops a value before the parser has it all. */
    private static final class Inflating extends CheckedInputStream {
        private final ZipEntry entry;
        private long position;
        private long lastTag;

        Inflating(InputStream bytes, ZipEntry entry) {
            super(bytes, new CRC32());
            this.entry = entry;
        }

        @Override
        public int read() throws IOException {
            int next = super.read();
            advance(next < 0 ? -1 : 1);
            return next;
        }

        @Override
        public int read(byte[] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            advance(count);
            return count;
        }

        private void advance(int count) throws ZipException {
            position += Math.max(0, count);
            if (position - lastTag > LONGEST_VALUE) {
                throw beyondLimit("The workbook's part " + entry.getName() + " has a single value beyond the limit of "
                        + Words.bytes(LONGEST_VALUE) + ".");
            }
            if (position > entry.getSize()) {
                throw new ZipException("a part exceeds its stated size");
            }
            if (count < 0 && getChecksum().getValue() != entry.getCrc()) {
                throw new ZipException("a checksum is wrong");
            }
        }
    }

    private static final class Tags extends DefaultHandler {
        private final Elements elements;
        private final Inflating bytes;
        private final StringBuilder text = new StringBuilder();

        Tags(Elements elements, Inflating bytes) {
            this.elements = elements;
            this.bytes = bytes;
        }

        @Override
        public void startElement(String namespace, String name, String prefixed, Attributes attributes) {
            elements.start(name, attributes);
            passTag();
        }

        @Override
        public void endElement(String namespace, String name, String prefixed) {
            elements.end(name, text);
            passTag();
        }

        @Override
        public void characters(char[] characters, int start, int length) {
            text.append(characters, start, length);
        }

        private void passTag() {
            text.setLength(0);
            bytes.lastTag = bytes.position;
        }
    }
}
