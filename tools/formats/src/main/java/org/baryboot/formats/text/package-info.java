/** Delimited text in any dialect: from bytes to lines, cells and numbers. */
@NullMarked
package org.baryboot.formats.text;

import org.jspecify.annotations.NullMarked;
