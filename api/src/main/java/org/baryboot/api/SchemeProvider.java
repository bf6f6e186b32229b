package org.baryboot.api;

/** Offers a {@link WeightScheme} by name. */
public interface SchemeProvider extends Provider {
    /** Returns the scheme for these option values. */
    WeightScheme create(OptionValues options);
}
