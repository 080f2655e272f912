package dev.holdoff.live;

import dev.holdoff.controller.Controller;
import dev.holdoff.loop.Experiment;
import dev.holdoff.loop.RunSettings;
import dev.holdoff.loop.medium.Network;
import dev.holdoff.loop.medium.Share;
import dev.holdoff.model.Design;
import dev.holdoff.node.Context;
import dev.holdoff.node.Machine;
import dev.holdoff.node.Peer;
import dev.holdoff.node.PeerLoops;
import dev.holdoff.node.net.CpuQuota;
import dev.holdoff.node.net.Polling;
import dev.holdoff.node.net.UdpEndpoint;
import dev.holdoff.node.record.Journal;
import dev.holdoff.proto.Codec;
import dev.holdoff.proto.Key;
import dev.holdoff.proto.Shape;
import dev.holdoff.proxy.ChannelProxy;
import dev.holdoff.proxy.ChannelRow;
import dev.holdoff.proxy.MediumProxy;
import dev.holdoff.sensor.Sensor;
import dev.holdoff.sensor.Sensors;
import java.net.InetSocketAddress;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes a process's machine. Loops on a medium each get the machine that they would have alone, behind a {@link Multiplexer}. */
public final class Machines {
    /** How many lines are remembered, so that what every loop has to say is logged once. */
    private static final int RECENT_LINES = 16;

    private final Network network;
    private final boolean shared;
    private final Context process;
    private final List<Context> contexts = new ArrayList<>();
    private final Deque<String> recent = new ArrayDeque<>();

    /** Adds each loop's meters to those of the process, which must not have been published yet. */
    public Machines(Network network, Context process) {
        this.network = network;
        this.process = process;
        shared = network.loops().get(0).share() != null;
        for (Experiment loop : network.loops()) {
            Share share = loop.share();
            contexts.add(share == null ? process : process.ofLoop(contexts.size(), share.name(), this::logOnce));
        }
    }

    private synchronized void logOnce(String line) {
        if (!recent.contains(line)) {
            recent.addLast(line);
            if (recent.size() > RECENT_LINES) {
                recent.removeFirst();
            }
            process.log().accept(line);
        }
    }

    public Context process() {
        return process;
    }

    public Context context(int loop) {
        return contexts.get(loop);
    }

    public Codec codec(@Nullable Key key) {
        List<Shape> shapes = network.loops().stream().map(Machines::shape).toList();
        return shared ? Codec.forLoops(process.role(), shapes, key) : new Codec(process.role(), shapes.get(0), key);
    }

    private static Shape shape(Experiment loop) {
        Design design = loop.design();
        return new Shape(
                loop.model().states(),
                design.plant().inputs(),
                design.channel().states(),
                loop.run().ticks(),
                loop.sampleLength());
    }

    /** Starts an endpoint that waits as this process should. */
    UdpEndpoint endpoint(@Nullable Key key) {
        RunSettings run = network.loops().get(0).run();
        Polling anywhere = WaitStrategy.polling(process.role(), run, CpuQuota.OF_THIS_PROCESS, false);
        Polling placed = WaitStrategy.polling(process.role(), run, CpuQuota.OF_THIS_PROCESS, true);
        return new UdpEndpoint(process, codec(key), () -> process.placement().seating() == null ? anywhere : placed);
    }

    public Machine controller() {
        List<Peer> loops = each(loop -> new Controller(network.loops().get(loop), context(loop)));
        return shared ? new PeerLoops(loops) : loops.get(0);
    }

    public Machine proxy(InetSocketAddress controller, IntFunction<Journal<ChannelRow>> journals) {
        List<Peer> links = each(
                loop -> new ChannelProxy(network.loops().get(loop), controller, journals.apply(loop), context(loop)));
        return shared ? new MediumProxy(network, links, process) : links.get(0);
    }

    /** Joins the loops' sensors, which were made with this object's contexts. */
    public Machine sensing(List<Sensor> sensors, Sensor.Peers peers) {
        return shared ? new Sensors(network, sensors, peers.proxy(), process) : sensors.get(0);
    }

    public <T> List<T> each(IntFunction<T> ofLoop) {
        return IntStream.range(0, contexts.size()).mapToObj(ofLoop).toList();
    }
}
