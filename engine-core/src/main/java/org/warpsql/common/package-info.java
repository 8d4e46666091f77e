/**
 * What every layer uses: errors, exact integers, the order of text, and the services of the host,
 * which is the JVM or JavaScript.
 */
package org.warpsql.common;
