package org.baryboot.formats.common;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.baryboot.api.ParallelLoop;
import org.jspecify.annotations.Nullable;

/** The options for reading, in the terms that the readers need. Null means "detect it". */
public final class Settings implements Cloneable {
    /** The part of a matrix that was taken row by row to make a vector. */
    public record Triangle(boolean lower, boolean diagonal, boolean whole) {}

    /** How the matrix of a time series is regularised. */
    public enum Shrinkage {
        NONE,
        LEDOIT_WOLF,
        OAS
    }

    @Nullable
    public String variable;

    @Nullable
    public String edgeWeight;

    @Nullable
    public Boolean firstAxisCounts;

    @Nullable
    public Triangle triangle;

    @Nullable
    public Boolean edgeList;

    @Nullable
    public Character delimiter;

    @Nullable
    public Character decimal;

    @Nullable
    public Charset encoding;

    @Nullable
    public Boolean header;

    @Nullable
    public Double precision;

    @Nullable
    public Double edgeThreshold;

    @Nullable
    public Boolean numberedPerFile;

    @Nullable
    public Integer slice;

    public ParallelLoop loop =
            (count, step) -> IntStream.range(0, count).parallel().forEach(step);
    public boolean dependenceWarnings = true;
    public List<String> textColumns = List.of();
    public List<String> idColumns = List.of();
    public List<String> conditions = List.of();
    public List<String> missingValues = List.of();
    public List<String> selections = List.of();
    public List<String> keptNodes = List.of();
    public @Nullable Path nodeLabels;
    public @Nullable Path atlas;
    public @Nullable Boolean timeInRows;
    public @Nullable String sheet;
    public boolean clipIndefinite;
    public Shrinkage seriesShrinkage = Shrinkage.NONE;
    public @Nullable Integer seriesLength;
    public boolean cutToShortest;
    public boolean series;
    public boolean covariances;
    public boolean unitDiagonal;
    public boolean fisherZ;
    public boolean dropMissing;
    public boolean bothHemispheres;
    public boolean commonNodes;
    public double edgeEpsilon;
    public boolean mirror;
    public boolean average;
    public boolean dropDiagonal;
    public boolean absoluteEdges;
    public boolean clipNegative;
    public boolean keepNegative;
    public boolean dropDisconnected;
    public boolean keepDisconnected;
    public boolean sumRepeatedEdges;

    public boolean takesRowsInOrder() {
        return idColumns.equals(List.of("none"));
    }

    /** Returns the settings for a file of weights or labels, whose shape is not that of the data. */
    public Settings forSideFile() {
        Settings side = new Settings();
        side.delimiter = delimiter;
        side.decimal = decimal;
        side.encoding = encoding;
        side.variable = sheet;
        side.dependenceWarnings = dependenceWarnings;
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
