package org.baryboot.estimation.fit;

import java.util.Optional;
import org.baryboot.api.InvalidInputException;
import org.baryboot.api.NumericalException;

/**
 * The one place that says whether a model is a regression and where its leverages come from: its declaration, or else its curvatures.
 *
 * <p>A model that declares nothing counts as a regression if its observations' curvatures differ as much as those of a
 * regression on two coefficients do. Where a design's leverage is 1, that direction gets the variance of the others,
 * and a warning names the coefficient.
 */
final class ModelKind<P> {
    private final CheckedModel<P, ?> model;
    private final P estimate;
    private final Lazy<Attempt<OwnCurvatures>> curvatures;
    private final Lazy<Boolean> isRegression = new Lazy<>(this::findIfRegression);

    ModelKind(CheckedModel<P, ?> model, P estimate) {
        this.model = model;
        this.estimate = estimate;
        curvatures = new Lazy<>(() -> Attempt.of(() -> new OwnCurvatures(model, estimate)));
    }

    boolean isRegression() {
        return isRegression.get();
    }

    /** An estimate that is laid out as a matrix has no coefficients, and its curvatures are dear. */
    private boolean findIfRegression() {
        return model.model().design().isPresent()
                || (!model.model().isLocation()
                        && model.space().layout(estimate).isEmpty()
                        && Attempt.of(() -> curvatures.get().get().areUneven())
                                .value()
                                .orElse(false));
    }

    /** Returns the leverages of a design, declared or derived, if the model has one. */
    Optional<DesignLeverages> designLeverages(FittedModel<P> fit) {
        if (model.model().isLocation() || fit.units().strata() > 1) {
            return Optional.empty();
        }
        return model.design(estimate)
                .or(() -> curvatures
                        .get()
                        .value()
                        .flatMap(own -> own.design(model.space().dimension())))
                .flatMap(rows -> DesignLeverages.of(fit, rows));
    }

    /** Returns the leverages of a model that has no {@link #designLeverages}. */
    Leverages otherLeverages(FittedModel<P> fit) {
        if (model.model().isLocation()) {
            return new ShareLeverages(fit, Optional.empty());
        }
        if (fit.units().strata() > 1) {
            return new ShareLeverages(
                    fit,
                    Optional.of("Under strata, those of a regression are not used.")
                            .filter(cause -> isRegression()));
        }
        if (model.model().design().isPresent()) {
            return new ShareLeverages(fit, Optional.of("The model's design is singular."));
        }
        try {
            return new CurvatureLeverages(fit, curvatures.get().get().linearisation());
        } catch (InvalidInputException | NumericalException obstacle) {
            return new ShareLeverages(
                    fit,
                    Optional.of(obstacle.getMessage()
                            + " Its author can declare them, by Model.withDesign or Model.asLocation."));
        }
    }
}
