/** Rewrites of a plan that let a server do more of it, and send back fewer rows. */
package org.warpsql.remote.plan;
