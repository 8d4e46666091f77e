/**
 * What a running call is made of: tasks that work in bounded steps, the context that they share,
 * and the profile and result that they leave.
 */
package org.warpsql.runtime;
