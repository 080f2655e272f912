/** The controller's process. */
@NullMarked
package dev.holdoff.controller;

import org.jspecify.annotations.NullMarked;
