package org.baryboot.cli.result;

import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Outputs;

/** The folder of {@code --out}. */
public final class OutputFolder {
    private static final String RESULT = "result.json";

    private final Path folder;
    private final List<String> earlier;

    private OutputFolder(Path folder, List<String> earlier) {
        this.folder = folder;
        this.earlier = earlier;
    }

    /** Checks, before any work is done, that these files can be written and would replace nothing unasked. */
    public static OutputFolder claim(Path folder, List<String> files, boolean force) {
        Path nearest = folder.toAbsolutePath();
        while (!Files.exists(nearest, LinkOption.NOFOLLOW_LINKS) && nearest.getParent() != null) {
            nearest = nearest.getParent();
        }
        if (!Files.isDirectory(nearest) || !Files.isWritable(nearest)) {
            throw new InvalidInputException(
                    "--out " + folder + ": " + nearest + " is not a folder that can be written; choose another.");
        }
        List<String> taken = Stream.concat(Stream.of(RESULT), files.stream())
                .distinct()
                .filter(name -> Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS))
                .toList();
        if (!taken.isEmpty() && !force) {
            throw new InvalidInputException(folder + " already holds " + Words.list(taken, "and")
                    + ". Choose another --out, or give --force to overwrite.");
        }
        return new OutputFolder(folder, taken);
    }

    /** Writes result.json last, so that a folder that has it is complete, and returns the names written. */
    public List<String> save(Result result) {
        result.files().forEach((name, writer) -> writer.accept(folder.resolve(name)));
        List<String> written = new ArrayList<>(List.of(RESULT));
        result.files().keySet().stream()
                .map(name -> name.split("/", 2)[0])
                .distinct()
                .filter(name -> Files.exists(folder.resolve(name)))
                .forEach(written::add);
        List<String> stale =
                earlier.stream().filter(name -> !written.contains(name)).toList();
        if (!stale.isEmpty()) {
            result.warn(folder + " still holds " + Words.list(stale, "and") + " from an earlier run.");
        }
        Outputs.write(folder.resolve(RESULT), (OutputStream bytes) -> {
            Writer text = new OutputStreamWriter(bytes, StandardCharsets.UTF_8);
            result.complete().writeTo(text);
            text.flush();
        });
        result.saved();
        return written;
    }
}
