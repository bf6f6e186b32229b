package org.baryboot.report;

import java.util.List;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Curve;
import org.baryboot.report.figure.CurvePanels;

/** How the mean link of each network runs along the numeric covariates that were tested. */
final class CurveSection {
    private static final int MOST_PANELS = 24;

    private CurveSection() {}

    static void write(List<Curve> curves, double level, Page page) {
        List<String> covariates =
                curves.stream().map(Curve::covariate).distinct().toList();
        for (int k = 0; k < covariates.size(); k++) {
            String covariate = covariates.get(k);
            String name = "curves-" + (k + 1);
            List<Curve> along = curves.stream()
                    .filter(curve -> curve.covariate().equals(covariate))
                    .toList();
            page.section(
                    "The links along " + covariate,
                    () -> page.figure(
                            name,
                            () -> CurvePanels.of(
                                    along.stream().limit(MOST_PANELS).toList(), "mean link"),
                            caption(along, level)));
        }
    }

    private static String caption(List<Curve> curves, double level) {
        boolean several = curves.size() > 1;
        return "The fitted mean of the observed links" + (several ? " within each network" : "")
                + ", over the middle 95% of the observations; any other covariates keep their distribution in the sample."
                + (several ? " The bands hold for all places and networks" : " The band holds for all places")
                + " at once with " + Words.percent(level) + " confidence."
                + " The shape is the model's, not the data's: straight, unless the term is a logarithm or a spline."
                + (curves.size() > MOST_PANELS
                        ? " Shown are the first " + MOST_PANELS + " of " + Words.count(curves.size(), "network") + "."
                        : "");
    }
}
