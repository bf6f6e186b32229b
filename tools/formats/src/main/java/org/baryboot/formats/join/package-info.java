/**
 * The one join: which row of a table belongs to each observation or node. docs/tables.md has the main rules, and these are the finer ones.
 *
 * <p>A column that fits most observations is the id column; its missing or doubled id is named, and no other column
 * takes its place. Ids that are written as in the names outweigh bare numbers, and one with another prefix, such as
 * P005 for sub-05, weighs as a bare number. A row counter is not taken for the ids beside codes that fit nothing, and
 * a numeric covariate is never the id by itself.
 *
 * <p>A column could hold ids if its words or whole numbers differ from row to row, or do so together with one other
 * column; dates and a plain row counter do not count. If several files hold stacks, each matrix has the id of its
 * file.
 */
@NullMarked
package org.baryboot.formats.join;

import org.jspecify.annotations.NullMarked;
