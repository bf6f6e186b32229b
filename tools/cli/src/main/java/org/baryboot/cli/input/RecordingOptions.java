package org.baryboot.cli.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.baryboot.api.InvalidInputException;
import org.baryboot.cli.options.Heading;
import org.baryboot.cli.result.Result;
import org.baryboot.formats.edf.EdfFiles;
import org.baryboot.formats.edf.EdfReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which recordings are read, which of their channels, and which belong together. */
@Heading("Input")
public final class RecordingOptions {
    @Parameters(
            arity = "1..*",
            paramLabel = "EDF",
            description = "EDF, EDF+ or BDF files, or folders that are searched for them.")
    private List<Path> paths = new ArrayList<>();

    @Option(
            names = "--channels",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Only these channels, in this order. Case and trailing dots do not count.")
    private List<String> channels = new ArrayList<>();

    @Option(
            names = "--exclude-channels",
            paramLabel = "A,B",
            split = ",",
            hideParamSyntax = true,
            description = "Leave these channels out.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--join-runs",
            description =
                    "Make one matrix of each subject's files. The subject is the start of a name like sub-07_eeg.edf or S001R06.edf, or else the file's folder.")
    private boolean joinRuns;

    @Option(
            names = "--subject-pattern",
            paramLabel = "REGEX",
            description = "Join the files in whose names this, or its first group, finds the same text.")
    private @Nullable String subjectPattern;

    @Option(
            names = "--assume-unit",
            paramLabel = "UNIT",
            description = "V, mV, uV or nV, for channels that state no unit.")
    private @Nullable String assumedUnit;

    @Option(names = "--allow-cut-off", description = "Use the complete part of a file that is cut off.")
    private boolean cutOffAllowed;

    public EdfReader reader() {
        EdfReader reader = EdfReader.defaults()
                .withChannels(channels)
                .withExcludedChannels(excluded)
                .withCutOffAllowed(cutOffAllowed);
        return assumedUnit == null ? reader : reader.withAssumedUnit(assumedUnit);
    }

    /** Returns the files of each matrix, under its name. */
    public Map<String, List<Path>> subjects(Result result) {
        List<Path> files = EdfFiles.find(paths, result::note);
        if (subjectPattern != null) {
            return EdfFiles.bySubject(files, compile(subjectPattern));
        }
        Map<String, List<Path>> joined = EdfFiles.bySubject(files);
        if (joinRuns) {
            return joined;
        }
        if (joined.size() > 1 && joined.size() < files.size()) {
            result.note("Each of the " + files.size() + " files gives its own matrix. They seem to come from "
                    + joined.size() + " subjects; --join-runs gives one matrix for each.");
        }
        return EdfFiles.separately(files);
    }

    private static Pattern compile(String pattern) {
        try {
            return Pattern.compile(pattern);
        } catch (PatternSyntaxException mistake) {
            throw new InvalidInputException(
                    "--subject-pattern '" + pattern + "' is not a regular expression: " + mistake.getDescription()
                            + ".",
                    mistake);
        }
    }
}
