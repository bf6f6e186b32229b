package org.baryboot.formats.edf;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Queue;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.remedy.ReadSetting;
import org.baryboot.graphs.Connectivity;
import org.baryboot.graphs.Recording;

/** One subject's recordings, read one file at a time and checked against the filter. */
final class Runs implements Iterator<Recording> {
    private final Iterator<EdfFile> files;
    private final List<String> channels;
    private final Connectivity connectivity;
    private final boolean flatAllowed;
    private final Queue<Recording> loaded = new ArrayDeque<>();
    private final List<String> warnings = new ArrayList<>();
    private final List<SignalSummary> summaries = new ArrayList<>();

    Runs(List<EdfFile> files, List<String> channels, Connectivity connectivity, boolean flatAllowed) {
        this.files = files.iterator();
        this.channels = channels;
        this.connectivity = connectivity;
        this.flatAllowed = flatAllowed;
    }

    List<String> warnings() {
        return warnings;
    }

    /** Returns one for each file that has been read. */
    List<SignalSummary> summaries() {
        return summaries;
    }

    @Override
    public boolean hasNext() {
        return !loaded.isEmpty() || files.hasNext();
    }

    @Override
    public Recording next() {
        if (loaded.isEmpty()) {
            EdfFile file = files.next();
            List<Recording> stretches = load(file);
            summaries.add(SignalSummary.of(file, stretches));
            loaded.addAll(stretches);
        }
        Recording run = loaded.remove();
        checkFlat(run);
        return run;
    }

    private List<Recording> load(EdfFile file) {
        int span;
        try {
            span = connectivity.filterLength(file.rate());
        } catch (InvalidInputException complaint) {
            throw complaint.at(file.path().toString());
        }
        String filter = "the filter (" + Words.number(Math.rint(1000.0 * span / file.rate()) / 1000, 7) + " s)";
        List<Recording> stretches = file.read(channels);
        List<Recording> usable =
                stretches.stream().filter(run -> run.length() >= span).toList();
        if (stretches.size() == 1) {
            if (usable.isEmpty()) {
                warnings.add(file.path() + ": It is shorter than " + filter + ", so edge effects distort the result.");
            }
            return stretches;
        }
        String gaps = file.path() + ": Gaps divide it into " + stretches.size() + " stretches";
        if (usable.isEmpty()) {
            throw new InvalidInputException(gaps + ", all shorter than " + filter + ". Choose a higher band, or none.");
        }
        int dropped = stretches.size() - usable.size();
        warnings.add(gaps + ", which are filtered separately"
                + (dropped == 0 ? "." : "; " + dropped + " shorter than " + filter + " left out."));
        return usable;
    }

    private void checkFlat(Recording run) {
        List<String> flat = IntStream.range(0, channels.size())
                .filter(run::isFlat)
                .mapToObj(channels::get)
                .toList();
        if (flat.isEmpty()) {
            return;
        }
        String fault = run.name() + ": " + ChannelLists.of(flat) + (flat.size() == 1 ? " is" : " are") + " flat";
        if (!flatAllowed) {
            throw new InvalidInputException(fault + ", and a flat channel has no correlation.")
                    .withRemedies(ReadSetting.EXCLUDED_CHANNELS.to("to leave such channels out", "A,B"));
        }
        warnings.add(fault + ", which can make the covariance singular; such a channel is best excluded.");
    }
}
