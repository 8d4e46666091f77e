/** The attached servers, and the requests that fetch their tables' columns and parts of plans. */
package org.warpsql.remote.server;
