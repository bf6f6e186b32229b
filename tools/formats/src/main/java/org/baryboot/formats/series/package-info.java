/** Time series, and the correlation or covariance matrices that they become. */
@NullMarked
package org.baryboot.formats.series;

import org.jspecify.annotations.NullMarked;
