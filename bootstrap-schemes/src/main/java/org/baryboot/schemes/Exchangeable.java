package org.baryboot.schemes;

import org.baryboot.api.WeightScheme;

/** A scheme that says that it ignores the order of the observations, which spares a run the draws that would check it. */
@FunctionalInterface
interface Exchangeable extends WeightScheme {
    @Override
    default boolean isExchangeable() {
        return true;
    }
}
