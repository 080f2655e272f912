package dev.holdoff.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.holdoff.live.Signals;
import dev.holdoff.live.StandardStreams;
import dev.holdoff.loop.plugin.TriggerException;
import dev.holdoff.results.BadInputException;
import dev.holdoff.scenario.yaml.ScenarioException;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.InetSocketAddress;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** The holdoff command. */
@Command(
        subcommands = {
            RunCommand.class,
            SensorCommand.class,
            ProxyCommand.class,
            ControllerCommand.class,
            AnalyzeCommand.class,
            SimulateCommand.class,
            TuneCommand.class,
            FitCommand.class,
            RelayCommand.class,
            WarmUpCommand.class
        })
public final class Holdoff extends MainCommand {
    private Holdoff() {}

    public static void main(String[] args) {
        StandardStreams.divert();
        Signals.install();
        int code = commandLine(List.of(args)).execute(args);
        Signals.exit(code);
    }

    /** Returns the parser for these words. Reading the options of every command would slow each start, so it has only the one that they name. */
    static CommandLine commandLine(List<String> words) {
        return Arrays.stream(Holdoff.class.getAnnotation(Command.class).subcommands())
                .filter(command ->
                        words.indexOf(command.getAnnotation(Command.class).name()) == 0)
                .findFirst()
                .map(command -> new CommandLine(new MainCommand()).addSubcommand(command))
                .orElseGet(() -> new CommandLine(new Holdoff()))
                .setExpandAtFiles(false)
                .registerConverter(InetSocketAddress.class, new AddressConverter())
                .setOut(new PrintWriter(Terminal.results(), true, UTF_8))
                .setErr(new PrintWriter(System.err, true, UTF_8))
                .setParameterExceptionHandler(Holdoff::badUsage)
                .setExecutionExceptionHandler((failure, command, parsed) -> report(failure));
    }

    private static int badUsage(CommandLine.ParameterException problem, String[] args) {
        CommandLine command = problem.getCommandLine();
        Terminal.say(String.valueOf(problem.getMessage()));
        if (args.length == 0) {
            command.usage(command.getErr());
        } else {
            CommandLine.UnmatchedArgumentException.printSuggestions(problem, command.getErr());
            command.getErr().println("See: " + command.getCommandSpec().qualifiedName() + " --help");
        }
        return ExitCode.BAD_INPUT;
    }

    private static int report(Exception failure) throws Exception {
        if (failure instanceof ScenarioException) {
            System.err.println(failure.getMessage());
            return ExitCode.BAD_INPUT;
        }
        if (failure instanceof BadInputException
                || failure instanceof IOException
                || failure instanceof TriggerException) {
            Terminal.say(String.valueOf(failure.getMessage()));
            return failure instanceof BadInputException ? ExitCode.BAD_INPUT : ExitCode.FAILED;
        }
        throw failure;
    }
}
