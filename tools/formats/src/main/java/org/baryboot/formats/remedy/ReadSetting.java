package org.baryboot.formats.remedy;

import java.util.List;
import java.util.Locale;
import org.baryboot.api.Remedy;

/** What a caller can tell a reader. A complaint names the one that would help, and an application words it. */
public enum ReadSetting {
    AS_GRAPHS("Inputs.graphs"),
    AS_MATRICES("Inputs.matrices"),
    AS_SERIES("Inputs.series"),
    SELECT("withSelect(%s)"),
    TIME_AXIS("withTimeAxis(%S)"),
    SERIES_SHRINKAGE("withSeriesShrinkage(%S)"),
    SERIES_LENGTH("withSeriesLength(%s)"),
    SHORTEST_SERIES_LENGTH("withShortestSeriesLength()"),
    FISHER_Z("withFisherZ(true)"),
    SHEET("withSheet(%s)"),
    INDEFINITE("withIndefinite(%S)"),
    COLUMNS("the columns %s"),
    LABEL_COLUMN("the column %s"),
    CLUSTERS("Sample.withClusters"),
    NETWORK_COLUMN("the column %s"),
    BOTH_HEMISPHERES("withBothHemispheres(true)"),
    VARIABLE("withVariable(%s)"),
    EDGE_WEIGHT("withEdgeWeight(%s)"),
    STACK_AXIS("withStackAxis(%S)"),
    SLICE("withSlice(%s)"),
    TRIANGLE_ORDER("withTriangleOrder(%S)"),
    LAYOUT("withLayout(%S)"),
    DELIMITER("withDelimiter(%S)"),
    DECIMAL("withDecimal(%S)"),
    ENCODING("withEncoding(%s)"),
    HEADER("withHeader(%S)"),
    TEXT_COLUMNS("withTextColumns(%s)"),
    ID_COLUMNS("withIdColumns(%s)"),
    MISSING_VALUES("withMissingValues(%s)"),
    DROP_MISSING("withDropMissing(true)"),
    ASYMMETRY("withAsymmetry(%S)"),
    COMMON_NODES("withCommonNodes(true)"),
    DIAGONAL("withDiagonal(%S)"),
    NEGATIVE_EDGES("withNegativeEdges(%S)"),
    EDGE_THRESHOLD("withEdgeThreshold(%s)"),
    EDGE_EPSILON("withEdgeEpsilon(%s)"),
    DISCONNECTED("withDisconnected(%S)"),
    REPEATED_EDGES("withRepeatedEdges(%S)"),
    NODE_NUMBERING("withNodeNumbering(%S)"),
    CHANNELS("withChannels(%s)"),
    EXCLUDED_CHANNELS("withExcludedChannels(%s)"),
    ASSUMED_UNIT("withAssumedUnit(%s)"),
    CUT_OFF_ALLOWED("withCutOffAllowed(true)");

    /** How a Java program sets it, with %s for a value and %S for a constant. */
    private final String call;

    ReadSetting(String call) {
        this.call = call;
    }

    /**
     * Returns the remedy of changing this setting.
     *
     * @param purpose such as "to leave out such rows"; may be empty
     * @param values those to choose from: constants in lower case with hyphens, or capitals that stand for any value
     */
    public Remedy to(String purpose, String... values) {
        return new ReadRemedy(this, List.of(values), purpose);
    }

    String inJava(String value) {
        return call.replace("%S", value.toUpperCase(Locale.ROOT).replace('-', '_'))
                .replace("%s", value);
    }
}
