/** The settings of the readers, which are also the remedies of their complaints. */
@NullMarked
package org.baryboot.formats.remedy;

import org.jspecify.annotations.NullMarked;
