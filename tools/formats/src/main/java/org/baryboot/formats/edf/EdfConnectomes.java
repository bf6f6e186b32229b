package org.baryboot.formats.edf;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.memory.Heap;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Recording;

/**
 * One connectome for each subject, from that subject's files joined in order. Channels are aligned by name across all
 * files, and each file is filtered at its own rate. Every header is checked before any signal is read.
 */
public final class EdfConnectomes {
    private final List<String> subjects;
    private final List<List<EdfFile>> files;
    private final List<String> channels;
    private final boolean channelsChosen;
    private final Consumer<String> warnings;
    private final Function<Remedy, String> wording;

    private EdfConnectomes(
            List<String> subjects,
            List<List<EdfFile>> files,
            boolean channelsChosen,
            Consumer<String> warnings,
            Function<Remedy, String> wording) {
        this.subjects = subjects;
        this.files = files;
        this.channels = files.get(0).get(0).channelNames();
        this.channelsChosen = channelsChosen;
        this.warnings = warnings;
        this.wording = wording;
    }

    /**
     * Reads the headers of all files.
     *
     * @param subjects each subject's name and files, in order, as {@link EdfFiles} gives them
     * @param warnings gets whole sentences, now and from the later steps, on the calling thread
     * @throws InvalidInputException if the reader refuses a file, or the files have different channels
     */
    public static EdfConnectomes open(Map<String, List<Path>> subjects, EdfReader reader, Consumer<String> warnings) {
        if (subjects.isEmpty() || subjects.values().stream().anyMatch(List::isEmpty)) {
            throw new InvalidInputException("A connectome needs at least one file.");
        }
        List<List<EdfFile>> files = subjects.values().stream()
                .map(paths ->
                        paths.stream().map(path -> reader.open(path, warnings)).toList())
                .toList();
        List<EdfFile> all = files.stream().flatMap(List::stream).toList();
        for (EdfFile file : all) {
            requireChannels(file, all.get(0));
            requireChannels(all.get(0), file);
        }
        requireKnown(reader.excluded(), all);
        if (all.stream().map(EdfFile::rate).distinct().count() > 1) {
            warnings.accept("The files have mixed rates, and each is filtered at its own ("
                    + ChannelLists.byRate(
                            all, EdfFile::rate, file -> file.path().toString()) + ").");
        }
        JoinedFiles.warning(subjects).ifPresent(warnings);
        return new EdfConnectomes(
                List.copyOf(subjects.keySet()), files, reader.choosesChannels(), warnings, Remedy::advice);
    }

    /** Returns these connectomes with the remedies of later warnings in an application's own words. */
    public EdfConnectomes withWording(Function<Remedy, String> newWording) {
        return new EdfConnectomes(subjects, files, channelsChosen, warnings, newWording);
    }

    /**
     * Returns each subject's {@linkplain Connectivity#envelopeCorrelation envelope correlations}, under its name.
     *
     * @throws InvalidInputException if a channel is flat, or a file does not suit the band
     */
    public Sample<HermitianMatrix> envelopeCorrelations(Connectivity connectivity, ParallelLoop loop) {
        return measure(connectivity, connectivity::envelopeCorrelation, false, loop);
    }

    /**
     * Returns each subject's {@linkplain Connectivity#covariance covariance} in V², under its name.
     *
     * @throws InvalidInputException if a channel has no unit, or a file does not suit the band
     */
    public Sample<HermitianMatrix> covariances(Connectivity connectivity, ParallelLoop loop) {
        allFiles().forEach(file -> {
            List<Channel> missing =
                    file.channels().stream().filter(Channel::lacksUnit).toList();
            if (!missing.isEmpty()) {
                throw new InvalidInputException(file.path() + ": The unit is missing for "
                                + ChannelLists.ofChannels(missing) + ", and a covariance depends on it.")
                        .withRemedies(
                                ReadSetting.ASSUMED_UNIT.to("to supply it", "UNIT"),
                                ReadSetting.EXCLUDED_CHANNELS.to("to leave such channels out", "A,B"));
            }
        });
        return measure(connectivity, connectivity::covariance, true, loop);
    }

    private Stream<EdfFile> allFiles() {
        return files.stream().flatMap(List::stream);
    }

    private Sample<HermitianMatrix> measure(
            Connectivity connectivity,
            Function<Iterable<Recording>, HermitianMatrix> measure,
            boolean flatAllowed,
            ParallelLoop loop) {

        // Twice the need, since a finished run is still referenced while the next is read.
        boolean roomy = allFiles()
                .allMatch(file ->
                        Heap.fits(2 * file.memory() * Runtime.getRuntime().availableProcessors()));
        HermitianMatrix[] matrices = new HermitianMatrix[files.size()];
        List<Runs> runs = files.stream()
                .map(own -> new Runs(own, channels, connectivity, flatAllowed))
                .toList();
        (roomy ? loop : ParallelLoop.sequential())
                .forEach(files.size(), i -> matrices[i] = measure.apply(() -> runs.get(i)));
        runs.forEach(subject -> subject.warnings().forEach(warnings));
        Sample<HermitianMatrix> sample =
                Sample.<HermitianMatrix>of(Arrays.asList(matrices)).withNames(subjects);
        warnOfUnlikeSignals(runs, sample);
        return sample;
    }

    private void warnOfUnlikeSignals(List<Runs> runs, Sample<HermitianMatrix> matrices) {
        Notes notes = new Notes();
        UnlikeSignals unlike =
                new UnlikeSignals(runs.stream().map(Runs::summaries).toList(), matrices, notes);
        // Whoever names a channel knows what it is.
        if (!channelsChosen) {
            unlike.codes();
        }
        unlike.variances();
        unlike.amplitudes();
        unlike.lengths();
        notes.warnings(wording).forEach(warnings);
    }

    private static void requireChannels(EdfFile file, EdfFile other) {
        Set<String> own = file.channelNames().stream().map(Channel::key).collect(Collectors.toSet());
        List<String> missing = other.channelNames().stream()
                .filter(name -> !own.contains(Channel.key(name)))
                .toList();
        if (!missing.isEmpty()) {
            throw new InvalidInputException(file.path() + ": It lacks " + ChannelLists.of(missing) + ", which "
                            + other.path() + " has.")
                    .withRemedies(
                            ReadSetting.CHANNELS.to("to choose channels that all files have", "A,B"),
                            ReadSetting.EXCLUDED_CHANNELS.to("to leave the others out", "A,B"));
        }
    }

    /** A misspelt name would otherwise leave the channel in without a word. */
    private static void requireKnown(List<String> excluded, List<EdfFile> files) {
        Set<String> known = files.stream()
                .flatMap(file -> file.header().channels().stream())
                .map(channel -> Channel.key(channel.name()))
                .collect(Collectors.toSet());
        for (String name : excluded) {
            if (!known.contains(Channel.key(name))) {
                throw new InvalidInputException("No file has a channel '" + name + "' to exclude; "
                        + files.get(0).path() + " has "
                        + ChannelLists.ofChannels(files.get(0).header().channels()) + ".");
            }
        }
    }
}
