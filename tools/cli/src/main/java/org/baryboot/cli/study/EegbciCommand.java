package org.baryboot.cli.study;

import java.net.URI;
import java.nio.file.Path;
import java.util.List;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.Remedy;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.options.Usage;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.Session;
import org.baryboot.graphs.Graph;
import org.baryboot.paper.EegbciDownload;
import org.baryboot.paper.EegbciPopulation;
import org.baryboot.paper.PaperStudy;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The paper's study on EEG connectomes. */
@Command(
        name = "eegbci",
        description = {
            "Run the study on EEG connectomes, from the raw recordings.",
            "It takes whatever part of PhysioNet's EEG Motor Movement/Imagery Dataset a folder holds, and says how that differs from the paper's population. The defaults are n = 10, 50 and 70, and the methods refit, asymptotic and calibrated."
        },
        footer = {
            "  baryboot reproduce eegbci --data eegbci --out eeg-study",
            "  baryboot reproduce eegbci --data eegbci --download --out eeg-study"
        })
final class EegbciCommand extends PaperCommand {
    @Option(names = "--data", paramLabel = "DIR", description = "The folder with recordings such as S001/S001R06.edf.")
    private @Nullable Path data;

    @Option(
            names = "--download",
            description =
                    "First fetch runs 6, 10 and 14 of all 109 subjects into that folder, about 800 MB. It resumes, and verifies checksums.")
    private boolean download;

    @Option(names = "--source", paramLabel = "URL", description = "A mirror to download from, in place of PhysioNet.")
    private URI source = EegbciDownload.PHYSIONET;

    EegbciCommand(Session session) {
        super(session, PaperStudy.EEGBCI);
    }

    @Override
    Sample<Graph> population(long seed, Result result) {
        if (data == null) {
            throw new InvalidInputException(
                    "This study needs the real recordings. Give --data DIR with a folder of runs 6, 10 and 14 from "
                            + EegbciDownload.PHYSIONET + ", or add --download to fetch them into that folder.");
        }
        if (download) {
            EegbciDownload.fetch(source, data, line -> session.terminal().say("download", line));
        } else {
            Usage.refuse(spec(), List.of("--source"), "needs --download");
        }
        session.terminal().status("Reading...");
        EegbciPopulation population = read(data);
        result.hash(population.files());
        population.notes().forEach(result::note);
        Sample<Graph> graphs = population.graphs();
        result.json().put("subjects", Data.names(graphs)).put("disconnected", population.disconnected());
        result.text()
                .paragraph("The paper's study on " + Words.count(graphs.size(), "EEG connectome") + ". "
                        + population.description());
        return graphs;
    }

    private EegbciPopulation read(Path folder) {
        try {
            return EegbciPopulation.read(folder, runner().loop());
        } catch (InvalidInputException complaint) {
            throw download
                    ? complaint
                    : complaint.withRemedies(new Remedy.Action("give --download to fetch the recordings"));
        }
    }
}
