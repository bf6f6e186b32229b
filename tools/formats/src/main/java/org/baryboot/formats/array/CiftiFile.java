package org.baryboot.formats.array;

import java.io.IOException;
import java.io.StringReader;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.LabelText;
import org.baryboot.formats.common.OtherFormats;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;

/**
 * A parcellated CIFTI-2 file: a NIfTI-2 header, an extension with XML that says what each dimension is, and the numbers, the
 * first dimension running fastest.
 *
 * @param parcels the names along the second dimension, and along the first unless that is time
 */
public record CiftiFile(NumericArray array, List<String> parcels, boolean isSeries) {
    private static final int HEADER_BYTES = 540;
    private static final int DATATYPE = 12;
    private static final int DIMENSIONS = 16;
    private static final int DATA_OFFSET = 168;
    private static final int SLOPE = 176;
    private static final int CIFTI_EXTENSION = 32;
    private static final int LARGEST_XML = 1 << 28;
    private static final String PARCELS = "CIFTI_INDEX_TYPE_PARCELS";

    private record Dimension(String type, List<String> names) {}

    private record Storage(int width, ToDoubleFunction<ByteBuffer> next) {}

    public static CiftiFile read(Path path) throws IOException {
        try (FileChannel file = FileChannel.open(path)) {
            ByteBuffer header = BinaryParts.read(file, 0, HEADER_BYTES + 4, ByteOrder.LITTLE_ENDIAN);
            header.order(header.getInt(0) == HEADER_BYTES ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN);
            long start = header.getLong(DATA_OFFSET);
            if (header.getInt(0) != HEADER_BYTES || start < HEADER_BYTES) {
                throw damaged("its header is none");
            }
            Map<String, Dimension> dimensions = dimensions(xml(file, header, start));
            Dimension first = dimensions.get("0");
            Dimension second = dimensions.get("1");
            if (dimensions.values().stream().anyMatch(one -> one.type.equals("CIFTI_INDEX_TYPE_BRAIN_MODELS"))) {
                throw new InvalidInputException(OtherFormats.notParcellated("a dense CIFTI file"));
            }
            boolean isSeries = first != null && first.type.equals("CIFTI_INDEX_TYPE_SERIES");
            if (header.getLong(DIMENSIONS) != 6
                    || second == null
                    || !second.type.equals(PARCELS)
                    || !(isSeries || second.equals(first))) {
                throw new InvalidInputException(
                        "This CIFTI file is neither a ptseries nor a pconn with the same parcels on both sides; export it with wb_command -cifti-convert -to-text.");
            }
            long[] sizes = {header.getLong(DIMENSIONS + 5 * Long.BYTES), header.getLong(DIMENSIONS + 6 * Long.BYTES)};
            if (sizes[1] != second.names.size() || sizes[0] < 1 || (!isSeries && sizes[0] != sizes[1])) {
                throw damaged("its sizes are not those of its " + second.names.size() + " parcels");
            }
            return new CiftiFile(numbers(file, header, start, sizes), second.names, isSeries);
        }
    }

    private static String xml(FileChannel file, ByteBuffer header, long end) throws IOException {
        for (long at = HEADER_BYTES + 4; header.get(HEADER_BYTES) != 0 && at + 8 <= end; ) {
            ByteBuffer extension = BinaryParts.read(file, at, 8, header.order());
            int size = extension.getInt();
            if (size < 8 || size > end - at || size > LARGEST_XML) {
                throw damaged("an extension has no valid size");
            }
            if (extension.getInt() == CIFTI_EXTENSION) {
                byte[] padded =
                        BinaryParts.read(file, at + 8, size - 8, header.order()).array();
                return new String(padded, StandardCharsets.UTF_8).trim();
            }
            at += size;
        }
        throw new InvalidInputException(OtherFormats.notParcellated("a NIfTI image"));
    }

    private static Map<String, Dimension> dimensions(String xml) {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        Map<String, Dimension> dimensions = new HashMap<>();
        List<String> names = new ArrayList<>();
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));
            while (reader.hasNext()) {
                String element = reader.next() == XMLStreamConstants.START_ELEMENT ? reader.getLocalName() : "";
                if (element.equals("CIFTI") && !attribute(reader, "Version").matches("2(\\.0)?")) {
                    throw new InvalidInputException(
                            "This is CIFTI-1, whose dimensions are the other way round; convert it with wb_command -file-convert -cifti-version-convert.");
                } else if (element.equals("MatrixIndicesMap")) {
                    names = new ArrayList<>();
                    for (String index :
                            attribute(reader, "AppliesToMatrixDimension").split(",", -1)) {
                        dimensions.put(index.strip(), new Dimension(attribute(reader, "IndicesMapToDataType"), names));
                    }
                } else if (element.equals("Parcel")) {
                    names.add(LabelText.of(attribute(reader, "Name")));
                }
            }
        } catch (XMLStreamException malformed) {
            throw Disk.damaged("CIFTI file", malformed);
        }
        return dimensions;
    }

    private static String attribute(XMLStreamReader reader, String name) {
        return Objects.requireNonNullElse(reader.getAttributeValue(null, name), "");
    }

    private static NumericArray numbers(FileChannel file, ByteBuffer header, long start, long[] sizes)
            throws IOException {
        short type = header.getShort(DATATYPE);
        Storage storage = switch (type) {
            case 2 -> new Storage(1, bytes -> Byte.toUnsignedInt(bytes.get()));
            case 4 -> new Storage(2, ByteBuffer::getShort);
            case 8 -> new Storage(4, ByteBuffer::getInt);
            case 16 -> new Storage(4, ByteBuffer::getFloat);
            case 64 -> new Storage(8, ByteBuffer::getDouble);
            case 256 -> new Storage(1, ByteBuffer::get);
            case 512 -> new Storage(2, bytes -> Short.toUnsignedInt(bytes.getShort()));
            case 768 -> new Storage(4, bytes -> Integer.toUnsignedLong(bytes.getInt()));
            case 1024 -> new Storage(8, bytes -> (double) bytes.getLong());
            default ->
                throw new InvalidInputException(
                        "Its numbers have the NIfTI type " + type + ", which is not read; save them as float32.");
        };
        double bytes = (double) sizes[0] * (double) sizes[1] * storage.width;
        if (bytes > (double) (file.size() - start) || sizes[0] > Integer.MAX_VALUE) {
            throw SizeLimits.claimsTooMuch("an array", bytes, (double) Math.max(0, file.size() - start));
        }
        int[] shape = {(int) sizes[0], (int) sizes[1]};
        double[] values = BinaryParts.numbers(
                file, start, SizeLimits.entries(shape, false), storage.width, header.order(), storage.next);
        double slope = header.getDouble(SLOPE);
        double intercept = header.getDouble(SLOPE + Double.BYTES);
        // A slope of 0 or NaN means that the numbers are not scaled.
        if (slope != 0 && !Double.isNaN(slope)) {
            Arrays.setAll(values, k -> slope * values[k] + intercept);
        }
        return new NumericArray(shape, true, values, null, Precision.ofFloat(type == 16 ? 4 : 8));
    }

    private static InvalidInputException damaged(String detail) {
        return Disk.damaged("CIFTI file", new IOException(detail));
    }
}
