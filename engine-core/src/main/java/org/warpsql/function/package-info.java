/**
 * How functions are declared, and how a call finds its overload and its casts. The packages below
 * hold the declarations, by subject.
 */
package org.warpsql.function;
