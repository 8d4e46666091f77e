/** ClickHouse's column types, and its columnar Native format, which is read into codes. */
package org.warpsql.remote.wire;
