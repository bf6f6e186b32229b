package org.baryboot.formats.edf;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.OtherFormats;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Recording;

/**
 * Reads EDF, EDF+, BDF and BDF+ files. Voltages come in volts.
 *
 * <p>Channel names are compared without regard to case or trailing dots. Where a file repeats a name, the second
 * channel is called {@code NAME#2}.
 */
public final class EdfReader {
    private final List<String> wanted;
    private final List<String> excluded;
    private final String assumedUnit;
    private final boolean cutOffAllowed;

    private EdfReader(List<String> wanted, List<String> excluded, String assumedUnit, boolean cutOffAllowed) {
        this.wanted = wanted;
        this.excluded = excluded;
        this.assumedUnit = assumedUnit;
        this.cutOffAllowed = cutOffAllowed;
    }

    /** Returns the reader of all channels but annotations and status, which refuses a file that is cut off. */
    public static EdfReader defaults() {
        return new EdfReader(List.of(), List.of(), "", false);
    }

    /** Returns this reader taking only these channels, in this order; an empty list takes all signals. */
    public EdfReader withChannels(List<String> names) {
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(Channel.key(name))) {
                throw new InvalidInputException("The channel " + name + " is asked for twice.");
            }
        }
        return new EdfReader(List.copyOf(names), excluded, assumedUnit, cutOffAllowed);
    }

    /** Returns this reader leaving out these channels, in the files that have them. */
    public EdfReader withExcludedChannels(List<String> names) {
        return new EdfReader(wanted, List.copyOf(names), assumedUnit, cutOffAllowed);
    }

    /** Returns this reader taking a channel that states no unit to be in this one: V, mV, uV or nV. */
    public EdfReader withAssumedUnit(String unit) {
        if (Voltage.inVolts(unit).isEmpty()) {
            throw new InvalidInputException("The assumed unit must be V, mV, uV or nV, not '" + unit + "'.");
        }
        return new EdfReader(wanted, excluded, unit, cutOffAllowed);
    }

    /** Returns this reader taking the complete data records of a file that is cut off, with a warning, or not. */
    public EdfReader withCutOffAllowed(boolean allowed) {
        return new EdfReader(wanted, excluded, assumedUnit, allowed);
    }

    /**
     * Reads a file.
     *
     * @param warnings gets whole sentences, each beginning with the file's name
     * @return one recording, or one for each stretch between the gaps of a discontinuous file
     * @throws InvalidInputException if the file cannot be read, is damaged or cut off, lacks a channel that was asked
     *     for, or has the chosen channels at different rates
     */
    public List<Recording> read(Path file, Consumer<String> warnings) {
        EdfFile opened = open(file, warnings);
        return opened.read(opened.channelNames());
    }

    boolean choosesChannels() {
        return !wanted.isEmpty();
    }

    List<String> excluded() {
        return excluded;
    }

    /** Reads and checks the header only. */
    EdfFile open(Path file, Consumer<String> warnings) {
        Consumer<String> named = warning -> warnings.accept(file + ": " + warning);
        try (InputStream in = Files.newInputStream(file)) {
            OtherFormats.insteadOfRecording(file, FileType.start(file)).ifPresent(advice -> {
                throw new InvalidInputException(advice);
            });
            Header header = Header.read(in);
            int records = records(header, Files.size(file), named);
            List<Channel> channels = select(header, named);
            reportRepeats(header, channels, named);
            return new EdfFile(file, header, records, withUnits(channels, named));
        } catch (IOException failure) {
            throw EdfFile.unreadable(file, failure);
        } catch (InvalidInputException complaint) {
            throw complaint.at(file.toString());
        }
    }

    private int records(Header header, long fileSize, Consumer<String> warnings) {
        long data = fileSize - header.size();
        int present = (int) Math.min(data / header.recordBytes(), Integer.MAX_VALUE);
        int declared = header.declaredRecords();
        if (present == 0) {
            throw new InvalidInputException(
                    declared == 0
                            ? "The header says that the file holds no data records."
                            : "The file is cut off before the end of its first data record. Export or fetch it again.");
        }
        if (declared <= 0) {
            warnings.accept("The header gives no length, as when a recorder is interrupted; the " + present
                    + " complete data records in the file are used.");
            return present;
        }
        if (present < declared) {
            String fault =
                    "The file is cut off: it holds " + Words.number(present * header.recordSeconds(), 7) + " s of the "
                            + Words.number(declared * header.recordSeconds(), 7) + " s that its header declares.";
            if (!cutOffAllowed) {
                throw new InvalidInputException(fault)
                        .withRemedies(
                                new Remedy.Action("fetch it again"),
                                ReadSetting.CUT_OFF_ALLOWED.to("to read that part"));
            }
            warnings.accept(fault + " That part is used.");
            return present;
        }
        long surplus = data - declared * header.recordBytes();
        if (surplus > 0) {
            warnings.accept(
                    "The " + surplus + " bytes after the last data record that the header declares are not used.");
        }
        return declared;
    }

    private List<Channel> select(Header header, Consumer<String> warnings) {
        List<Channel> available = matching(header.channels(), channel -> !channel.isAnnotation());
        List<Channel> candidates = wanted.isEmpty()
                ? available
                : wanted.stream().map(name -> find(name, available)).toList();
        Set<String> unwanted = excluded.stream().map(Channel::key).collect(Collectors.toSet());
        List<Channel> kept = matching(
                candidates,
                channel -> !unwanted.contains(Channel.key(channel.name()))
                        && !unwanted.contains(Channel.key(channel.label())));
        // Status channels are known only by their usual names, so asking for one overrides the guess.
        List<Channel> status = matching(kept, channel -> wanted.isEmpty() && channel.isStatus());
        List<Channel> signals = matching(kept, channel -> !status.contains(channel));
        if (signals.isEmpty()) {
            throw new InvalidInputException(
                    "It has no signals to read, only annotations, status or excluded channels.");
        }
        if (!status.isEmpty()) {
            warnings.accept("Left out as status channels: " + ChannelLists.ofChannels(status) + ".");
        }
        if (signals.stream().map(header::rate).distinct().count() > 1) {
            throw new InvalidInputException("Its channels have mixed rates ("
                            + ChannelLists.byRate(signals, header::rate, Channel::name)
                            + ").")
                    .withRemedies(
                            ReadSetting.CHANNELS.to("to choose channels of one rate", "A,B"),
                            ReadSetting.EXCLUDED_CHANNELS.to("to leave the others out", "A,B"));
        }
        return signals;
    }

    private static Channel find(String name, List<Channel> available) {
        return available.stream()
                .filter(channel -> Channel.key(channel.name()).equals(Channel.key(name)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException(
                        "It has no signal called '" + name + "'; it has " + ChannelLists.ofChannels(available) + "."));
    }

    private static void reportRepeats(Header header, List<Channel> chosen, Consumer<String> warnings) {
        Set<String> labels =
                chosen.stream().map(channel -> Channel.key(channel.label())).collect(Collectors.toSet());
        List<Channel> repeats = matching(
                header.channels(),
                channel -> channel.occurrence() > 1 && labels.contains(Channel.key(channel.label())));
        if (!repeats.isEmpty()) {
            warnings.accept(
                    "Some channels share a name; the later ones are called " + ChannelLists.ofChannels(repeats) + ".");
        }
    }

    private List<Channel> withUnits(List<Channel> channels, Consumer<String> warnings) {
        List<Channel> missing = matching(channels, Channel::lacksUnit);
        if (!missing.isEmpty()) {
            warnings.accept("The unit is missing for " + ChannelLists.ofChannels(missing)
                    + (assumedUnit.isEmpty()
                            ? "; the values are used as stored."
                            : "; " + assumedUnit + " is assumed."));
        }
        List<Channel> garbled = matching(channels, channel -> !assumedUnit.isEmpty() && channel.hasGarbledVoltage());
        if (!garbled.isEmpty()) {
            warnings.accept("The unit is garbled for " + ChannelLists.ofChannels(garbled) + "; " + assumedUnit
                    + " is assumed.");
        }
        List<String> others = channels.stream()
                .filter(channel -> !channel.lacksUnit()
                        && !garbled.contains(channel)
                        && Voltage.inVolts(channel.unit()).isEmpty())
                .map(channel -> channel.name() + " (" + channel.unit() + ")")
                .toList();
        if (!others.isEmpty()) {
            warnings.accept("Not voltages, and kept in their own units: " + ChannelLists.of(others) + ".");
        }
        return channels.stream().map(channel -> channel.assuming(assumedUnit)).toList();
    }

    private static List<Channel> matching(List<Channel> channels, Predicate<Channel> test) {
        return channels.stream().filter(test).toList();
    }
}
