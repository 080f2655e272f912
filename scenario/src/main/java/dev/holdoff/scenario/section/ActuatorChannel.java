package dev.holdoff.scenario.section;

import static dev.holdoff.scenario.yaml.Checked.attempt;

import dev.holdoff.scenario.value.Durations;
import dev.holdoff.scenario.yaml.Checked;
import dev.holdoff.scenario.yaml.Section;
import java.nio.file.Path;

/** The section {@code actuator_channel}: any kind of channel, without a delay and without feedback. */
public final class ActuatorChannel {
    public static final String NAME = "actuator_channel";

    private ActuatorChannel() {}

    public static Link read(Section keys, Path folder) {
        Checked<Link> read = attempt(() -> NamedChannels.withoutFeedbackKey(keys, folder));
        if (keys.keys().contains(FeedbackKey.NAME)) {
            keys.optional(FeedbackKey.NAME)
                    .forbid("nothing acknowledges an input, so this link has no feedback; remove the key");
        }
        Link link = read.get();
        if (!link.delay().none()) {
            throw keys.refuse("this link cannot have a delay, and is given one of up to "
                    + Durations.format(link.delay().longest())
                    + "; add that to channel.delay, and here set delay and jitter to 0");
        }
        // A channel file's feedback is passed over, so that one file can serve both links.
        return new Link(link.channel()).withInterval(link.interval());
    }
}
