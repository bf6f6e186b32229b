package org.baryboot.formats.edf;

import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.remedy.ReadSetting;

/**
 * What the header says of one channel.
 *
 * @param label as written, without the dots that some recorders pad it with
 * @param occurrence 1, or more where earlier channels have the same label
 * @param range the physical minimum and maximum, then the digital ones; parsed only if the channel is read
 * @param offset the number of samples before its own in a data record
 */
record Channel(String label, int occurrence, String unit, List<String> range, int samplesPerRecord, long offset) {
    private static final Pattern ANNOTATIONS = Pattern.compile("[eb]df annotations");
    private static final Pattern STATUS =
            Pattern.compile("status|(dig )?d?trig(ger)?s?|stim|sti ?\\d+|events?|(event )?markers?");
    /** What headsets and amplifiers record about themselves. */
    private static final Pattern TELEMETRY = Pattern.compile(
            "counter.*|interpolated|(or_)?time_?stamp.*|battery.*|(raw_)?cq(_.*)?|eq_.*|marker.+|gyro.*|acc(el)?[ _.]?[xyz]"
                    + "|mot\\..*|highbitflex|saturationflag|pol \\$a[12]");

    private static final Set<String> NO_UNIT = Set.of("", "-", "?", "n/a", "none");

    /** Returns the form in which names are compared: "Fc5." is "FC5". */
    static String key(String name) {
        return withoutPadding(name).toLowerCase(Locale.ROOT);
    }

    static String withoutPadding(String name) {
        return name.strip().replaceFirst("[. ]+$", "");
    }

    /** Returns a name that no other channel of its file has. */
    String name() {
        return occurrence == 1 ? label : label + "#" + occurrence;
    }

    boolean isAnnotation() {
        return ANNOTATIONS.matcher(key(label)).matches();
    }

    boolean isStatus() {
        return STATUS.matcher(key(label)).matches() || unit.equalsIgnoreCase("Boolean");
    }

    boolean isTelemetry() {
        return TELEMETRY.matcher(key(label)).matches();
    }

    boolean lacksUnit() {
        return NO_UNIT.contains(unit.toLowerCase(Locale.ROOT));
    }

    /** A micro sign that went through ASCII leaves some other mark before the V. */
    boolean hasGarbledVoltage() {
        return unit.matches("[^A-Za-z]{1,4}V") && Voltage.inVolts(unit).isEmpty();
    }

    /** Returns this channel with a unit in place of a missing or garbled one. */
    Channel assuming(String assumed) {
        return lacksUnit() || (hasGarbledVoltage() && !assumed.isEmpty())
                ? new Channel(label, occurrence, assumed, range, samplesPerRecord, offset)
                : this;
    }

    /** Returns the map from stored integers to volts, or to the channel's own unit if that is no voltage. */
    IntToDoubleFunction calibration() {
        double low = HeaderFields.number(range.get(0), "the physical minimum of " + name());
        double high = HeaderFields.number(range.get(1), "the physical maximum of " + name());
        double digitalLow = HeaderFields.number(range.get(2), "the digital minimum of " + name());
        double digitalHigh = HeaderFields.number(range.get(3), "the digital maximum of " + name());
        if (low == high || digitalLow == digitalHigh) {
            throw new InvalidInputException(
                            "Channel " + name() + " has no scale: its minimum equals its maximum in the header.")
                    .withRemedies(ReadSetting.EXCLUDED_CHANNELS.to("to leave such channels out", "A,B"));
        }
        double gain = (high - low) / (digitalHigh - digitalLow);
        double volts = Voltage.inVolts(unit).orElse(1);
        return stored -> ((stored - digitalLow) * gain + low) * volts;
    }
}
