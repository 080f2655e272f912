package dev.holdoff.cli;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;

/** Reads HOST:PORT, [IPv6]:PORT, or a port alone, which means loopback. */
final class AddressConverter implements CommandLine.ITypeConverter<InetSocketAddress> {
    private static final Pattern FORM = Pattern.compile("(?:(?:\\[([^\\]]+)]|([^:\\[\\]]*)):)?(\\d{1,5})");

    @Override
    public InetSocketAddress convert(String text) {
        Matcher parts = FORM.matcher(text.strip());
        if (!parts.matches() || Integer.parseInt(parts.group(3)) > 65_535) {
            throw new CommandLine.TypeConversionException(
                    "'" + text + "' is not HOST:PORT, such as 127.0.0.1:7701 or [::1]:7701, with a port up to 65535");
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        InetSocketAddress address = new InetSocketAddress(
                host == null || host.isEmpty() ? "127.0.0.1" : host, Integer.parseInt(parts.group(3)));
        if (address.isUnresolved()) {
            throw new CommandLine.TypeConversionException("the host '" + host + "' is unknown");
        }
        return address;
    }
}
