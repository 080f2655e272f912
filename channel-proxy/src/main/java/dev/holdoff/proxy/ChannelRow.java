package dev.holdoff.proxy;

/** One tick of the channel, with its state counted from 0. A sample that got through reaches the controller on tick {@code arrives}. One that collided is dropped too. */
public record ChannelRow(long tick, int state, boolean sent, boolean dropped, long arrives, boolean collided) {
    public boolean delivered() {
        return sent && !dropped;
    }

    public boolean delayed() {
        return delivered() && arrives > tick;
    }

    /** Returns the header of channel.csv, which has {@code arrives} if the scenario delays samples, and {@code collided} on a shared medium. */
    public static String header(boolean delays, boolean shared) {
        return "tick,state,sent,dropped" + (delays ? ",arrives" : "") + (shared ? ",collided" : "");
    }

    /** Returns the line under that {@link #header}. */
    public String format(boolean delays, boolean shared) {
        return tick + "," + (state + 1) + (sent ? ",1" : ",0") + (dropped ? ",1" : ",0")
                + (!delays ? "" : delivered() ? "," + arrives : ",") + (!shared ? "" : collided ? ",1" : ",0");
    }
}
