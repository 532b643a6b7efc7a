package dev.unjoin.it.released;

import dev.unjoin.it.support.Cli;
import java.util.Collection;
import java.util.Locale;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands, with their flags and positional arguments. */
final class CommandSurface {
    private CommandSurface() {}

    static void addTo(Surface surface) {
        add(surface, Cli.spec());
    }

    private static void add(Surface surface, CommandSpec command) {
        String owner = "command " + command.qualifiedName();
        surface.offers(owner, "exists");
        for (OptionSpec option : command.options()) {
            for (String name : option.names()) {
                add(surface, owner, name, option);
                if (option.negatable()) {
                    surface.offers(owner, name + " can be negated");
                }
            }
        }
        command.positionalParameters()
                .forEach(argument -> add(surface, owner, "argument " + argument.index(), argument));
        command.subcommands().values().forEach(subcommand -> add(surface, subcommand.getCommandSpec()));
    }

    private static void add(Surface surface, String owner, String name, ArgSpec argument) {
        surface.offers(owner, name + (argument.arity().max() == 0 ? " takes no value" : " takes a value"));
        if (argument.required()) {
            surface.requires(owner, name);
        }
        if (argument.isMultiValue()) {
            surface.offers(owner, name + " can be repeated");
        }
        if (argument.type().isEnum()) {
            for (Object choice : argument.type().getEnumConstants()) {
                surface.offers(owner, name + " accepts " + choice.toString().toLowerCase(Locale.ROOT));
            }
        }
        Object initial = argument.initialValue();
        if (initial != null && !(initial instanceof Collection<?> || initial instanceof Boolean)) {
            surface.offers(owner, name + " defaults to " + initial.toString().toLowerCase(Locale.ROOT));
        }
    }
}
