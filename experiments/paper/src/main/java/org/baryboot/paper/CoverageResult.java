package org.baryboot.paper;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.baryboot.api.NumericalException;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Outputs;
import org.baryboot.paper.coverage.StudyDesign;
import org.baryboot.paper.coverage.Trial;
import org.baryboot.paper.figure.FigureFiles;

/** The outcome of a {@link CoverageStudy}. */
public final class CoverageResult {
    /** A shortfall is reported if sets that hold their level would show it less often than this. */
    private static final double CLEAR_SHORTFALL = 0.01;

    private final List<CoverageRow> rows = new ArrayList<>();
    private final List<String> warnings = new ArrayList<>();

    CoverageResult(StudyDesign design, List<Trial> trials, int population) {
        for (int n : design.sampleSizes()) {
            List<Trial> own = IntStream.range(0, trials.size())
                    .filter(index -> design.sampleSize(index) == n)
                    .mapToObj(trials::get)
                    .toList();
            summarise(design, n, own);
        }
        rows.forEach(row -> review(row, design.level()));
        if (design.sampleSizes().stream().anyMatch(n -> n > population)) {
            warnings.add("The population has only " + population + " members, so larger samples are mostly repeats. It"
                    + " lacks rare cases, so coverage on fresh data may be lower than it is here.");
        }
    }

    private void summarise(StudyDesign design, int n, List<Trial> trials) {
        List<Trial> usable =
                trials.stream().filter(trial -> !trial.curves().isEmpty()).toList();
        double[] all = trials.stream()
                .flatMapToDouble(trial -> Arrays.stream(trial.trueDraws()))
                .toArray();
        double[] truth = Arrays.stream(all).filter(Double::isFinite).sorted().toArray();
        Optional<String> cause =
                trials.stream().flatMap(trial -> trial.failure().stream()).findFirst();
        if (usable.size() < 2) {
            throw new NumericalException(
                    NumericalException.Reason.NOT_CONVERGED,
                    "At n = " + n + ", only " + usable.size() + " of " + trials.size()
                            + " samples have a confidence set;" + " try a larger n. The first cause: "
                            + cause.orElseThrow());
        }
        cause.ifPresent(first -> warnings.add("At n = " + n + ", " + (trials.size() - usable.size()) + " of "
                + trials.size() + " samples have no confidence set, and " + (all.length - truth.length) + " of "
                + all.length + " draws of the true curve no estimate. The figures describe the others. The first"
                + " cause: " + first));
        for (int procedure = 0; procedure < design.procedures().size(); procedure++) {
            rows.add(new CoverageRow(n, design, procedure, usable, truth));
        }
    }

    private void review(CoverageRow row, double level) {
        String subject = "At n = " + row.sampleSize() + " (" + row.label() + "), ";
        int covering = (int) Math.round(row.coverage() * row.curves());
        if (new BinomialDistribution(row.curves(), level).cumulativeProbability(covering) < CLEAR_SHORTFALL) {
            warnings.add(subject
                    + Words.format(
                            "the coverage of %.3f falls short of %s by more than Monte Carlo error explains.",
                            row.coverage(), level));
        }
        if (row.failedReplicates() > 0) {
            warnings.add(subject + row.failedReplicates()
                    + " replicates failed. They count as infinite, which widens the sets and raises the coverage.");
        }
    }

    /** Returns a row for each sample size, method and scheme, in that order. */
    public List<CoverageRow> rows() {
        return List.copyOf(rows);
    }

    /** Returns what failed and where coverage falls short, in whole sentences. */
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Writes every curve's Kolmogorov distance as CSV, with the columns n, method, scheme, curve and kolmogorov. */
    public void writeDistances(Path file) {
        List<List<?>> lines = new ArrayList<>();
        for (CoverageRow row : rows) {
            double[] distances = row.kolmogorovDistances();
            for (int k = 0; k < distances.length; k++) {
                lines.add(List.of(row.sampleSize(), row.method(), row.scheme().orElse(""), k + 1, distances[k]));
            }
        }
        Outputs.csv(file, List.of("n", "method", "scheme", "curve", "kolmogorov"), lines);
    }

    /**
     * Writes the paper's figure as NAME.png and NAME.svg: for each sample size, the curves over the true one, and the
     * densities of their Kolmogorov distances.
     *
     * @param warnings is told if Java cannot draw here, as without system fonts; nothing is then written
     */
    public void writeFigure(Path folder, String name, Consumer<String> warnings) {
        FigureFiles.write(() -> CoverageFigure.of(rows), folder, name, warnings);
    }
}
