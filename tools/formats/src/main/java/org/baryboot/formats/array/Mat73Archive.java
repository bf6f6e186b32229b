package org.baryboot.formats.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.filter.FilterManager;
import io.jhdf.object.datatype.Reference;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.baryboot.api.HermitianMatrix;
import org.baryboot.api.InvalidInputException;
import org.baryboot.formats.common.Disk;
import org.baryboot.formats.common.Precision;
import org.baryboot.formats.common.SizeLimits;

/** A MATLAB file of version 7.3, which is HDF5 with the axes reversed, read by jHDF. */
final class Mat73Archive implements Archive {
    private static final Pattern NUMERIC_CLASS = Pattern.compile("|double|single|u?int\\d+|logical|canonical empty");

    static {
        FilterManager.addFilter(new Fletcher32());
    }

    private final HdfFile file;
    private final Map<Long, Node> referenced = new HashMap<>();

    private Mat73Archive(HdfFile file) {
        this.file = file;
    }

    static Archive open(Path path) throws IOException {
        return guarded(() -> {
            HdfFile file = new HdfFile(path);
            // jHDF would read zeros beyond the end.
            long claimed = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
            long held = file.size();
            if (claimed > held) {
                file.close();
                throw SizeLimits.claimsTooMuch("content", (double) claimed, (double) held);
            }
            return new Mat73Archive(file);
        });
    }

    /** jHDF meets a damaged file with whatever unchecked exception comes first. */
    private static <T> T guarded(Disk.Work<T> work) throws IOException {
        try {
            return work.run();
        } catch (InvalidInputException complaint) {
            throw complaint;
        } catch (RuntimeException | StackOverflowError failure) {
            throw Disk.damaged("MATLAB file", failure);
        } catch (NoClassDefFoundError nativeFilter) {
            // Only lz4-java, whose package this is, is left out on purpose.
            if (!String.valueOf(nativeFilter.getMessage()).contains("jpountz")) {
                throw nativeFilter;
            }
            throw new InvalidInputException(
                    "The file uses a compression that is not read; save it with gzip or none.", nativeFilter);
        }
    }

    @Override
    public List<Variable> variables() throws IOException {
        return guarded(() -> {
            if (file.getChildren().get("#refs#") instanceof Group targets) {
                targets.forEach(target -> referenced.put(target.isLink() ? -1 : target.getAddress(), target));
            }
            List<Variable> variables = new ArrayList<>();
            for (Node node : file) {
                if (!node.getName().startsWith("#")) {
                    collect(node, Variable.Place.of(node.getName()), variables);
                }
            }
            return variables;
        });
    }

    private void collect(Node node, Variable.Place place, List<Variable> variables) {
        if (node.isLink()) {
            // A link may lead out of the file.
            variables.add(place.notNumeric());
        } else if (node instanceof Group group && node.getAttribute("MATLAB_sparse") != null) {
            int[] shape = {
                (int) numbers(group.getAttribute("MATLAB_sparse").getData())[0],
                (int) child(group, "jc").getSize() - 1
            };
            variables.add(place.holding(shape, () -> guarded(() -> sparse(group, shape))));
        } else if (node instanceof Group group) {
            group.forEach(field -> collectField(field, place, variables));
        } else if (node.getAttribute("MATLAB_empty") != null) {
            variables.add(place.unreadable(new InvalidInputException("The array is empty.")));
        } else if (node instanceof Dataset cell && cell.getDataType() instanceof Reference) {
            List<Node> items = targets(cell);
            for (int k = 0; k < items.size(); k++) {
                collect(items.get(k), place.cell(k), variables);
            }
        } else if (node instanceof Dataset dataset
                && NUMERIC_CLASS.matcher(matlabClass(node)).matches()) {
            int[] reversed = dataset.getDimensions();
            int[] shape = IntStream.range(0, reversed.length)
                    .map(k -> reversed[reversed.length - 1 - k])
                    .toArray();
            variables.add(place.holding(shape, () -> guarded(() -> dense(dataset, shape))));
        } else if (node instanceof Dataset text
                && matlabClass(node).equals("char")
                && text.getDimensions().length == 2) {
            variables.add(place.notNumeric()
                    .withTexts(() -> guarded(() -> NodeLists.rowsOf(numbers(content(text)), text.getDimensions()[1]))));
        } else {
            variables.add(place.notNumeric());
        }
    }

