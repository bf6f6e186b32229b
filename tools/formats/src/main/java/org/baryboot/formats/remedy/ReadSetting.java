package org.baryboot.formats.remedy;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.ParallelLoop;
import org.baryboot.api.Remedy;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Delimiter;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.Indefinite;
import org.baryboot.formats.ReadOptions.Layout;
import org.baryboot.formats.ReadOptions.Measure;
import org.baryboot.formats.ReadOptions.NegativeEdges;
import org.baryboot.formats.ReadOptions.NodeNumbering;
import org.baryboot.formats.ReadOptions.RepeatedEdges;
import org.baryboot.formats.ReadOptions.SeriesShrinkage;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TimeAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.jspecify.annotations.Nullable;

/**
 * What a caller can tell a reader, with its type, its default and its rule. Where the default is null, the readers detect it
 * or do without. A complaint names the setting that would help, and an application words it.
 */
public final class ReadSetting<T> {
    public static final int FEWEST_TIME_POINTS = 3;

    // Files and their dialects
    public static final ReadSetting<List<String>> SELECT = list("Select");
    public static final ReadSetting<String> VARIABLE = value("Variable", null);
    public static final ReadSetting<String> SHEET = value("Sheet", null);
    public static final ReadSetting<Delimiter> DELIMITER = choice("Delimiter", null);
    public static final ReadSetting<Decimal> DECIMAL = choice("Decimal", null);
    public static final ReadSetting<Charset> ENCODING = value("Encoding", null);
    public static final ReadSetting<Header> HEADER = choice("Header", null);
    public static final ReadSetting<ParallelLoop> LOOP =
            value("Loop", (count, step) -> IntStream.range(0, count).parallel().forEach(step));

    public static final ReadSetting<Double> WORKING_BYTES =
            checked("WorkingBytes", 0.0, x -> x >= 0, "The working bytes must be 0 or more, not %s.");

    // Matrices and their nodes
    public static final ReadSetting<Layout> LAYOUT = choice("Layout", null);
    public static final ReadSetting<StackAxis> STACK_AXIS = choice("StackAxis", null);
    public static final ReadSetting<TriangleOrder> TRIANGLE_ORDER = choice("TriangleOrder", null);
    public static final ReadSetting<Integer> SLICE =
            checked("Slice", null, slice -> slice >= 1, "Slices are counted from 1, so there is no slice %s.");
    public static final ReadSetting<Double> PRECISION =
            checked("Precision", null, x -> x >= 0 && x < 1, "The precision must be at least 0 and below 1, not %s.");
    public static final ReadSetting<Asymmetry> ASYMMETRY = choice("Asymmetry", Asymmetry.REFUSE);
    public static final ReadSetting<Diagonal> DIAGONAL = choice("Diagonal", Diagonal.REFUSE);
    public static final ReadSetting<Indefinite> INDEFINITE = choice("Indefinite", Indefinite.REFUSE);
    public static final ReadSetting<Boolean> FISHER_Z = toggle("FisherZ");
    public static final ReadSetting<Boolean> COMMON_NODES = toggle("CommonNodes");
    public static final ReadSetting<List<String>> KEPT_NODES = list("KeptNodes");
    public static final ReadSetting<Path> NODE_LABELS = value("NodeLabels", null);
    public static final ReadSetting<Path> ATLAS = value("Atlas", null);
    public static final ReadSetting<Boolean> BOTH_HEMISPHERES = toggle("BothHemispheres");

    // Time series
    public static final ReadSetting<Boolean> AS_SERIES = spelled("AsSeries", "Inputs.series", false);
    public static final ReadSetting<TimeAxis> TIME_AXIS = choice("TimeAxis", null);
    public static final ReadSetting<Measure> MEASURE = choice("Measure", Measure.CORRELATION);
    public static final ReadSetting<SeriesShrinkage> SERIES_SHRINKAGE = choice("SeriesShrinkage", SeriesShrinkage.NONE);
    public static final ReadSetting<Integer> SERIES_LENGTH = checked(
            "SeriesLength",
            null,
            length -> length >= FEWEST_TIME_POINTS,
            "The series length must be at least " + FEWEST_TIME_POINTS + " time points, not %s.");
    /** Replaces {@link #SERIES_LENGTH} once the files have shown it. */
    public static final ReadSetting<Boolean> SHORTEST_SERIES_LENGTH =
            spelled("ShortestSeriesLength", "withShortestSeriesLength()", false);

