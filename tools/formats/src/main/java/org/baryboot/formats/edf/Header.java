package org.baryboot.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;

/**
 * The header of an EDF or BDF file.
 *
 * @param sampleBytes 2 for EDF, 3 for BDF
 * @param discontinuous whether there may be gaps between the data records
 * @param declaredRecords −1 if the recorder never filled it in
 */
record Header(
        int sampleBytes, boolean discontinuous, int declaredRecords, double recordSeconds, List<Channel> channels) {
    /** The size of the fixed part, and of each channel's part. */
    private static final int BLOCK = 256;

    private static final int IDENTIFICATION_AND_START = 80 + 80 + 8 + 8;

    static Header read(InputStream in) throws IOException {
        byte[] first = in.readNBytes(BLOCK);
        String version = first.length < 8 ? "" : new HeaderFields(first).text(8);
        if (!version.equals("0") && !version.equals("ÿBIOSEMI")) {
            throw new InvalidInputException("This is not an EDF or BDF file: it does not begin as one.");
        }
        HeaderFields fields = new HeaderFields(complete(first, BLOCK));
        fields.skip(8 + IDENTIFICATION_AND_START);
        String size = fields.text(8);
        boolean discontinuous = fields.text(44).matches("[EB]DF\\+D.*");
        int records = HeaderFields.integer(fields.text(8), "the number of data records", -1);
        double seconds = HeaderFields.number(fields.text(8), "the duration of a data record");
        int count = HeaderFields.integer(fields.text(4), "the number of channels", 1);
        String ownSize = "its own size, for " + count + " channels,";
        if (HeaderFields.integer(size, ownSize, 0) != BLOCK * (count + 1L)) {
            throw HeaderFields.damaged(ownSize, size);
        }
        List<Channel> channels =
                channels(new HeaderFields(complete(in.readNBytes(BLOCK * count), BLOCK * count)), count);
        return new Header(version.equals("0") ? 2 : 3, discontinuous, records, seconds, channels);
    }

    private static byte[] complete(byte[] bytes, int expected) {
        if (bytes.length < expected) {
            throw new InvalidInputException("The file is cut off inside its header. Export or fetch it again.");
        }
        return bytes;
    }

    private static List<Channel> channels(HeaderFields fields, int count) {
        List<String> labels = fields.texts(count, 16);
        fields.skip(80 * count);
        List<String> units = fields.texts(count, 8);
        List<List<String>> ranges =
                Stream.generate(() -> fields.texts(count, 8)).limit(4).toList();
        fields.skip(80 * count);
        List<Channel> channels = new ArrayList<>();
        Map<String, Integer> occurrences = new HashMap<>();
        long offset = 0;
        for (int c = 0; c < count; c++) {
            int index = c;
            String written = Channel.withoutPadding(labels.get(c));
            String label = written.isEmpty() ? "channel " + (c + 1) : written;
            int samples = HeaderFields.integer(fields.text(8), "the samples per record of " + label, 1);
            List<String> range =
                    ranges.stream().map(column -> column.get(index)).toList();
            int occurrence = occurrences.merge(Channel.key(label), 1, Integer::sum);
            channels.add(new Channel(label, occurrence, units.get(c), range, samples, offset));
            offset += samples;
        }
        return List.copyOf(channels);
    }

    long size() {
        return BLOCK * (channels.size() + 1L);
    }

    long recordBytes() {
        return sampleBytes
                * channels.stream().mapToLong(Channel::samplesPerRecord).sum();
    }

    double rate(Channel channel) {
        if (recordSeconds <= 0) {
            throw HeaderFields.damaged("the duration of a data record", Double.toString(recordSeconds));
        }
        return channel.samplesPerRecord() / recordSeconds;
    }
}
