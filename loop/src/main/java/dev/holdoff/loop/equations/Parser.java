package dev.holdoff.loop.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads one expression into a {@link Program}, by this grammar. So −x^2 is −(x²), and 2^−x is allowed. No word is reserved: its place
 * tells an operator from a name, and a name called {@code not} hides that operator.
 *
 * <pre>
 * choice     = or [ if or else choice ]
 * or         = and { (or | ||) and }
 * and        = not { (and | &amp;&amp;) not }
 * not        = not not | comparison
 * comparison = sum [ (&lt; | &lt;= | &gt; | &gt;= | == | !=) sum ]
 * sum        = product { (+ | −) product }
 * product    = signed { (* | /) signed }
 * signed     = (+ | − | ! | √) signed | power
 * power      = atom [ (^ | **) signed | superscript ]
 * atom       = number | name | name ( choice { , choice } ) | name "[" choice "]" | ( choice )
 * </pre>
 */
final class Parser {
    /** The registers of a comparison's sides, and its tokens from {@code first} up to but without {@code end}. */
    record Comparison(int left, Token operator, int right, Token first, Token end) {}

    private static final Set<String> COMPARISONS = Set.of("<", "<=", ">", ">=", "==", "!=");

    private final String definition;
    private final List<Token> tokens;
    private final Names names;
    private final ProgramBuilder program;
    private @Nullable Comparison firstComparison;
    private int at;
    private int depth;

    Parser(String definition, List<Token> tokens, Names names) {
        this.definition = definition;
        this.tokens = tokens;
        this.names = names;
        program = names.builder;
    }

    /** Returns the register of the expression's value. */
    int parse() {
        int value = choice();
        if (peek().kind() != Token.Kind.END) {
            throw unexpected("an operator");
        }
        return value;
    }

    /** Returns the comparison that begins first in the parsed text, or null. */
    @Nullable
    Comparison firstComparison() {
        return firstComparison;
    }

    private int choice() {
        int value = or();
        if (!peek().isWord("if")) {
            return value;
        }
        take();
        int condition = or();
        if (!peek().isWord("else")) {
            throw unexpected("'else'");
        }
        take();
        return program.emit(Operation.IF, condition, value, nested(this::choice));
    }

    private int or() {
        int value = and();
        while (peek().is("||") || peek().isWord("or")) {
            take();
            value = program.or(value, and());
        }
        return value;
    }

    private int and() {
        int value = not();
        while (peek().is("&&") || peek().isWord("and")) {
            take();
            value = program.and(value, not());
        }
        return value;
    }

    private int not() {
        if (!peek().isWord("not") || names.has("not")) {
            return comparison();
        }
        take();
        return program.not(nested(this::not));
    }

    private int comparison() {
        Token first = peek();
        int left = sum();
        if (!compares(peek())) {
            return left;
        }
        Token operator = take();
        if (first.is("!")) {
            throw error("the negation" + first.where()
                    + " could mean the left side or the whole comparison; add parentheses");
        }
        int right = sum();
        if (compares(peek())) {
            throw error("a < b < c" + peek().where()
                    + " is ambiguous, since MATLAB and Python read it differently; write a < b and b < c");
        }
        if (firstComparison == null || first.place() < firstComparison.first.place()) {
            firstComparison = new Comparison(left, operator, right, first, peek());
        }
        return switch (operator.text()) {
            case "<" -> program.emit(Operation.LESS, left, right);
            case "<=" -> program.emit(Operation.AT_MOST, left, right);
            case ">" -> program.emit(Operation.LESS, right, left);
            case ">=" -> program.emit(Operation.AT_MOST, right, left);
            case "==" -> program.emit(Operation.EQUAL, left, right);
            default -> program.not(program.emit(Operation.EQUAL, left, right));
        };
    }

    private static boolean compares(Token token) {
        return token.kind() == Token.Kind.SYMBOL && COMPARISONS.contains(token.text());
    }

    private int sum() {
        int value = product();
        while (peek().is("+") || peek().is("-")) {
            value = program.emit(take().is("+") ? Operation.ADD : Operation.SUBTRACT, value, product());
        }
        return value;
    }

    private int product() {
        int value = signed(null);
        while (peek().is("*") || peek().is("/")) {
            value = program.emit(take().is("*") ? Operation.MULTIPLY : Operation.DIVIDE, value, signed(null));
        }
        return value;
    }

    /** {@code raisedBy} is the sign of the power whose exponent this is, if any. */
    private int signed(@Nullable Token raisedBy) {
        return nested(() -> {
            if (!peek().is("-") && !peek().is("+") && !peek().is("!") && !peek().is("√")) {
                return power(raisedBy);
            }
            Token sign = take();
            int value = signed(raisedBy);
            return switch (sign.text()) {
                case "-" -> program.emit(Operation.NEGATE, value);
                case "!" -> program.not(value);
                case "√" -> program.emit(Operation.SQRT, value);
                default -> value;
            };
        });
    }

    /** Every recursion passes through here. */
    private int nested(IntSupplier part) {
        if (++depth > Equations.MAX_NESTING) {
            throw error("the expression is nested more than " + Equations.MAX_NESTING + " deep" + peek().where());
        }
        int value = part.getAsInt();
        depth--;
        return value;
    }

    private int power(@Nullable Token raisedBy) {
        int base = atom();
        if (peek().kind() == Token.Kind.SUPERSCRIPT) {
            return program.power(base, number(take()));
        }
        if (!peek().is("^") && !peek().is("**")) {
            return base;
        }
        Token sign = take();
        if (raisedBy != null && (raisedBy.is("^") || sign.is("^"))) {
            throw error("a^b^c" + sign.where()
                    + " is ambiguous, since MATLAB and Python read it differently; add parentheses");
        }
        return program.power(base, signed(sign));
    }

