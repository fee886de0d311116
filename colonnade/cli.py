"""The `colonnade` command. Nothing heavy is imported until a subcommand runs."""

import gc
import sys
import traceback

import click

from colonnade import kernel_cache, service, terminal
from colonnade.check import check
from services.model.faults import Refusal

# Python's own status for a crash, and click's for Ctrl-C, is 1, which here means "a column fails".
NO_RESULT, CRASHED, INTERRUPTED = 2, 3, 130


@click.group(context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100})
@click.version_option(package_name="colonnade", message="%(package)s %(version)s")
def colonnade() -> None:
    """Check and design every reinforced-concrete column of a building."""
    kernel_cache.provide()


@colonnade.command("compile")
def compile_checks() -> None:
    """Compile every code's checks now, so that no run is slowed."""
    from services import engine
    from services.engineering.compiled import pace

    pace.announce_compiling(terminal.say)
    engine.warm_up()
    terminal.say("The checks are compiled.")


for command in (check, service.serve, service.worker, service.migrate, service.token):
    colonnade.add_command(command)


def main() -> None:
    # Numba's import makes many objects and little garbage. Searching them for cycles, on the way in
    # and once more at exit, would be a quarter of a short run.
    gc.set_threshold(200_000)
    terminal.prepare()
    status = run(sys.argv[1:])
    gc.freeze()
    sys.exit(status)


def run(arguments: list[str]) -> int:
    """Runs a command line, and gives its exit status."""
    try:
        # Given the arguments, click leaves 'U*' and 'model.$2k' alone on Windows too.
        status = colonnade.main(arguments, prog_name="colonnade", standalone_mode=False)
    except click.ClickException as error:
        error.show()
        return error.exit_code
    except Refusal as refusal:
        terminal.say_faults(refusal.faults)
        return NO_RESULT
    except (click.Abort, KeyboardInterrupt):
        terminal.say("Interrupted.")
        return INTERRUPTED
    except Exception:
        terminal.say(*traceback.format_exc().splitlines())
        terminal.say("Colonnade stopped on a fault of its own. Rely on nothing that it printed.")
        return CRASHED
    return status or 0
