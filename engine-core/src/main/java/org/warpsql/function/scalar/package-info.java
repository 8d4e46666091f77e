/** The operators, and the functions of numbers, bits and conditions. */
package org.warpsql.function.scalar;
