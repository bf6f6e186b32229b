package org.baryboot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.baryboot.api.internal.text.Words;
import org.baryboot.estimation.Bands;
import org.baryboot.estimation.Fit;
import org.baryboot.estimation.IntervalType;
import org.baryboot.estimation.Regression;
import org.baryboot.estimation.Sandwich;
import org.jspecify.annotations.Nullable;

/** What a {@link Report} was told beside its result. Only a fresh copy is ever changed. */
final class Details {
    record Difference(String first, String second, Bands bands) {
        String name() {
            return first + " − " + second;
        }
    }

    String estimate = "estimate";
    String preparation = "";
    Sandwich sandwich = Sandwich.HC0;
    Atlas atlas = Atlas.NONE;

    @Nullable
    String sample;

    @Nullable
    Bands bands;

    @Nullable
    IntervalType intervalType;

    @Nullable
    List<String> inputNotes;

    @Nullable
    String command;

    final List<Difference> differences = new ArrayList<>();
    final List<Regression.Prediction<?>> predictions = new ArrayList<>();
    final Set<String> warnings = new LinkedHashSet<>();
    final Map<String, String> otherModels = new LinkedHashMap<>();
    final Map<String, String> facts = new LinkedHashMap<>();
    final Map<String, String> inputHashes = new LinkedHashMap<>();

    static Details about(Fit<?> fit) {
        Details details = new Details();
        fit.estimateName().ifPresent(name -> details.estimate = name);
        return details;
    }

    Details copy() {
        Details copy = new Details();
        copy.estimate = estimate;
        copy.sample = sample;
        copy.preparation = preparation;
        copy.sandwich = sandwich;
        copy.atlas = atlas;
        copy.bands = bands;
        copy.intervalType = intervalType;
        copy.inputNotes = inputNotes;
        copy.command = command;
        copy.differences.addAll(differences);
        copy.predictions.addAll(predictions);
        copy.warnings.addAll(warnings);
        copy.otherModels.putAll(otherModels);
        copy.facts.putAll(facts);
        copy.inputHashes.putAll(inputHashes);
        return copy;
    }

    String sample(int size) {
        return sample != null ? sample : Words.count(size, "observation");
    }
}
