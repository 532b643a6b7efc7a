package dev.unjoin.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "migrate", hidden = true)
final class MigrateCommand {}
