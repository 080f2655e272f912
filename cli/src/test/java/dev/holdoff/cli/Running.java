package dev.holdoff.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A command that a test has started: a {@link Launch} in a process of its own, or a {@link Call} in this JVM. */
interface Running extends AutoCloseable {
    String out();

    String err();

    boolean isAlive();

    /** Waits for the end. */
    int exitCode() throws InterruptedException;

    /** Waits for the end, and checks the exit code. */
    default Running exits(int code) throws InterruptedException {
        assertThat(exitCode()).as(this::err).isEqualTo(code);
        assertThat(err()).doesNotContain("\tat ", "WARNING");
        return this;
    }

    default JsonNode json() throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(out());
    }

    /** Waits until standard error matches, and returns the pattern's first group. */
    default String awaitErr(String pattern) {
        Pattern compiled = Pattern.compile(pattern);
        Launch.until(() -> !isAlive() || compiled.matcher(err()).find());
        Matcher found = compiled.matcher(err());
        assertThat(found.find()).as(this::err).isTrue();
        return found.group(found.groupCount() == 0 ? 0 : 1);
    }

    /** Ends it, if it is still running. */
    @Override
    void close();
}
