package org.baryboot.estimation.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.baryboot.api.Sample;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.design.Partition;
import org.baryboot.estimation.linear.TermColumns;
import org.baryboot.estimation.math.LevelMeans;
import org.baryboot.estimation.regression.Term;
import org.baryboot.estimation.review.Check;

/** Finds the variations that apply to a study. */
final class Variations {
    /** A covariate with fewer values is a score or a code, for which a straight line is no great assumption. */
    private static final int FEWEST_CURVED_VALUES = 8;

    /** A factor with smaller levels names subjects or families, and no sites. */
    private static final int SMALLEST_MEAN_SITE = 4;

    /** A factor of the table is only taken for sites by these words, or if the model adjusts for it. */
    private static final Pattern SITE_WORDS = Pattern.compile("(?i).*(site|scanner|cent(er|re)|batch).*");

    private final CheckedStudy study;
    private final Sample<?> sample;
    private final Partition clusters;
    private final Partition cells;
    private final double[] weights;

    Variations(CheckedStudy study) {
        this.study = study;
        sample = study.sample();
        clusters = Partition.clusters(sample);
        cells = cellsOf(study.columns());
        weights = sample.weights();
    }

    /** The curves may take up to half of the clusters' degrees of freedom. */
    Optional<Variation> curvedAdjusters() {
        List<String> curved = new ArrayList<>();
        List<double[]> more = new ArrayList<>();
        for (Term term : study.adjusted()) {
            String column = term.columns().get(0);
            List<double[]> spline =
                    term.isPlain() && isCurvable(column) ? study.covariates().splineColumns(column) : List.of();
            if (!spline.isEmpty() && 2 * (study.columns().count() + more.size() + spline.size() - 1) <= sample.size()) {
                curved.add(column);
                more.addAll(spline.subList(1, spline.size()));
            }
        }
        return curved.isEmpty()
                ? Optional.empty()
                : Optional.of(adjusting(
                        Check.Kind.CURVED_ADJUSTERS, "with a curve for " + Words.list(curved, "and"), more, curved));
    }

    private boolean isCurvable(String column) {
        return study.table().isNumeric(column)
                && !study.tested().contains(column)
                && study.adjusted().stream()
                                .filter(term -> term.columns().contains(column))
                                .count()
                        == 1
                && study.covariates().levels(column).size() >= FEWEST_CURVED_VALUES;
    }

    /** The subjects' means of all columns give the slopes that a column for each subject would (Mundlak 1978), at far less cost. */
    Optional<Variation> withinSubjects() {
        LevelMeans factor = study.columns().factor();
        // A subject's mean of a large factor's levels would need a column for each.
        boolean crossesFactor = !factor.isEmpty()
                && Arrays.stream(clusters.members())
                        .anyMatch(own -> Arrays.stream(own).anyMatch(i -> factor.level(i) != factor.level(own[0])));
        if (!study.hasSubjects() || clusters.isNestedIn(cells) || crossesFactor) {
            return Optional.empty();
        }
        List<double[]> means = study.columns().all().stream()
                .skip(factor.isEmpty() ? 1 : 0)
                .map(this::subjectMeans)
                .toList();
        Optional<String> column = study.table().columns().stream()
                .filter(own -> isSame(partition(own), clusters))
                .findFirst();
        return column.filter(study::adjustsFor).isPresent()
                ? Optional.empty()
                : Optional.of(adjusting(
                        Check.Kind.WITHIN_SUBJECTS,
                        "within subjects only",
                        means,
                        column.stream().toList()));
    }

    private double[] subjectMeans(double[] column) {
        double[] sums = new double[clusters.count()];
        double[] totals = new double[clusters.count()];
        for (int i = 0; i < column.length; i++) {
            sums[clusters.ids()[i]] += weights[i] * column[i];
            totals[clusters.ids()[i]] += weights[i];
        }
        return Arrays.stream(clusters.ids())
                .mapToDouble(id -> totals[id] > 0 ? sums[id] / totals[id] : 0)
                .toArray();
    }

    /** A matrix's bias falls as one over the length. */
    Optional<Variation> seriesLength() {
        double[] inverse = Arrays.stream(study.lengths())
                .mapToDouble(length -> 1.0 / length)
                .toArray();
        return Arrays.stream(study.lengths()).distinct().count() < 2
                ? Optional.empty()
                : Optional.of(adjusting(
                        Check.Kind.SERIES_LENGTH,
                        "given the length of the series",
                        List.<double[]>of(inverse),
                        List.of()));
    }

