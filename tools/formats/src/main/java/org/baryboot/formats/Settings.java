package org.baryboot.formats;

import java.nio.charset.Charset;
import java.util.List;
import org.baryboot.formats.ReadOptions.Asymmetry;
import org.baryboot.formats.ReadOptions.Decimal;
import org.baryboot.formats.ReadOptions.Delimiter;
import org.baryboot.formats.ReadOptions.Diagonal;
import org.baryboot.formats.ReadOptions.Disconnected;
import org.baryboot.formats.ReadOptions.Header;
import org.baryboot.formats.ReadOptions.Layout;
import org.baryboot.formats.ReadOptions.NegativeEdges;
import org.baryboot.formats.ReadOptions.NodeNumbering;
import org.baryboot.formats.ReadOptions.RepeatedEdges;
import org.baryboot.formats.ReadOptions.StackAxis;
import org.baryboot.formats.ReadOptions.TriangleOrder;
import org.jspecify.annotations.Nullable;

/** The values behind {@link ReadOptions}. Null means "detect it". */
final class Settings implements Cloneable {
    @Nullable
    String variable;

    @Nullable
    String edgeWeight;

    @Nullable
    StackAxis stackAxis;

    @Nullable
    TriangleOrder triangleOrder;

    @Nullable
    Layout layout;

    @Nullable
    Delimiter delimiter;

    @Nullable
    Decimal decimal;

    @Nullable
    Charset encoding;

    @Nullable
    Header header;

    @Nullable
    Double precision;

    @Nullable
    Double edgeThreshold;

    @Nullable
    NodeNumbering nodeNumbering;

    List<String> textColumns = List.of();
    boolean dropMissing;
    boolean commonNodes;
    double edgeEpsilon;
    Asymmetry asymmetry = Asymmetry.REFUSE;
    Diagonal diagonal = Diagonal.REFUSE;
    NegativeEdges negativeEdges = NegativeEdges.REFUSE;
    Disconnected disconnected = Disconnected.REFUSE;
    RepeatedEdges repeatedEdges = RepeatedEdges.REFUSE;

    /** Returns the settings for a file of weights or labels, whose shape is not that of the data. */
    Settings forSideFile() {
        Settings side = new Settings();
        side.delimiter = delimiter;
        side.decimal = decimal;
        side.encoding = encoding;
        return side;
    }

    @Override
    public Settings clone() {
        try {
            return (Settings) super.clone();
        } catch (CloneNotSupportedException impossible) {
            throw new AssertionError(impossible);
        }
    }
}
