package dev.holdoff.scenario.yaml;

/** Where something was written: a line of a file, or a source that has no lines, such as a setting. */
public record Location(String source, int line) {
    public static Location whole(String source) {
        return new Location(source, 0);
    }

    /** Returns one line of a message. The key is empty if the text is about no particular one. */
    public String describe(String key, String text) {
        return Echo.printable(this + ": " + (key.isEmpty() ? "" : key + ": ") + text);
    }

    public ScenarioException refuse(String text) {
        return refuse("", text);
    }

    public ScenarioException refuse(String key, String text) {
        return new ScenarioException(describe(key, text));
    }

    @Override
    public String toString() {
        return Echo.shortened(source, 500) + (line > 0 ? ":" + line : "");
    }
}
