/** Laws for the weights of a bootstrap replicate; see {@link org.baryboot.schemes.Schemes}. */
@NullMarked
package org.baryboot.schemes;

import org.jspecify.annotations.NullMarked;
