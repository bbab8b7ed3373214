"""The five original command lines, each with `run(arguments) -> exit status`."""
