package dev.holdoff.node;

import dev.holdoff.proto.wire.Role;
import io.netty.util.NetUtil;
import java.math.BigDecimal;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.Locale;

/** Roles, addresses and waits as messages spell them. */
public final class Names {
    private Names() {}

    public static String of(Role role) {
        return role.name().toLowerCase(Locale.ROOT);
    }

    public static String of(InetSocketAddress address) {
        return NetUtil.toSocketAddressString(NetUtil.toAddressString(address.getAddress()), address.getPort());
    }

    public static String of(Role role, InetSocketAddress address) {
        return "the " + of(role) + " at " + of(address);
    }

    public static String of(Duration wait) {
        return BigDecimal.valueOf(wait.toMillis(), 3).stripTrailingZeros().toPlainString() + " s";
    }
}
