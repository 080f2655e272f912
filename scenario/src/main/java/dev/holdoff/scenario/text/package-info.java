/** Users' bytes as plain text, whatever their encoding and typography. */
@NullMarked
package dev.holdoff.scenario.text;

import org.jspecify.annotations.NullMarked;
