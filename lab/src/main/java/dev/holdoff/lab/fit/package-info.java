/** A hidden Markov channel from a packet log, by maximum likelihood. */
@NullMarked
package dev.holdoff.lab.fit;

import org.jspecify.annotations.NullMarked;
