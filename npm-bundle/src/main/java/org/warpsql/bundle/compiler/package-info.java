/**
 * Plugins of TeaVM, which run at build time and are not in the bundle. They translate the engine's
 * loops to WebAssembly, and make the JavaScript smaller and faster.
 */
package org.warpsql.bundle.compiler;
