package org.baryboot.cli.output;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.JoinedTable;
import org.baryboot.cli.result.Provenance;
import org.baryboot.cli.result.Result;
import org.baryboot.report.Report;

/** Adds a report to the files of a result. */
public final class Reports {
    private static final String PAGE = "report.html";
    private static final String FIGURES = "figures";

    private Reports() {}

    /** Returns a command's own files with those of its report, and the table of its observations. */
    public static List<String> and(List<String> files) {
        return Stream.concat(files.stream(), Stream.of(PAGE, FIGURES, JoinedTable.FILE))
                .toList();
    }

    /** Call it last, so that no number is lost if the report cannot be written. */
    public static void add(Report report, Data<?> data, Result result) {
        result.file(PAGE, page -> write(report, data, result, page.resolveSibling("")));
        // The report fills this folder.
        result.file(FIGURES, folder -> {});
    }

    private static void write(Report report, Data<?> data, Result result, Path folder) {
        Provenance provenance = result.provenance();
        Report offering = result.coordinates().map(report::withCoordinates).orElse(report);
        for (Map.Entry<String, String> model : result.otherModels().entrySet()) {
            offering = offering.withOtherModel(model.getKey(), model.getValue());
        }
        offering.withSubject(data.estimateName(), data.description().replace(" x ", " × "))
                .withPreparation(result.seriesMethod())
                .withWarnings(result.warnings())
                .withInputNotes(result.notes())
                .withCommand(result.commandLine())
                .withFact(
                        "Estimator",
                        data.provider().name() + ": " + data.provider().description())
                .withFact("Version", Provenance.program() + " on " + Provenance.jvm())
                .withInputHashes(provenance.inputs())
                .write(folder)
                .forEach(result::warn);
    }
}
