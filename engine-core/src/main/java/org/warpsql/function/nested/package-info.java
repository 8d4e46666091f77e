/**
 * The functions of lists, structs, maps and unions. They work on the items of packed values ({@link
 * org.warpsql.vector.Packing}), so one definition serves every type of element.
 */
package org.warpsql.function.nested;
