package dev.holdoff.loop.equations;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one expression into a {@link Program}, by this grammar. So −x^2 is −(x²), and 2^−x is allowed.
 *
 * <pre>
 * sum     = product { (+ | −) product }
 * product = signed { (* | /) signed }
 * signed  = (+ | −) signed | power
 * power   = atom [ (^ | **) signed | ² | ³ ]
 * atom    = number | name | name ( sum { , sum } ) | ( sum )
 * </pre>
 */
final class Parser {
    private static final Map<String, Double> CONSTANTS = Map.of("pi", Math.PI, "π", Math.PI, "e", Math.E);

    private final String definition;
    private final List<Token> tokens;
    private final Map<String, Integer> known;
    private final Collection<String> names;
    private final Program.Builder program;
    private int at;
    private int depth;

    /** The known names have registers. All the names are given too, for advice on a misspelt one. */
    Parser(
            String definition,
            List<Token> tokens,
            Map<String, Integer> known,
            Collection<String> names,
            Program.Builder program) {
        this.definition = definition;
        this.tokens = tokens;
        this.known = known;
        this.names = names;
        this.program = program;
    }

    /** Returns the register of the expression's value. */
    int parse() {
        int value = sum();
        if (peek().kind() != Token.Kind.END) {
            throw unexpected("an operator");
        }
        return value;
    }

    private int sum() {
        int value = product();
        while (peek().is("+") || peek().is("-")) {
            value = emit(take().is("+") ? Operation.ADD : Operation.SUBTRACT, value, product());
        }
        return value;
    }

    private int product() {
        int value = signed(null);
        while (peek().is("*") || peek().is("/")) {
            value = emit(take().is("*") ? Operation.MULTIPLY : Operation.DIVIDE, value, signed(null));
        }
        return value;
    }

    /** Every recursion passes through here. {@code raisedBy} is the sign of the power whose exponent this is, if any. */
    private int signed(@Nullable Token raisedBy) {
        if (++depth > Equations.MAX_NESTING) {
            throw error("the expression is nested more than " + Equations.MAX_NESTING + " deep" + place(peek()));
        }
        int value;
        if (peek().is("-") || peek().is("+")) {
            boolean negative = take().is("-");
            value = signed(raisedBy);
            value = negative ? emit(Operation.NEGATE, value, value) : value;
        } else {
            value = power(raisedBy);
        }
        depth--;
        return value;
    }

    private int power(@Nullable Token raisedBy) {
        int base = atom();
        if (peek().is("²") || peek().is("³")) {
            return program.power(definition, base, program.constant(take().is("²") ? 2 : 3));
        }
        if (!peek().is("^") && !peek().is("**")) {
            return base;
        }
        Token sign = take();
        if (raisedBy != null && (raisedBy.is("^") || sign.is("^"))) {
            throw error("a^b^c" + place(sign)
                    + " is ambiguous, since MATLAB and Python read it differently; add parentheses");
        }
        return program.power(definition, base, signed(sign));
    }

    private int atom() {
        if (peek().kind() == Token.Kind.NUMBER) {
            Token number = take();
            double value = Double.parseDouble(number.text());
            if (!Double.isFinite(value)) {
                throw error("the number" + place(number) + " is too large");
            }
            return program.constant(value);
        }
        if (peek().kind() == Token.Kind.NAME) {
            Token name = take();
            return peek().is("(") ? call(name) : variable(name);
        }
        if (!peek().is("(")) {
            throw unexpected("a number, a name or '('");
        }
        Token open = take();
        int value = sum();
        close(open);
        return value;
    }

    private int variable(Token name) {
        Integer register = known.get(name.text());
        Double constant = CONSTANTS.get(name.text());
        if (register != null || constant != null) {
            return register != null ? register : program.constant(requireNonNull(constant));
        }
        if (Operation.named(name.text()).isPresent()) {
            throw error("the function '" + name.text() + "'" + place(name) + " needs its argument in parentheses");
        }
        throw error("unknown word " + quoted(name) + place(name) + "; the names here are "
                + Stream.concat(names.stream().limit(40), Stream.of(names.size() > 40 ? "…" : "pi"))
                        .collect(Collectors.joining(", ")));
    }

    private int call(Token name) {
        Operation function = Operation.named(name.text())
                .orElseThrow(() -> error(
                        known.containsKey(name.text())
                                ? quoted(name) + place(name) + " is no function; write * to multiply"
                                : "unknown function " + quoted(name) + place(name) + "; the functions are "
                                        + Operation.functionNames()));
        Token open = take();
        List<Integer> arguments = new ArrayList<>(List.of(sum()));
        while (peek().is(",")) {
            take();
            arguments.add(sum());
        }
        close(open);
        boolean more = (function == Operation.MIN || function == Operation.MAX) && arguments.size() > 2;
        if (arguments.size() != function.arguments && !more) {
            throw error(quoted(name) + place(name) + " takes "
                    + (function.arguments == 1 ? "one argument" : "two arguments") + ", not " + arguments.size());
        }
        if (function.arguments == 1) {
            return emit(function, arguments.get(0), arguments.get(0));
        }
        return arguments.stream()
                .reduce((a, b) -> function == Operation.POWER ? program.power(definition, a, b) : emit(function, a, b))
                .orElseThrow();
    }

    private void close(Token open) {
        if (peek().kind() == Token.Kind.END) {
            throw error(
                    "the '('" + place(open)
                            + " is never closed; inside YAML's braces a comma ends the expression, so put one that has a comma in quotes");
        }
        if (!peek().is(")")) {
            throw unexpected("an operator or ')'");
        }
        take();
    }

    private int emit(Operation operation, int a, int b) {
        return program.emit(definition, operation, a, b);
    }

    private Token peek() {
        return tokens.get(at);
    }

    private Token take() {
        return tokens.get(at++);
    }

    private EquationException unexpected(String wanted) {
        Token found = peek();
        if (found.kind() == Token.Kind.END) {
            return error("the expression ends" + place(found) + ", where " + wanted + " should follow");
        }
        String advice = found.is(",")
                ? "; write numbers with a decimal point"
                : found.kind() != Token.Kind.SYMBOL || found.is("(") ? "; write * to multiply" : "";
        return error("expected " + wanted + place(found) + ", but found " + quoted(found) + advice);
    }

    private static String place(Token token) {
        return " at character " + token.place();
    }

    private static String quoted(Token token) {
        return "'" + (token.text().length() > 40 ? token.text().substring(0, 40) + "…" : token.text()) + "'";
    }

    private EquationException error(String message) {
        return new EquationException(definition, message);
    }
}