    // Graphs
    public static final ReadSetting<String> EDGE_WEIGHT = value("EdgeWeight", null);
    public static final ReadSetting<NodeNumbering> NODE_NUMBERING = choice("NodeNumbering", null);
    public static final ReadSetting<RepeatedEdges> REPEATED_EDGES = choice("RepeatedEdges", RepeatedEdges.REFUSE);
    public static final ReadSetting<NegativeEdges> NEGATIVE_EDGES = choice("NegativeEdges", NegativeEdges.REFUSE);
    public static final ReadSetting<Disconnected> DISCONNECTED = choice("Disconnected", Disconnected.REFUSE);
    public static final ReadSetting<Double> EDGE_THRESHOLD = edgeWeight("EdgeThreshold", "edge threshold", null);
    public static final ReadSetting<Double> EDGE_EPSILON = edgeWeight("EdgeEpsilon", "edge epsilon", 0.0);

    // Tables
    public static final ReadSetting<List<String>> TEXT_COLUMNS = list("TextColumns");
    public static final ReadSetting<List<String>> ID_COLUMNS = list("IdColumns");
    public static final ReadSetting<List<String>> WHERE = list("Where");
    public static final ReadSetting<List<String>> MISSING_VALUES = list("MissingValues");
    public static final ReadSetting<Boolean> DROP_MISSING = toggle("DropMissing");
    public static final ReadSetting<Boolean> DEPENDENCE_WARNINGS = value("DependenceWarnings", true);

    // Only remedies: these are told by other means than ReadOptions.
    public static final ReadSetting<Void> AS_GRAPHS = spelled("AsGraphs", "Inputs.graphs", null);
    public static final ReadSetting<Void> AS_MATRICES = spelled("AsMatrices", "Inputs.matrices", null);
    public static final ReadSetting<Void> COLUMNS = spelled("Columns", "the columns %s", null);
    public static final ReadSetting<Void> LABEL_COLUMN = spelled("LabelColumn", "the column %s", null);
    public static final ReadSetting<Void> NETWORK_COLUMN = spelled("NetworkColumn", "the column %s", null);
    public static final ReadSetting<Void> CLUSTERS = spelled("Clusters", "Sample.withClusters", null);
    public static final ReadSetting<Void> CHANNELS = value("Channels", null);
    public static final ReadSetting<Void> EXCLUDED_CHANNELS = value("ExcludedChannels", null);
    public static final ReadSetting<Void> ASSUMED_UNIT = value("AssumedUnit", null);
    public static final ReadSetting<Boolean> CUT_OFF_ALLOWED = toggle("CutOffAllowed");

    private final String name;
    /** How a Java program sets it, with %s for a value and %S for a constant. */
    private final String call;

    private final @Nullable T byDefault;
    private final UnaryOperator<T> check;

    private ReadSetting(String name, String call, @Nullable T byDefault, UnaryOperator<T> check) {
        this.name = name;
        this.call = call;
        this.byDefault = byDefault;
        this.check = check;
    }

    private static <T> ReadSetting<T> spelled(String name, String call, @Nullable T byDefault) {
        return new ReadSetting<>(name, call, byDefault, UnaryOperator.identity());
    }

    private static <T> ReadSetting<T> value(String name, @Nullable T byDefault) {
        return spelled(name, "with" + name + "(%s)", byDefault);
    }

    private static <T> ReadSetting<T> checked(String name, @Nullable T byDefault, Predicate<T> rule, String refusal) {
        return new ReadSetting<>(name, "with" + name + "(%s)", byDefault, value -> {
            if (!rule.test(value)) {
                throw new InvalidInputException(refusal.formatted(value));
            }
            return value;
        });
    }

    private static ReadSetting<Double> edgeWeight(String name, String noun, @Nullable Double byDefault) {
        return checked(
                name,
                byDefault,
                x -> x >= 0 && Double.isFinite(x),
                "The " + noun + " must be a number, 0 or more, not %s.");
    }

    private static <E extends Enum<E>> ReadSetting<E> choice(String name, @Nullable E byDefault) {
        return spelled(name, "with" + name + "(%S)", byDefault);
    }

    private static ReadSetting<Boolean> toggle(String name) {
        return spelled(name, "with" + name + "(true)", false);
    }

    private static ReadSetting<List<String>> list(String name) {
        return new ReadSetting<>(name, "with" + name + "(%s)", List.of(), List::copyOf);
    }

    /** Returns the name in camel case, such as StackAxis. */
    public String name() {
        return name;
    }

    public Optional<T> byDefault() {
        return Optional.ofNullable(byDefault);
    }

    /** Returns the value as it is kept, or refuses it. */
    public T accepted(T value) {
        return check.apply(value);
    }

    /**
     * Returns the remedy of changing this setting.
     *
     * @param purpose such as "to leave out such rows"; may be empty
     * @param values those to choose from: constants in lower case with hyphens, or capitals that stand for any value
     */
    public Remedy to(String purpose, String... values) {
        return new ReadRemedy(name, call, List.of(values), purpose);
    }

    public boolean isChangedBy(Remedy remedy) {
        return remedy instanceof ReadRemedy read && read.setting().equals(name);
    }
}
