/** Products of small square matrices, in single and double precision, with and without the Vector API. */
@NullMarked
package org.baryboot.geometry.kernel;

import org.jspecify.annotations.NullMarked;