    private Variation adjusting(Check.Kind kind, String name, List<double[]> more, List<String> subjects) {
        TermColumns columns = study.columns();
        List<double[]> others =
                Stream.concat(columns.others().stream(), more.stream()).toList();
        return new Variation(kind, name, sample, columns.adjustingFor(others), subjects, "");
    }

    /** Leaves out the subject of one observation. */
    Variation withoutSubject(int observation) {
        IntPredicate own = i -> clusters.ids()[i] == clusters.ids()[observation];
        Optional<String> column = study.table().columns().stream()
                .filter(candidate -> isSame(partition(candidate), clusters) && isFactor(candidate))
                .findFirst();
        String name = column.map(id -> study.table().text(id).get(observation))
                .orElse(
                        sample.clusters().isEmpty()
                                ? sample.name(observation)
                                : sample.clusters().get(observation));
        return without(
                Check.Kind.WITHOUT_SUBJECT,
                "without " + (name.chars().allMatch(Character::isDigit) ? "subject " : "") + name
                        + ", the most influential",
                own,
                column.stream().toList(),
                name);
    }

    /** Returns the columns that name sites. */
    List<String> siteColumns() {
        return study.table().columns().stream()
                .filter(column -> !study.tested().contains(column) && isFactor(column))
                .filter(column -> {
                    int levels = study.covariates().levels(column).size();
                    boolean isNamed = SITE_WORDS.matcher(column).matches();
                    return (isNamed
                                    ? levels >= 2
                                    : levels >= 3
                                            && study.adjustsFor(column)
                                            && !study.table().isNumeric(column))
                            && levels * SMALLEST_MEAN_SITE <= clusters.count();
                })
                .toList();
    }

    Variation withoutSite(String column, String site) {
        List<String> sites = study.table().text(column);
        return without(
                Check.Kind.WITHOUT_SITE,
                "without " + column + " " + site + ", the most influential",
                i -> sites.get(i).equals(site),
                List.of(column),
                site);
    }

    private Variation without(Check.Kind kind, String name, IntPredicate left, List<String> subjects, String value) {
        double[] kept = IntStream.range(0, weights.length)
                .mapToDouble(i -> left.test(i) ? 0 : weights[i])
                .toArray();
        return new Variation(kind, name, sample.withWeights(kept), study.columns(), subjects, value);
    }

    /**
     * Returns a variation for each factor that gathers the subjects into groups within which the term is constant. Unless its name
     * says that it is the site, it must divide each value of the term: else it spells the term differently, or names subtypes.
     */
    List<Variation> sitesAsClusters() {
        return study.table().columns().stream()
                .filter(column -> !study.tested().contains(column) && isFactor(column) && !study.adjustsFor(column))
                .filter(column -> {
                    Partition sites = partition(column);
                    return 2 * sites.count() <= clusters.count()
                            && (SITE_WORDS.matcher(column).matches() || dividesEach(sites, cells))
                            && sites.isNestedIn(cells)
                            && clusters.isNestedIn(sites);
                })
                .map(column -> new Variation(
                        Check.Kind.SITES_AS_CLUSTERS,
                        "with each " + column + " as one cluster",
                        sample.withClusters(study.table().text(column)),
                        study.columns(),
                        List.of(column),
                        ""))
                .toList();
    }

    private static boolean dividesEach(Partition sites, Partition cells) {
        int[] ids = sites.ids();
        return Arrays.stream(cells.members())
                .allMatch(members -> Arrays.stream(members).anyMatch(i -> ids[i] != ids[members[0]]));
    }

    /** Sites are often coded by whole numbers. */
    private boolean isFactor(String column) {
        return !study.table().isNumeric(column)
                || Arrays.stream(study.table().numbers(column)).allMatch(value -> value == Math.rint(value));
    }

    private Partition partition(String column) {
        return Partition.of(study.table().text(column));
    }

    /** Returns the observations by their values of the term. */
    private static Partition cellsOf(TermColumns columns) {
        return columns.term().stream()
                .map(column -> Partition.of(Arrays.stream(column)
                        .mapToObj(value -> Double.toString(value + 0.0))
                        .toList()))
                .reduce(Partition::crossed)
                .orElseThrow();
    }

    private static boolean isSame(Partition first, Partition second) {
        return first.count() == second.count() && Arrays.equals(first.ids(), second.ids());
    }
}