    /** In an array of structs, each field is a list of references with no class of its own. */
    private void collectField(Node field, Variable.Place struct, List<Variable> variables) {
        List<Node> values = field instanceof Dataset list
                        && list.getDataType() instanceof Reference
                        && matlabClass(field).isEmpty()
                ? targets(list)
                : List.of(field);
        for (int k = 0; k < values.size(); k++) {
            collect(values.get(k), struct.field(field.getName(), k, values.size()), variables);
        }
    }

    private List<Node> targets(Dataset references) {
        return Arrays.stream((long[]) content(references))
                .mapToObj(address -> Objects.requireNonNull(referenced.get(address), "a cell refers to nothing"))
                .toList();
    }

    private static String matlabClass(Node node) {
        Attribute name = node.getAttribute("MATLAB_class");
        return name == null ? "" : String.valueOf(name.getData());
    }

    private static Dataset child(Group group, String name) {
        return (Dataset) Objects.requireNonNull(group.getChild(name), "a sparse matrix is incomplete");
    }

    private Object content(Dataset dataset) {
        double claimed = SizeLimits.product(dataset.getDimensions())
                * dataset.getDataType().getSize();
        double held = (double) file.size();
        if (claimed > held * (dataset.getFilters().isEmpty() ? 1 : SizeLimits.DEFLATE_RATIO)) {
            throw SizeLimits.claimsTooMuch("an array", claimed, held);
        }
        if (claimed > SizeLimits.ARRAY_ENTRIES) {
            throw SizeLimits.aboveMatlabLimit(claimed);
        }
        SizeLimits.entries(dataset.getDimensions(), dataset.isCompound());
        return dataset.getDataFlat();
    }

    private NumericArray dense(Dataset dataset, int[] shape) {
        Object real = content(dataset);
        double[] imaginary = null;
        if (real instanceof Map<?, ?> parts) {
            // MATLAB's names for the parts, or h5py's.
            boolean matlab = parts.containsKey("real");
            imaginary = numbers(Objects.requireNonNull(parts.get(matlab ? "imag" : "i")));
            real = Objects.requireNonNull(parts.get(matlab ? "real" : "r"));
        }
        return new NumericArray(
                shape, true, numbers(real), imaginary, Precision.ofFloat(real instanceof float[] ? 4 : 8));
    }

    private NumericArray sparse(Group group, int[] shape) {
        double[] real = new double[SizeLimits.entries(shape, false)];
        double[] imaginary = null;
        double[] columnStarts = numbers(content(child(group, "jc")));
        if (columnStarts[shape[1]] > 0) {
            double[] rows = numbers(content(child(group, "ir")));
            NumericArray values = dense(child(group, "data"), new int[] {rows.length});
            double[] imaginaryValues = values.imaginary;
            imaginary = imaginaryValues == null ? null : new double[real.length];
            for (int column = 0; column < shape[1]; column++) {
                for (int k = (int) columnStarts[column]; k < columnStarts[column + 1]; k++) {
                    int offset = Objects.checkIndex((int) rows[k], shape[0]) + column * shape[0];
                    real[offset] = values.real[k];
                    if (imaginary != null && imaginaryValues != null) {
                        imaginary[offset] = imaginaryValues[k];
                    }
                }
            }
        }
        return new NumericArray(shape, true, real, imaginary, HermitianMatrix.DOUBLE_PRECISION);
    }

    private static double[] numbers(Object data) {
        if (data instanceof double[] doubles) {
            return doubles;
        }
        if (data instanceof Number number) {
            return new double[] {number.doubleValue()};
        }
        double[] numbers = new double[Array.getLength(data)];
        Arrays.setAll(numbers, k -> data instanceof Number[] boxed ? boxed[k].doubleValue() : Array.getDouble(data, k));
        return numbers;
    }

    @Override
    public void close() {
        file.close();
    }
}
