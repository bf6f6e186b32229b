package org.baryboot.cli.command;

import java.util.List;
import org.baryboot.api.Estimator;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.ParameterSpace;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.cli.console.Text;
import org.baryboot.cli.input.Data;
import org.baryboot.cli.input.DesignOptions;
import org.baryboot.cli.input.InputOptions;
import org.baryboot.cli.options.InputKind;
import org.baryboot.cli.output.Estimates;
import org.baryboot.cli.result.Result;
import org.baryboot.cli.run.ResultCommand;
import org.baryboot.cli.run.Session;
import org.baryboot.formats.Outputs;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** All pairwise distances. */
@Command(
        name = "distance",
        description = "Compute the distance between every two matrices or graphs.",
        footer = {
            "  baryboot distance covariances/sub-01.csv covariances/sub-02.csv",
            "  baryboot distance graphs --as graph --out graph-distances"
        })
public final class DistanceCommand extends ResultCommand {
    private static final int MOST_SHOWN = 8;

    @Mixin
    private InputOptions input;

    public DistanceCommand(Session session) {
        super(session);
    }

    @Override
    protected List<String> files() {
        return List.of("distances.npy", "distances.csv");
    }

    @Override
    protected void fill(Result result) {
        if (input.kind(session) == InputKind.TABLE) {
            throw new InvalidInputException("distance is for matrices and graphs, not tables.");
        }
        Data<?> data = input.read(session, DesignOptions.withoutClusters(), result);
        if (data.sample().size() < 2) {
            throw new InvalidInputException(
                    "There is only one observation, " + data.sample().name(0) + "; a distance needs two.");
        }
        session.terminal().status("Measuring...");
        double[][] distances = distances(data, runner().loop());
        List<String> names = data.names();
        result.json().put("distances", distances);
        result.file("distances.npy", path -> Outputs.npy(path, distances));
        result.file("distances.csv", path -> Outputs.csv(path, names, names, distances));
        show(data, distances, result.text());
    }

    private static <X> double[][] distances(Data<X> data, ParallelLoop loop) {
        return data.estimator()
                .distances(data.sample(), loop)
                .orElseGet(() -> distances(data.estimator(), data.sample(), loop));
    }

    /** Unless the estimator knows better, an observation stands at the estimate that it gives alone. */
    private static <P, X> double[][] distances(Estimator<P, X> estimator, Sample<X> sample, ParallelLoop loop) {
        ParameterSpace<P> space = estimator.model(sample).space();
        List<P> points = Estimates.ofEach(estimator, sample, loop);
        double[][] distances = new double[points.size()][points.size()];
        loop.forEach(points.size(), i -> {
            for (int j = 0; j < i; j++) {
                distances[i][j] = space.distance(points.get(i), points.get(j));
                distances[j][i] = distances[i][j];
            }
        });
        return distances;
    }

    private static void show(Data<?> data, double[][] distances, Text text) {
        List<String> names = data.names();
        if (names.size() == 2) {
            text.paragraph("The " + data.distanceName() + " distance between " + names.get(0) + " and " + names.get(1)
                    + " is " + Words.number(distances[0][1], 10) + ".");
            return;
        }
        Pair closest = new Pair(0, 1, distances[0][1]);
        Pair farthest = closest;
        for (int i = 0; i < names.size(); i++) {
            for (int j = i + 1; j < names.size(); j++) {
                closest = distances[i][j] < closest.distance ? new Pair(i, j, distances[i][j]) : closest;
                farthest = distances[i][j] > farthest.distance ? new Pair(i, j, distances[i][j]) : farthest;
            }
        }
        text.paragraph("The " + data.distanceName() + " distances between " + data.description() + " run from "
                        + Words.number(closest.distance) + " to " + Words.number(farthest.distance) + ".")
                .gap()
                .fact("Closest", names.get(closest.first) + " and " + names.get(closest.second))
                .fact("Farthest", names.get(farthest.first) + " and " + names.get(farthest.second));
        Estimates.showSquare(names.size(), names, (i, j) -> Words.fixed(distances[i][j]), MOST_SHOWN, text);
    }

    private record Pair(int first, int second, double distance) {}
}
