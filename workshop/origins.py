"""Where a plugin's code is, so that its errors can name its file and line."""

import inspect
import traceback
from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from ..core.errors import DesignError, PluginError
from ..core.records import record


@record
class Origin:
    file: str
    line: int

    def __str__(self) -> str:
        return f"{self.file}, line {self.line}"


def origin_of(function: Callable[..., Any]) -> Origin | None:
    """Where a function is written; None for a callable that has no code of its own."""
    code = getattr(inspect.unwrap(function), "__code__", None)
    return code and Origin(code.co_filename, code.co_firstlineno)


def are_both_meant(old: object, new: object) -> bool:
    """Whether two functions of one name stand side by side. Otherwise the new one is the old one, run again."""
    if not (inspect.isfunction(old) and inspect.isfunction(new)):
        return old != new
    if old.__code__ is new.__code__:
        # A loop or a factory makes several functions from one piece of code, each with values of its own.
        old_values, new_values = ((one.__defaults__, one.__kwdefaults__, one.__closure__) for one in (old, new))
        try:
            return old_values != new_values
        except ValueError:
            # Arrays cannot be compared in that way.
            return True
    # Two functions of one script can share a name, as lambdas do. An editor gives each run fresh globals.
    is_one_script = old.__globals__ is new.__globals__ and old.__code__.co_filename == new.__code__.co_filename
    return is_one_script and old.__code__.co_firstlineno != new.__code__.co_firstlineno


def _failing_line(error: BaseException, files: Collection[str]) -> Origin | None:
    """The innermost line of the traceback that is in one of `files`, or in a file beside one."""
    if isinstance(error, SyntaxError) and error.filename:
        return Origin(error.filename, error.lineno or 1)
    folders = {Path(file).parent for file in files if Path(file).is_absolute()}
    places = [Origin(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    return next((one for one in reversed(places) if one.file in files or Path(one.file).parent in folders), None)


def place_in_module(error: BaseException, package: str) -> Origin | None:
    """The innermost line of the traceback that is in this package."""
    frames = [frame for frame, _ in traceback.walk_tb(error.__traceback__)]
    own = [frame for frame in frames if frame.f_globals.get("__name__", "").partition(".")[0] == package]
    return _failing_line(error, [frame.f_code.co_filename for frame in own])


def described(error: BaseException) -> str:
    return f"{type(error).__name__}: {error.msg if isinstance(error, SyntaxError) else error}"


@contextmanager
def blaming(files: Collection[str]) -> Iterator[None]:
    """Give an error that passed through a plugin's `files` that file and line. Any other passes as it is."""
    try:
        yield
    except PluginError:
        raise
    except (Exception, SystemExit) as error:
        if not files or (place := _failing_line(error, files)) is None:
            raise
        if isinstance(error, DesignError):
            raise DesignError(error.problems, str(place), error.units) from error
        raise PluginError(f"{place}: {described(error)}") from error
