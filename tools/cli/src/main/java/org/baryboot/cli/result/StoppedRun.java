package org.baryboot.cli.result;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.checkpoint.Checkpoint;

/**
 * The run whose checkpoint lies in a folder.
 *
 * @param version of baryboot; the first release recorded none
 */
public record StoppedRun(String command, Optional<String> version) {
    public static final String CHECKPOINT = "checkpoint";

    /** The names of two of a checkpoint's settings. */
    public static final String COMMAND = "the command";

    public static final String VERSION = "the version";

    public static Optional<StoppedRun> in(Path folder) {
        try {
            Map<String, String> settings = Checkpoint.settings(folder.resolve(CHECKPOINT));
            return Optional.ofNullable(settings.get(COMMAND))
                    .map(command -> new StoppedRun(command, Optional.ofNullable(settings.get(VERSION))));
        } catch (InvalidInputException noCheckpointOfOurs) {
            // Only a command that needs the name has reason to complain.
            return Optional.empty();
        }
    }
}
