package org.baryboot.formats.array;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.FileType;
import org.baryboot.formats.common.Notes;
import org.baryboot.formats.common.Settings;
import org.baryboot.formats.common.SizeLimits;
import org.baryboot.formats.remedy.ReadSetting;

/** The arrays of .npy, .npz and .mat files. */
public final class ArrayFiles {
    /** Takes the arrays that were chosen from a file, one at a time. */
    public interface Visitor {
        /** The place has no name in a .npy file. */
        void visit(NumericArray array, Variable.Place place, boolean alone, List<String> names);
    }

    private ArrayFiles() {}

    /** Visits the arrays that the user named or, failing that, the only ones whose shape fits. */
    public static void forEach(
            Path path, FileType type, Predicate<int[]> fits, Settings settings, Notes notes, Visitor visitor)
            throws IOException {
        if (type == FileType.NPY) {
            visitor.visit(NpyReader.read(path), Variable.Place.of(""), true, List.of());
            return;
        }
        if (type == FileType.CIFTI) {
            throw new InvalidInputException(
                    "This is a NIfTI or CIFTI file, but a table or a list is needed here; save it as CSV.");
        }
        try (Archive archive = type == FileType.NPZ
                ? NpzArchive.open(path)
                : type == FileType.MAT4
                        ? Mat4Archive.open(path)
                        : type == FileType.MAT5 ? Mat5Archive.open(path) : Mat73Archive.open(path)) {
            List<Variable> all = archive.variables();
            NodeLists nodes = NodeLists.among(all);
            String wanted = settings.find(ReadSetting.VARIABLE).orElse(null);
            if (settings.get(ReadSetting.AS_SERIES) && RegionCells.areIn(all, nodes, wanted)) {
                RegionCells regions = RegionCells.read(all, nodes.names(), wanted, notes);
                visitor.visit(regions.series(), Variable.Place.of(""), true, regions.names());
                return;
            }
            // CONN's other arrays can have the shape of its matrices.
            boolean isConn = wanted == null
                    && !nodes.targets().isEmpty()
                    && all.stream().anyMatch(variable -> variable.path().equals("Z"));
            List<Variable> chosen =
                    Variable.choose(all, isConn ? "Z" : wanted, fits.or(nodes::isSourcesByTargets), notes);
            for (Variable variable : chosen) {
                Disk.at(variable.path(), () -> {
                    visitor.visit(
                            nodes.squared(variable.loader().run(), notes),
                            variable.place(),
                            chosen.size() == 1,
                            nodes.names());
                    return variable;
                });
            }
        }
    }

    /** Returns the one vector or matrix of a file. */
    public static NumericArray only(Path path, FileType type, Settings settings, Notes notes) throws IOException {
        List<NumericArray> arrays = new ArrayList<>();
        forEach(
                path,
                type,
                shape -> shape.length <= 2 && SizeLimits.product(shape) > 1,
                settings,
                notes,
                (array, place, alone, names) -> {
                    if (!alone) {
                        throw new InvalidInputException(
                                "One array is needed here, and this is one of several; save it on its own.");
                    }
                    arrays.add(array);
                });
        return arrays.get(0);
    }
}
