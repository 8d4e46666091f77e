/**
 * Attached ClickHouse databases. A server computes the parts of a plan that it can, and the rest
 * runs here on what comes back. Nothing else in the engine depends on these packages.
 */
package org.warpsql.remote;
