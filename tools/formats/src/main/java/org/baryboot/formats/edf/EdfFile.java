package org.baryboot.formats.edf;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Recording;

/**
 * A file whose header has been checked.
 *
 * @param records the number of data records to read
 * @param channels those to read, all of one rate
 */
record EdfFile(Path path, Header header, int records, List<Channel> channels) {
    /** The first annotation of each data record is its start in seconds, followed by the byte 20. */
    private static final Pattern ONSET = Pattern.compile("([+-]\\d{1,15}(?:\\.\\d*)?)\\x14");

    /** The signals as read and as filtered, and the longer buffers of one channel's Fourier transform. */
    private static final int COPIES = 2;

    private static final int TRANSFORM_BUFFERS = 32;
    private static final int MOST_SAMPLES = 1 << 27;
    private static final int MOST_RECORD_BYTES = 1 << 30;

    static InvalidInputException unreadable(Path file, IOException failure) {
        Disk.requireNoDanglingLink(file);
        String cause =
                failure instanceof NoSuchFileException ? "There is no such file." : "It cannot be read: " + failure;
        return new InvalidInputException(file + ": " + cause, failure);
    }

    List<String> channelNames() {
        return channels.stream().map(Channel::name).toList();
    }

    double rate() {
        return header.rate(channels.get(0));
    }

    private long length() {
        return (long) records * channels.get(0).samplesPerRecord();
    }

    /** Returns the bytes of heap that reading and filtering it takes. */
    double memory() {
        return (double) Double.BYTES * length() * (COPIES * channels.size() + TRANSFORM_BUFFERS) + header.recordBytes();
    }

    /** Reads the channels in the order, and under the spelling, of these names. */
    List<Recording> read(List<String> names) {
        Map<String, Channel> byKey = channels.stream()
                .collect(Collectors.toMap(channel -> Channel.key(channel.name()), channel -> channel, (a, b) -> a));
        List<Channel> ordered = names.stream()
                .map(name -> Objects.requireNonNull(byKey.get(Channel.key(name))))
                .toList();
        double[][] signals;
        double[] onsets;
        try {
            requireRoom();
            signals = new double[names.size()][(int) length()];
            onsets = decode(ordered, signals);
        } catch (IOException failure) {
            throw unreadable(path, failure);
        } catch (InvalidInputException complaint) {
            throw complaint.at(path.toString());
        }
        return stretches(names, signals, onsets);
    }

    private void requireRoom() {
        if (length() > MOST_SAMPLES || header.recordBytes() > MOST_RECORD_BYTES) {
            throw new InvalidInputException("It has more than " + MOST_SAMPLES
                    + " samples in a channel, or data records above 1 GB; split it into shorter files.");
        }
        Heap.require(memory(), "It", ReadSetting.CHANNELS.to("to read fewer channels", "A,B"));
    }

    /** Fills the signals, and returns the start of each data record in seconds. */
    private double[] decode(List<Channel> ordered, double[][] signals) throws IOException {
        List<IntToDoubleFunction> calibrations =
                ordered.stream().map(Channel::calibration).toList();
        byte[] record = new byte[(int) header.recordBytes()];
        double[] onsets = new double[records];
        try (DataInputStream in = new DataInputStream(new BufferedInputStream(Files.newInputStream(path)))) {
            in.skipNBytes(header.size());
            for (int r = 0; r < records; r++) {
                in.readFully(record);
                onsets[r] = header.discontinuous() ? onset(record, r) : r * header.recordSeconds();
                for (int c = 0; c < signals.length; c++) {
                    Channel channel = ordered.get(c);
                    IntToDoubleFunction calibration = calibrations.get(c);
                    for (int s = 0; s < channel.samplesPerRecord(); s++) {
                        int stored = sample(record, (int) channel.offset() + s);
                        signals[c][r * channel.samplesPerRecord() + s] = calibration.applyAsDouble(stored);
                    }
                }
            }
        }
        return onsets;
    }

    /** Samples are little-endian, in two's complement. */
    private int sample(byte[] record, int index) {
        int at = index * header.sampleBytes();
        int low = record[at] & 0xFF;
        return header.sampleBytes() == 2
                ? low | (record[at + 1] << 8)
                : low | ((record[at + 1] & 0xFF) << 8) | (record[at + 2] << 16);
    }

    private double onset(byte[] record, int index) {
        return header.channels().stream()
                .filter(Channel::isAnnotation)
                .findFirst()
                .map(channel -> new String(
                        record,
                        (int) channel.offset() * header.sampleBytes(),
                        channel.samplesPerRecord() * header.sampleBytes(),
                        StandardCharsets.ISO_8859_1))
                .map(ONSET::matcher)
                .filter(Matcher::lookingAt)
                .map(found -> Double.parseDouble(found.group(1)))
                .orElseThrow(() -> new InvalidInputException("It is marked as discontinuous, but data record "
                        + (index + 1) + " does not say when it starts. Export or fetch the file again."));
    }

    private List<Recording> stretches(List<String> names, double[][] signals, double[] onsets) {
        int perRecord = channels.get(0).samplesPerRecord();
        List<Recording> stretches = new ArrayList<>();
        int first = 0;
        for (int r = 1; r <= records; r++) {
            if (r < records && Math.abs(onsets[r] - onsets[r - 1] - header.recordSeconds()) * rate() < 0.5) {
                continue;
            }
            if (first == 0 && r == records) {
                return List.of(Recording.of(path.toString(), names, rate(), signals));
            }
            int from = first * perRecord;
            int to = r * perRecord;
            double[][] part = Arrays.stream(signals)
                    .map(signal -> Arrays.copyOfRange(signal, from, to))
                    .toArray(double[][]::new);
            stretches.add(Recording.of(path + " from " + Words.number(onsets[first], 7) + " s", names, rate(), part));
            first = r;
        }
        return List.copyOf(stretches);
    }
}
