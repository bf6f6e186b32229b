package org.baryboot.estimation.entries;

import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.description.MatrixLayout;
import org.baryboot.estimation.fit.FittedModel;

/**
 * The ways in which effects are to be located, beyond single entries.
 *
 * @param networks the network of each node; empty for no blocks
 * @param threshold the t value that the links of a component exceed; 0 for no components
 */
public record Localisation(List<String> networks, double threshold) implements Serializable {
    public static final Localisation NONE = new Localisation(List.of(), 0);

    public Optional<NetworkBlocks> blocks(FittedModel<?> fit) {
        return networks.isEmpty() ? Optional.empty() : Optional.of(new NetworkBlocks(layout(fit), networks));
    }

    public Optional<Components> components(FittedModel<?> fit) {
        return threshold == 0 ? Optional.empty() : Optional.of(new Components(layout(fit), threshold));
    }

    /** Refuses what does not suit this estimate, before any replicate is drawn. */
    public void check(FittedModel<?> fit) {
        blocks(fit);
        components(fit);
    }

    private static MatrixLayout layout(FittedModel<?> fit) {
        return fit.layout()
                .orElseThrow(
                        () -> new InvalidInputException(
                                "Networks and components need entries that are the links of a matrix or a graph, and this estimate's are not. Leave them out."));
    }
}
