package dev.holdoff.fitting.log;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.holdoff.results.BadInputException;
import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The JSON of irtt's client, read as a stream, since it takes a kilobyte for each packet. */
final class IrttLog {
    private static final JsonMapper MAPPER = new JsonMapper();

    private final PacketLog log;
    private final List<Packet> rows = new ArrayList<>();
    private JsonNode config = MissingNode.getInstance();
    private JsonNode stats = MissingNode.getInstance();

    private IrttLog(PacketLog log) {
        this.log = log;
    }

    static PacketLog read(Reader text, LogOptions options) throws IOException {
        options.refuseColumns("irtt's JSON", false);
        PacketLog log = new PacketLog("irtt", options);
        log.assume("a packet that was lost in either direction is lost");
        try (JsonParser json = MAPPER.createParser(text)) {
            // Several runs may have been appended to one file.
            while (json.nextToken() != null) {
                new IrttLog(log).run(json);
            }
        } catch (JsonProcessingException e) {
            String where =
                    e.getLocation() == null ? "" : " on line " + e.getLocation().getLineNr();
            throw new BadInputException("its JSON is broken or cut short" + where);
        }
        return log;
    }

    private void run(JsonParser json) throws IOException {
        boolean found = false;
        for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
            if (json.nextToken() == JsonToken.START_ARRAY && name.equals("round_trips")) {
                found = true;
                while (json.nextToken() == JsonToken.START_OBJECT) {
                    roundTrip(MAPPER.readTree(json), json);
                }
            } else if (name.equals("intervals")) {
                throw new BadInputException(LogReader.IPERF);
            } else if (name.equals("config")) {
                config = MAPPER.readTree(json);
            } else if (name.equals("stats")) {
                stats = MAPPER.readTree(json);
            } else {
                json.skipChildren();
            }
        }
        if (!found) {
            throw new BadInputException("it is JSON, but has no list round_trips, as irtt client -o writes");
        }
        finish();
    }

    private void roundTrip(JsonNode trip, JsonParser json) {
        long number = trip.path("seqno").asLong(-1);
        String lost = trip.path("lost").asText();
        if (number < 0 || !(lost.equals("false") || lost.startsWith("true"))) {
            throw new BadInputException("the round trip that ends on line "
                    + json.currentLocation().getLineNr() + " needs a seqno and a lost");
        }
        JsonNode send = trip.at("/timestamps/client/send");
        // irtt names the direction of a loss only once a later reply has told it.
        byte fate =
                lost.equals("false") ? PacketLog.DELIVERED : lost.equals("true") ? Packet.UNANSWERED : PacketLog.LOST;
        double time = seconds(send.has("monotonic") ? send.path("monotonic") : send.path("wall"));
        Run.collect(rows, new Packet(number, fate, time, seconds(trip.at("/delay/rtt"))));
    }

    private void finish() {
        Run run = new Run(rows, log.options().counting(), true, log);

        double planned = seconds(config.at("/params/interval"));
        double interval = Double.isNaN(run.interval()) ? planned : run.interval();
        if (Double.isNaN(run.interval()) && planned > 0) {
            log.measuredInterval(planned);
        }
        run.append(run.inFlight(Packet.UNANSWERED, unanswered -> sentTooLate(run, interval)), PacketLog.LOST);
        long misses = stats.path("timer_misses").asLong();
        if (misses > 0) {
            log.warn("irtt skipped " + misses
                    + " packets because its timer was late (timer_misses); they are not counted, so bursts"
                    + " may look shorter than they were");
        }
        double asked = seconds(config.at("/supplied/params/interval"));
        if (planned > 1.01 * asked) {
            log.warn("irtt's server raised the interval from " + Pace.shown(asked) + " to " + Pace.shown(planned)
                    + "; start it with -i 0");
        } else if (planned <= 0.0105 && stats.path("upstream_loss_percent").asDouble() > 0) {
            log.warn(
                    "irtt's server drops packets that come faster than its limit, usually one in 10 ms, and they look like"
                            + " losses on the link; make sure that it was started with -i 0");
        }
    }

    /** A client that ends by itself waits for the last replies, and its duration includes that wait. */
    private int sentTooLate(Run run, double interval) {
        List<Packet> slots = run.slots();
        double sending = slots.get(slots.size() - 1).time() - slots.get(0).time();
        double waited =
                seconds(stats.path("duration")) - (Double.isNaN(sending) ? (slots.size() - 1) * interval : sending);
        double missed = Arrays.stream(run.lastRoundTrips()).max().orElse(0) - (waited > 0 ? waited : 0);
        return missed > 0.05 * interval ? (int) (Math.floor(missed / interval) + 1) : 0;
    }

    private static double seconds(JsonNode nanoseconds) {
        return nanoseconds.isNumber() ? nanoseconds.asDouble() / 1e9 : Double.NaN;
    }
}
