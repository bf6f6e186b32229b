package org.baryboot.formats.common;

import org.baryboot.formats.ReadOptions;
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
public final class Settings implements Cloneable {
    @Nullable
    public String variable;

    @Nullable
    public String edgeWeight;

    @Nullable
    public StackAxis stackAxis;

    @Nullable
    public TriangleOrder triangleOrder;

    @Nullable
    public Layout layout;

    @Nullable
    public Delimiter delimiter;

    @Nullable
    public Decimal decimal;

    @Nullable
    public Charset encoding;

    @Nullable
    public Header header;

    @Nullable
    public Double precision;

    @Nullable
    public Double edgeThreshold;

    @Nullable
    public NodeNumbering nodeNumbering;

    public List<String> textColumns = List.of();
    public boolean dropMissing;
    public boolean commonNodes;
    public double edgeEpsilon;
    public Asymmetry asymmetry = Asymmetry.REFUSE;
    public Diagonal diagonal = Diagonal.REFUSE;
    public NegativeEdges negativeEdges = NegativeEdges.REFUSE;
    public Disconnected disconnected = Disconnected.REFUSE;
    public RepeatedEdges repeatedEdges = RepeatedEdges.REFUSE;

    /** Returns the settings for a file of weights or labels, whose shape is not that of the data. */
    public Settings forSideFile() {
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
