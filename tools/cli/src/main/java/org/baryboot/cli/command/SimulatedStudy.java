package org.baryboot.cli.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.baryboot.api.internal.text.Words;
import org.baryboot.formats.Outputs;

/** The files of a resting-state study, as a pipeline would leave them. The regions of a network share one signal. */
final class SimulatedStudy {
    static final String SERIES = "derivatives";
    static final String PARTICIPANTS = "participants.tsv";
    static final String ATLAS = "atlas.tsv";

    private static final int PEOPLE = 80;
    private static final int TIME_POINTS = 200;

    /** A region of the right hemisphere, in millimetres. The left one mirrors it. */
    private record Region(String name, String network, int x, int y, int z) {}

    private static final List<Region> RIGHT = List.of(
            new Region("calcarine", "Visual", 12, -86, 4),
            new Region("lingual", "Visual", 18, -68, -8),
            new Region("occipital", "Visual", 40, -80, 10),
            new Region("precentral", "Motor", 40, -12, 56),
            new Region("postcentral", "Motor", 54, -22, 40),
            new Region("paracentral", "Motor", 10, -28, 68),
            new Region("dorsolateral", "Control", 42, 32, 28),
            new Region("parietal", "Control", 40, -52, 50),
            new Region("insula", "Control", 38, 16, -4),
            new Region("prefrontal", "Default", 8, 54, 8),
            new Region("cingulate", "Default", 8, -52, 28),
            new Region("angular", "Default", 52, -62, 26));

    private static final List<Region> REGIONS = Stream.of(-1, 1)
            .flatMap(side -> RIGHT.stream()
                    .map(region -> new Region(
                            (side < 0 ? "L_" : "R_") + region.name,
                            region.network,
                            side * region.x,
                            region.y,
                            region.z)))
            .toList();

    static final String CONTENTS = "the time series of " + PEOPLE + " people on " + REGIONS.size()
            + " regions, a table of the participants, and an atlas.";

    static final String TRUTH =
            "What was planted: the links within the Default network are weaker in patients. Patients also move more, and"
                    + " motion strengthens the links among the Visual and Motor regions, whatever the group. Age has no effect.";

    private final Random random;

    SimulatedStudy(long seed) {
        random = new Random(new SplittableRandom(seed).nextLong());
    }

    void writeTo(Path folder) {
        List<String> people = new ArrayList<>(List.of("participant_id\tgroup\tage\tmotion"));
        for (int person = 1; person <= PEOPLE; person++) {
            String id = Words.format("sub-%02d", person);
            boolean isPatient = person % 2 == 0;
            double motion = 0.05 + 0.2 * random.nextDouble() + (isPatient ? 0.08 : 0);
            people.add(Words.format(
                    "%s\t%s\t%d\t%.3f", id, isPatient ? "patient" : "control", 20 + random.nextInt(45), motion));
            write(
                    folder.resolve(SERIES).resolve(id).resolve("func").resolve(id + "_task-rest_timeseries.tsv"),
                    series(isPatient, motion));
        }
        write(folder.resolve(PARTICIPANTS), people.stream());
        write(
                folder.resolve(ATLAS),
                Stream.concat(
                        Stream.of("name\tnetwork\tx\ty\tz"),
                        REGIONS.stream()
                                .map(region -> Words.format(
                                        "%s\t%s\t%d\t%d\t%d",
                                        region.name, region.network, region.x, region.y, region.z))));
    }

    private Stream<String> series(boolean isPatient, double motion) {
        double[] loadings = REGIONS.stream()
                .mapToDouble(region ->
                        (isPatient && region.network.equals("Default") ? 0.68 : 0.85) + 0.1 * random.nextGaussian())
                .toArray();
        return Stream.concat(
                Stream.of(REGIONS.stream().map(Region::name).collect(Collectors.joining("\t"))),
                Stream.generate(() -> timePoint(loadings, motion)).limit(TIME_POINTS));
    }

    private String timePoint(double[] loadings, double motion) {
        Map<String, Double> signals = new HashMap<>();
        double everywhere = 0.3 * random.nextGaussian();
        // Its variance grows in step with the motion, as a model with a straight line assumes.
        double artefact = Math.sqrt(2 * motion) * random.nextGaussian();
        StringJoiner line = new StringJoiner("\t");
        for (int k = 0; k < loadings.length; k++) {
            String network = REGIONS.get(k).network;
            double value = loadings[k] * signals.computeIfAbsent(network, unused -> random.nextGaussian())
                    + everywhere
                    + (network.equals("Visual") || network.equals("Motor") ? artefact : 0)
                    + random.nextGaussian();
            line.add(String.valueOf(Math.round(100 * value) / 100.0));
        }
        return line.toString();
    }

    private static void write(Path file, Stream<String> lines) {
        Outputs.write(file, lines.collect(Collectors.joining("\n", "", "\n")));
    }
}
