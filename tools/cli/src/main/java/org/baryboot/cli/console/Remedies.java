package org.baryboot.cli.console;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.remedy.ReadRemedy;
import org.baryboot.formats.remedy.ReadSetting;

/** Words the library's remedies for someone at the command line. */
public final class Remedies {
    private static final Map<String, String> IRREGULAR_FLAGS = Map.of(
            ReadSetting.AS_GRAPHS.name(), "--as graph",
            ReadSetting.AS_SERIES.name(), "--as series",
            ReadSetting.AS_MATRICES.name(), "--as covariance",
            ReadSetting.SHORTEST_SERIES_LENGTH.name(), "--series-length shortest",
            ReadSetting.LABEL_COLUMN.name(), "--group-column",
            ReadSetting.EXCLUDED_CHANNELS.name(), "--exclude-channels",
            ReadSetting.ASSUMED_UNIT.name(), "--assume-unit",
            ReadSetting.CUT_OFF_ALLOWED.name(), "--allow-cut-off");

    private Remedies() {}

    /** Returns the message of any exception, with the remedies of ours. */
    public static String explain(Throwable failure) {
        if (failure instanceof InvalidInputException complaint) {
            return explain(complaint.problem(), complaint.remedies());
        }
        return failure instanceof NumericalException numerical
                ? explain(numerical.problem(), numerical.remedies())
                : String.valueOf(failure.getMessage());
    }

    public static String explain(String problem, List<Remedy> remedies) {
        return Words.advised(problem, remedies.stream().map(Remedies::advice).toList());
    }

    /** Returns the complaint with the option by which the file at hand names its column. */
    public static InvalidInputException withColumnOption(InvalidInputException complaint, String option) {
        return new InvalidInputException(complaint.problem(), complaint)
                .withRemedies(complaint.remedies().stream()
                        .map(remedy -> remedy instanceof ReadRemedy read && ReadSetting.LABEL_COLUMN.isChangedBy(read)
                                ? new Remedy.Action(read.advice("give", value -> option + " " + value))
                                : remedy)
                        .toArray(Remedy[]::new));
    }

    /** Returns how the readers' setting of this name is typed. */
    public static String flag(String setting) {
        return IRREGULAR_FLAGS.getOrDefault(
                setting, "--" + setting.replaceAll("\\B(?=[A-Z])", "-").toLowerCase(Locale.ROOT));
    }

    public static String advice(Remedy remedy) {
        if (remedy instanceof ReadRemedy read) {
            return read.advice("give", value -> (flag(read.setting()) + " " + value).strip());
        }
        if (remedy instanceof Remedy.SetOption set) {
            return "give --" + set.option() + " " + set.value() + " " + set.purpose();
        }
        if (remedy instanceof Remedy.ClipEigenvalues) {
            return advice(ReadSetting.INDEFINITE.to("to " + remedy.advice(), "clip"));
        }
        if (remedy instanceof Remedy.LargerHeap heap) {
            return HeapAdvice.ofThisMachine().phrase(heap.bytes());
        }
        return remedy.advice();
    }
}
