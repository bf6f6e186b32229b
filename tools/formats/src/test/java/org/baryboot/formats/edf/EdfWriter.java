package org.baryboot.formats.edf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;

/** Makes small EDF files in which a stored integer is that many units. */
final class EdfWriter {
    @SuppressWarnings("ArrayRecordComponent") // Never compared or hashed.
    private record Signal(String label, String unit, int rate, byte[] data) {}

    private final int seconds;
    private final List<Signal> signals = new ArrayList<>();
    private String kind = "EDF+C";

    EdfWriter(int seconds) {
        this.seconds = seconds;
    }

    /** Adds noise that depends on the seed alone; the seed 0 gives a flat channel. */
    EdfWriter noise(String label, String unit, int rate, long seed) {
        byte[] data = new byte[2 * rate * seconds];
        if (seed != 0) {
            new Random(seed).nextBytes(data);
        }
        signals.add(new Signal(label, unit, rate, data));
        return this;
    }

    /** Adds a channel with these stored integers. */
    EdfWriter values(String label, String unit, int rate, IntUnaryOperator atSample) {
        ByteBuffer data = ByteBuffer.allocate(2 * rate * seconds).order(ByteOrder.LITTLE_ENDIAN);
        for (int t = 0; t < rate * seconds; t++) {
            data.putShort((short) atSample.applyAsInt(t));
        }
        signals.add(new Signal(label, unit, rate, data.array()));
        return this;
    }

    EdfWriter startingAt(double... onsets) {
        kind = "EDF+D";
        byte[] data = new byte[32 * seconds];
        for (int r = 0; r < seconds; r++) {
            byte[] stamp = ("+" + onsets[r] + "\u0014\u0014").getBytes(StandardCharsets.US_ASCII);
            System.arraycopy(stamp, 0, data, 32 * r, stamp.length);
        }
        signals.add(new Signal("EDF Annotations", "", 16, data));
        return this;
    }

    byte[] bytes() {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        field(out, "0", 8 + 80 + 80 + 8 + 8);
        field(out, 256 * (signals.size() + 1), 8);
        field(out, kind, 44);
        field(out, seconds, 8);
        field(out, 1, 8);
        field(out, signals.size(), 4);
        column(out, Signal::label, 16);
        column(out, signal -> "", 80);
        column(out, Signal::unit, 8);
        for (int limit : new int[] {-32768, 32767, -32768, 32767}) {
            column(out, signal -> limit, 8);
        }
        column(out, signal -> "", 80);
        column(out, Signal::rate, 8);
        column(out, signal -> "", 32);
        for (int r = 0; r < seconds; r++) {
            for (Signal signal : signals) {
                out.write(signal.data(), 2 * r * signal.rate(), 2 * signal.rate());
            }
        }
        return out.toByteArray();
    }

    Path write(Path file) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.write(file, bytes());
    }

    private void column(ByteArrayOutputStream out, Function<Signal, Object> value, int width) {
        signals.forEach(signal -> field(out, value.apply(signal), width));
    }

    private static void field(ByteArrayOutputStream out, Object value, int width) {
        out.writeBytes(Arrays.copyOf((value + " ".repeat(width)).getBytes(StandardCharsets.ISO_8859_1), width));
    }
}
