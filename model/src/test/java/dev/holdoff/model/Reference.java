package dev.holdoff.model;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.MappingIterator;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;

/** One case of a file in {@code reference}, whose numbers come from summing the defining series in NumPy. */
public record Reference(String name, Design design, int lookahead, JsonNode json) {
    public static List<Reference> cases() {
        return cases("design.jsonl");
    }

    public static List<Reference> cases(String name) {
        try (InputStream file = Reference.class.getResourceAsStream("/reference/" + name);
                MappingIterator<JsonNode> lines =
                        new ObjectMapper().readerFor(JsonNode.class).readValues(file)) {
            return lines.readAll().stream().map(Reference::of).toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the numbers of a JSON array. */
    public static double[] numbers(JsonNode array) {
        return array.valueStream().mapToDouble(JsonNode::doubleValue).toArray();
    }

    private static Reference of(JsonNode json) {
        JsonNode scenario = json.required("scenario");
        boolean scalar = scenario.at("/plant/a").isNumber();
        Plant plant = scalar
                ? Plant.scalar(
                        number(scenario, "/plant/a"),
                        number(scenario, "/plant/noise_variance"),
                        Noise.GAUSSIAN,
                        number(scenario, "/plant/initial_state"))
                : new Plant(
                        matrix(scenario.at("/plant/a")),
                        matrix(scenario.at("/plant/b")),
                        matrix(scenario.at("/plant/noise_variance")),
                        Noise.GAUSSIAN,
                        Matrix.column(numbers(scenario.at("/plant/initial_state"))));
        Channel channel = new Channel(
                Matrix.column(numbers(scenario.requiredAt("/channel/drop"))),
                matrix(scenario.requiredAt("/channel/when_silent")),
                matrix(scenario.requiredAt("/channel/when_sending")),
                scenario.requiredAt("/channel/initial_state").intValue() - 1);
        Design design = new Design(
                plant,
                scalar
                        ? Feedback.withClosedLoop(plant, number(scenario, "/controller/closed_loop"))
                        : Feedback.withGain(plant, matrix(scenario.at("/controller/gain"))),
                new Objective(
                        number(scenario, "/objective/rate"),
                        number(scenario, "/objective/bound"),
                        scalar ? Matrix.scalar(1) : matrix(scenario.at("/objective/weight"))),
                channel);
        int lookahead = scenario.at("/trigger/lookahead").asInt(1);
        return new Reference(json.required("name").asText(), design, lookahead, json);
    }

    private static double number(JsonNode scenario, String path) {
        return scenario.requiredAt(path).doubleValue();
    }

    public static Matrix matrix(JsonNode rows) {
        return Matrix.of(rows.valueStream().map(Reference::numbers).toArray(double[][]::new));
    }

    @Override
    public String toString() {
        return name;
    }
}
