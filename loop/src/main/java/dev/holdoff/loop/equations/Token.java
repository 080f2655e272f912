package dev.holdoff.loop.equations;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A word of an expression.
 *
 * @param text in its plain spelling, so {@code *} for {@code .*}, {@code sin} for {@code np.sin} and {@code -1} for {@code ⁻¹}
 * @param place its first character, counted from 1
 * @param prefixed whether a library's name stood in front of it
 */
record Token(Kind kind, String text, int place, boolean prefixed) {
    enum Kind {
        NUMBER,
        NAME,
        SYMBOL,
        SUPERSCRIPT,
        END
    }

    static final String NAME = "[\\p{L}_][\\p{L}\\p{M}\\p{Nd}_₀-₉]*+";

    private static final Pattern NEXT = Pattern.compile("[\\s\\h]++|\\.\\.\\.|…|;\\s*+$"
            + "|(?<number>(?:[0-9]++(?:\\.(?!\\.\\.))?+[0-9]*+|\\.[0-9]++)(?:[eE][+-]?[0-9]++)?)"
            + "|(?<prefix>(?:np|numpy|jnp|math|Math|sp|sympy|ca|casadi|torch)\\.(?:linalg\\.)?)?(?<name>" + NAME + ")"
            + "|(?<superscript>⁻?[⁰¹²³⁴-⁹]++)"
            + "|(?:\\.(?=[*/^]))?(?<symbol>\\*\\*|[<>=!~]=|&&|\\|\\||[-+*/^(),\\[\\]<>!~&|−–×·⋅∗÷√≤≥≠])");

    private static final Map<String, String> PLAIN = Map.ofEntries(
            Map.entry("−", "-"),
            Map.entry("–", "-"),
            Map.entry("×", "*"),
            Map.entry("·", "*"),
            Map.entry("⋅", "*"),
            Map.entry("∗", "*"),
            Map.entry("÷", "/"),
            Map.entry("≤", "<="),
            Map.entry("≥", ">="),
            Map.entry("≠", "!="),
            Map.entry("~=", "!="),
            Map.entry("~", "!"),
            Map.entry("&", "&&"),
            Map.entry("|", "||"));

    private static final Map<String, String> ADVICE = Map.of(
            "=", "; give only the right-hand side of an equation, and compare with ==, <= or >=",
            "%", "; write mod(a, b) for a remainder, and leave comments out",
            "?", "; write if(condition, a, b)",
            "'", "; there is no transpose or derivative, so write out the entries");

    boolean is(String symbol) {
        return kind == Kind.SYMBOL && text.equals(symbol);
    }

    boolean isWord(String word) {
        return kind == Kind.NAME && text.equals(word);
    }

    /** Returns where it stands, for a message. */
    String where() {
        return " at character " + place;
    }

    /** Returns it in quotes, for a message. */
    String quoted() {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "…" : text) + "'";
    }

    /** Returns it in quotes and with its place, for a message. */
    String cited() {
        return quoted() + where();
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
                                + ADVICE.getOrDefault(found, ""));
            }
            String word = next.group();
            if (next.group("number") != null) {
                tokens.add(new Token(Kind.NUMBER, word, at + 1, false));
            } else if (next.group("name") != null) {
                tokens.add(new Token(Kind.NAME, next.group("name"), at + 1, next.group("prefix") != null));
            } else if (next.group("superscript") != null) {
                String digits = Normalizer.normalize(word, Normalizer.Form.NFKC).replace('−', '-');
                tokens.add(new Token(Kind.SUPERSCRIPT, digits, at + 1, false));
            } else if (next.group("symbol") != null) {
                String symbol = next.group("symbol");
                tokens.add(new Token(Kind.SYMBOL, PLAIN.getOrDefault(symbol, symbol), at + 1, false));
            }
        }
        tokens.add(new Token(Kind.END, "", text.length() + 1, false));
        return tokens;
    }
}
