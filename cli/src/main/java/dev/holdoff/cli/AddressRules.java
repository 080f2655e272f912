package dev.holdoff.cli;

import dev.holdoff.node.Names;
import dev.holdoff.results.BadInputException;
import java.net.InetSocketAddress;

/** What an address on the command line must be, beyond well-formed. */
final class AddressRules {
    private AddressRules() {}

    /** Returns the address that a flag gives for another process, if datagrams can be sent to it. */
    static InetSocketAddress reachable(InetSocketAddress address, String flag) {
        if (address.getPort() == 0 || address.getAddress().isAnyLocalAddress()) {
            throw new BadInputException(
                    flag + " needs the host and port on which it can be reached, not " + Names.of(address));
        }
        return address;
    }

    static void requireLoopback(String remedy, InetSocketAddress... addresses) {
        for (InetSocketAddress address : addresses) {
            if (!address.getAddress().isLoopbackAddress()) {
                throw new BadInputException(
                        Names.of(address) + " is beyond loopback, where anyone could send to this process; " + remedy);
            }
        }
    }
}
