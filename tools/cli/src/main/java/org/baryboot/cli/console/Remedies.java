package org.baryboot.cli.console;

import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;
import org.baryboot.api.Remedy;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.remedy.ReadRemedy;
import org.baryboot.formats.remedy.ReadSetting;

/** Words the library's remedies for someone at the command line. */
public final class Remedies {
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

    /** Returns whether changing this setting is among the remedies. */
    public static boolean offer(InvalidInputException complaint, ReadSetting setting) {
        return complaint.remedies().stream()
                .anyMatch(remedy -> remedy instanceof ReadRemedy read && read.setting() == setting);
    }

    /** Returns the complaint with the option by which the file at hand names its column. */
    public static InvalidInputException withColumnOption(InvalidInputException complaint, String option) {
        return new InvalidInputException(complaint.problem(), complaint)
                .withRemedies(complaint.remedies().stream()
                        .map(remedy -> remedy instanceof ReadRemedy read && read.setting() == ReadSetting.LABEL_COLUMN
                                ? new Remedy.Action(read.advice("give", value -> option + " " + value))
                                : remedy)
                        .toArray(Remedy[]::new));
    }

    /** Returns how a setting of the readers is typed. */
    public static String flag(ReadSetting setting) {
        return switch (setting) {
            case AS_GRAPHS -> "--as graph";
            case AS_SERIES -> "--as series";
            case AS_MATRICES -> "--as covariance";
            case SHORTEST_SERIES_LENGTH -> "--series-length shortest";
            case LABEL_COLUMN -> "--group-column";
            case EXCLUDED_CHANNELS -> "--exclude-channels";
            case ASSUMED_UNIT -> "--assume-unit";
            case CUT_OFF_ALLOWED -> "--allow-cut-off";
            default -> "--" + Words.name(setting);
        };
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
