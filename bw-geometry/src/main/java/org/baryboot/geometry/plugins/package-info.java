/** The estimators of this module, by name. */
@NullMarked
package org.baryboot.geometry.plugins;

import org.jspecify.annotations.NullMarked;
