package dev.holdoff.proxy;

/** One tick of the channel, with its state counted from 0. */
public record ChannelRow(long tick, int state, boolean sent, boolean dropped) {}
