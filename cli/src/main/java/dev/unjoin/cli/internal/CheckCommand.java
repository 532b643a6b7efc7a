package dev.unjoin.cli.internal;

import picocli.CommandLine.Command;

@Command(name = "check", hidden = true)
final class CheckCommand {}
