package org.baryboot.estimation.entries;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;

/**
 * The ways in which effects are to be located, beyond single entries.
 *
 * @param networks the network of each node; empty for no blocks
 * @param thresholds the t values that the links of a component exceed; none for no components
 */
public record Localisation(List<String> networks, List<Double> thresholds) implements Serializable {
    public static final Localisation NONE = new Localisation(List.of(), List.of());

    /** From a wide and weak effect to a narrow and strong one. */
    public static final List<Double> AUTOMATIC_THRESHOLDS = List.of(2.0, 2.5, 3.0, 3.5, 4.0);

    /** Takes the entries' layout, and which of them count. */
    public Optional<NetworkBlocks> blocks(Optional<MatrixLayout> layout, IntPredicate counts) {
        return networks.isEmpty()
                ? Optional.empty()
                : Optional.of(new NetworkBlocks(required(layout), networks, counts));
    }

    public List<Components> components(Optional<MatrixLayout> layout, boolean breaksTies) {
        return thresholds.stream()
                .map(threshold -> new Components(required(layout), threshold, breaksTies))
                .toList();
    }

    /** Refuses what does not suit these entries, before any replicate is drawn. */
    public void check(Optional<MatrixLayout> layout) {
        blocks(layout, entry -> true);
        components(layout, false);
    }

    private static MatrixLayout required(Optional<MatrixLayout> layout) {
        return layout.orElseThrow(
                () -> new InvalidInputException(
                        "Networks and components need entries that are the links of a matrix or a graph, and this estimate's are not. Leave them out."));
    }
}
