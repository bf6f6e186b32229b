/** Offers the schemes by name. */
@NullMarked
package org.baryboot.schemes.provider;

import org.jspecify.annotations.NullMarked;