    private int atom() {
        if (peek().kind() == Token.Kind.NUMBER) {
            return number(take());
        }
        if (peek().kind() == Token.Kind.NAME) {
            Token name = take();
            return peek().is("[") ? entry(name) : peek().is("(") ? call(name) : variable(name);
        }
        if (!peek().is("(")) {
            throw unexpected("a number, a name or '('");
        }
        Token open = take();
        int value = choice();
        close(open);
        return value;
    }

    private int number(Token number) {
        double value = Double.parseDouble(number.text());
        if (!Double.isFinite(value)) {
            throw error("the number" + number.where() + " is too large");
        }
        return program.constant(value);
    }

    private int variable(Token name) {
        Integer register = names.scalar(name.text());
        if (register != null) {
            return register;
        }
        if (names.has(name.text())) {
            throw error(name.cited() + " is a vector; write " + name.text() + "(1) or " + name.text()
                    + "[0] for its first entry, or norm(" + name.text() + ")");
        }
        if (Functions.named(name.text()).isPresent()) {
            throw error("the function " + name.cited() + " needs its argument in parentheses");
        }
        List<String> known =
                Stream.concat(names.all().stream(), Stream.of("pi")).toList();
        throw error("unknown word " + name.cited() + "; " + Names.advice(name.text(), known, "names"));
    }

    /** Parentheses count from 1, as in MATLAB, and brackets from 0, as in Python. */
    private int entry(Token name) {
        Scope.Vector vector = names.vector(name.text());
        if (vector == null) {
            throw error(name.cited() + " is no vector; " + Names.advice(name.text(), names.vectors(), "vectors"));
        }
        Token open = take();
        int first = open.is("(") ? 1 : 0;
        double index = program.valueOf(choice()).orElse(Double.NaN) - first;
        close(open);
        if (!(index >= 0 && index < vector.size() && index == Math.rint(index))) {
            throw error("the index of " + name.cited() + " must be a fixed whole number from " + first
                    + " to " + (vector.size() - 1 + first) + "; " + name.text() + "(1) and " + name.text()
                    + "[0] are both the first entry");
        }
        return vector.first() + (int) index;
    }

    private int call(Token name) {
        if (name.isWord("norm")) {
            return norm();
        }
        Functions.Function function = Functions.named(name.text()).orElse(null);
        if (function == null) {
            if (names.vector(name.text()) != null) {
                return entry(name);
            }
            throw unknownFunction(name);
        }
        int start = at;
        int[] arguments = arguments();
        if (arguments.length < function.arguments() || (arguments.length > function.arguments() && !function.more())) {
            String wanted =
                    List.of("one argument", "two arguments", "three arguments").get(function.arguments() - 1);
            throw error(name.cited() + " takes " + wanted + ", not " + arguments.length);
        }
        if (name.isWord("square")
                && !name.prefixed()
                && tokens.subList(start, at).stream().anyMatch(token -> token.isWord("t"))) {
            throw error(
                    "'square'" + name.where() + " is a wave in MATLAB and a power in NumPy; write sign(sin(a)) or a^2");
        }
        return function.steps().applyAsInt(program, arguments);
    }

    private EquationException unknownFunction(Token name) {
        if (names.has(name.text())) {
            return error(name.cited() + " is no function or vector; write * to multiply");
        }
        List<String> known = new ArrayList<>(names.vectors());
        known.addAll(Functions.names());
        known.add("norm");
        return error(
                "unknown function " + name.cited() + "; " + Names.advice(name.text(), known, "vectors and functions"));
    }

    private int[] arguments() {
        Token open = take();
        List<Integer> arguments = new ArrayList<>(List.of(choice()));
        while (peek().is(",")) {
            take();
            arguments.add(choice());
        }
        close(open);
        return arguments.stream().mapToInt(Integer::intValue).toArray();
    }

    /** The Euclidean length of a whole vector, or the magnitude of a number. */
    private int norm() {
        Token open = take();
        Scope.Vector vector =
                peek().kind() == Token.Kind.NAME && tokens.get(at + 1).is(")") ? names.vector(peek().text()) : null;
        int value;
        if (vector == null) {
            value = program.emit(Operation.ABS, choice());
        } else {
            take();
            int[] squares = IntStream.range(vector.first(), vector.first() + vector.size())
                    .map(entry -> program.emit(Operation.MULTIPLY, entry, entry))
                    .toArray();
            value = program.emit(Operation.SQRT, program.sum(squares));
        }
        close(open);
        return value;
    }

    private void close(Token open) {
        String closing = open.is("(") ? ")" : "]";
        if (peek().kind() == Token.Kind.END) {
            throw error("the " + open.cited() + " is never closed; inside YAML's braces a comma ends"
                    + " the expression, so put one that has a comma in quotes");
        }
        if (!peek().is(closing)) {
            throw unexpected("an operator or '" + closing + "'");
        }
        take();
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
            return error("the expression ends" + found.where() + ", where " + wanted + " should follow");
        }
        String advice = "";
        if (found.is(",")) {
            advice = "; write numbers with a decimal point";
        } else if (found.is("||")) {
            advice = "; write abs(x) for |x|";
        } else if (found.kind() == Token.Kind.NAME || found.kind() == Token.Kind.NUMBER || found.is("(")) {
            advice = "; write * to multiply";
        }
        return error("expected " + wanted + found.where() + ", but found " + found.quoted() + advice);
    }

    private EquationException error(String message) {
        return new EquationException(definition, message);
    }
}
