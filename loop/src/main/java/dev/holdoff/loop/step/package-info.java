/** What the sensor, the controller and the actuator each do on a tick. The simulator and the processes both call these. */
@NullMarked
package dev.holdoff.loop.step;

import org.jspecify.annotations.NullMarked;
