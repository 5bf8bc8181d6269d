"""What a step needs, read from its annotations."""

import inspect
from collections.abc import Callable, Mapping
from types import NoneType, SimpleNamespace, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints

from ..core.records import record


@record
class Need:
    """One parameter of a step. For a group of tables, `kind` is the class of each."""

    parameter: str
    kind: type
    is_optional: bool = False
    is_group: bool = False


def without_none(annotation: Any) -> tuple[Any, bool]:
    """The annotation less its `| None`, and whether it had one."""
    choices = get_args(annotation) if get_origin(annotation) in (Union, UnionType) else ()
    if len(choices) == 2 and NoneType in choices:
        return next(choice for choice in choices if choice is not NoneType), True
    return annotation, False


def settle_annotations(function: Callable[..., Any]) -> None:
    """Work out the parameters' annotations that are text, once and for all.

    Another process gets a plugin's function without the names that only its annotations use. The annotation of the
    return is left alone, since it may name the kernel.
    """
    function = inspect.unwrap(function)
    if not inspect.isfunction(function):
        return
    written = {name: kind for name, kind in function.__annotations__.items() if name != "return"}
    if any(isinstance(kind, str) for kind in written.values()):
        hints = get_type_hints(SimpleNamespace(__annotations__=written), function.__globals__, include_extras=True)
        function.__annotations__ = function.__annotations__ | hints


def needs_of(step: Callable[..., Any]) -> list[Need]:
    """A TypeError says which parameter has no class for its annotation."""
    settle_annotations(step)
    needs = []
    for name, parameter in inspect.signature(step).parameters.items():
        kind, is_optional = without_none(parameter.annotation)
        is_group = get_origin(kind) is Mapping
        kind = get_args(kind)[1] if is_group else kind
        if kind is parameter.empty or not isinstance(kind, type):
            raise TypeError(f"its parameter {name} needs a class for its annotation, to say what it is to be given")
        needs.append(Need(name, kind, is_optional, is_group))
    return needs
