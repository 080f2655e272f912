package dev.holdoff.lab.log;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import dev.holdoff.results.BadInputException;
import java.io.IOException;
import java.io.Reader;

/** The JSON of irtt's client, read as a stream, since it takes a kilobyte for each packet. */
final class IrttLog {
    private IrttLog() {}

    static PacketLog read(Reader text) throws IOException {
        try (JsonParser json = new JsonFactory().createParser(text)) {
            json.nextToken();
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                if (json.nextToken() == JsonToken.START_ARRAY && name.equals("round_trips")) {
                    return roundTrips(json);
                } else if (name.equals("intervals")) {
                    throw new BadInputException(LogReader.IPERF);
                }
                json.skipChildren();
            }
        } catch (JsonProcessingException e) {
            throw new BadInputException("its JSON is broken or cut short"
                    + (e.getLocation() == null
                            ? ""
                            : " on line " + e.getLocation().getLineNr()));
        }
        throw new BadInputException("it is JSON, but has no list round_trips, as irtt client -o writes");
    }

    private static PacketLog roundTrips(JsonParser json) throws IOException {
        PacketLog log = new PacketLog("irtt");
        Sequence sequence = new Sequence(log);
        while (json.nextToken() == JsonToken.START_OBJECT) {
            long number = -1;
            String lost = "";
            for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                json.nextToken();
                number = name.equals("seqno") ? json.getValueAsLong(-1) : number;
                lost = name.equals("lost") ? json.getText() : lost;
                json.skipChildren();
            }
            if (number < 0 || !(lost.equals("false") || lost.startsWith("true"))) {
                throw new BadInputException("the round trip that ends on line "
                        + json.currentLocation().getLineNr() + " needs a seqno and a lost");
            }
            sequence.add(number, lost.equals("false") ? PacketLog.DELIVERED : PacketLog.LOST);
        }
        sequence.finish(PacketLog.LOST, 0);
        return log;
    }
}
