package dev.holdoff.loop.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word of an expression.
 *
 * @param text in its plain spelling, so {@code *} for {@code .*} and {@code sin} for {@code np.sin}
 * @param place its first character, counted from 1
 */
record Token(Kind kind, String text, int place) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        END
    }

    static final String NAME = "[\\p{L}_][\\p{L}\\p{Nd}_]*+";

    private static final Pattern NEXT = Pattern.compile("(?<space>\\s++|;\\s*+$)"
            + "|(?<number>(?:[0-9]++\\.?[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?)"
            + "|(?:(?:np|numpy|math)\\.)?(?<name>" + NAME + ")"
            + "|(?:\\.(?=[*/^]))?(?<symbol>\\*\\*|[-+*/^(),−×·⋅²³])");

    private static final Map<String, String> PLAIN = Map.of("−", "-", "×", "*", "·", "*", "⋅", "*");

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    /** Splits the expression of a definition. The last token is the end. */
    static List<Token> split(String definition, String text) {
        List<Token> tokens = new ArrayList<>();
        Matcher next = NEXT.matcher(text);
        for (int at = 0; at < text.length(); at = next.end()) {
            if (!next.region(at, text.length()).lookingAt()) {
                String found = Character.toString(text.codePointAt(at));
                throw new EquationException(
                        definition,
                        "'" + found + "' at character " + (at + 1) + " has no meaning in an expression"
                                + (found.equals("=") ? "; give only the right-hand side" : ""));
            }
            if (next.group("number") != null) {
                tokens.add(new Token(Kind.NUMBER, next.group("number"), at + 1));
            } else if (next.group("name") != null) {
                tokens.add(new Token(Kind.NAME, next.group("name"), at + 1));
            } else if (next.group("symbol") != null) {
                tokens.add(
                        new Token(Kind.SYMBOL, PLAIN.getOrDefault(next.group("symbol"), next.group("symbol")), at + 1));
            }
        }
        tokens.add(new Token(Kind.END, "", text.length() + 1));
        return tokens;
    }
}
