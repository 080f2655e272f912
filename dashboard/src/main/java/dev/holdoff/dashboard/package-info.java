/** The live page and its API. Nothing here runs on the tick's thread, but for handing over telemetry. */
@NullMarked
package dev.holdoff.dashboard;

import org.jspecify.annotations.NullMarked;
