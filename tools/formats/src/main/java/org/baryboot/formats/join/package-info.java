/** The one join: which row of a table belongs to each observation or node. docs/tables.md has its rules. */
@NullMarked
package org.baryboot.formats.join;

import org.jspecify.annotations.NullMarked;
