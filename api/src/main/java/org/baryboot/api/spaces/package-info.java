/** Ready parameter spaces that are not flat. Positive definite matrices are in the module org.baryboot.geometry. */
@NullMarked
package org.baryboot.api.spaces;

import org.jspecify.annotations.NullMarked;
