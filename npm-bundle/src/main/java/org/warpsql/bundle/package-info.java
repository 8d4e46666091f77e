/**
 * The Java side of the worker: the entry points that its script calls, the JavaScript host, and the
 * encoding of results for the page.
 */
package org.warpsql.bundle;
