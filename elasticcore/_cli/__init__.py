"""The `elasticcore` command. Each subcommand is a module with `add_parser`, which sets `run`."""

import argparse
import os
import sys
from collections.abc import Sequence

from elasticcore import __version__
from elasticcore._cli import app, convert, invert, isochrons, register, report, tie
from elasticcore._cli.advice import say
from elasticcore._cli.console import expand_patterns, survive_narrow_output


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="elasticcore",
        description="What PP and PS seismic can resolve at a well. "
        "With no command, opens the dashboard.",
    )
    parser.add_argument("--version", action="version", version=f"elasticcore {__version__}")
    commands = parser.add_subparsers(metavar="COMMAND", required=True)
    for module in (app, convert, report, tie, register, invert, isochrons):
        module.add_parser(commands)
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    survive_narrow_output()
    words = list(sys.argv[1:] if argv is None else argv)
    if not words or (words[0].startswith("-") and words[0] not in ("-h", "--help", "--version")):
        words.insert(0, "app")
    arguments = _parser().parse_args(words)
    try:
        expand_patterns(arguments)
        return int(arguments.run(arguments))
    except BrokenPipeError:
        # The reader, such as `head`, has what it wants; keep the final flush quiet too.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except (ValueError, OSError) as error:
        say([error])
        return 1
    except KeyboardInterrupt:
        print("elasticcore: interrupted", file=sys.stderr)
        return 130
