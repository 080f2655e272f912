/** The channel proxy's process. */
@NullMarked
package dev.holdoff.proxy;

import org.jspecify.annotations.NullMarked;
