/** The covariates, weights, labels and atlases that go with the data. */
@NullMarked
package org.baryboot.formats.sidefile;

import org.jspecify.annotations.NullMarked;
