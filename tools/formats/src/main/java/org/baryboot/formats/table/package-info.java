/** Tables of named columns. */
@NullMarked
package org.baryboot.formats.table;

import org.jspecify.annotations.NullMarked;
