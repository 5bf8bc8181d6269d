"""Frozen dataclasses that are quick to define.

`dataclass` compiles each method anew for each class. With over a hundred classes, that is a sixth of the time of a
command that needs no solids. Records share their `==`, `hash` and `repr`, which nearly halves it.
"""

from dataclasses import dataclass, field, fields
from functools import cache
from typing import Any, TypeVar, dataclass_transform

Class = TypeVar("Class", bound=type)


@cache
def _compared_names(kind: type) -> tuple[str, ...]:
    return tuple(one.name for one in fields(kind) if one.compare)


def _compared_values(instance: Any) -> tuple[Any, ...]:
    return tuple([getattr(instance, name) for name in _compared_names(type(instance))])


def _equals(instance: Any, other: object) -> bool:
    if type(other) is not type(instance):
        return NotImplemented
    return _compared_values(instance) == _compared_values(other)


def _hash(instance: Any) -> int:
    return hash(_compared_values(instance))


def _repr(instance: Any) -> str:
    shown = (f"{one.name}={getattr(instance, one.name)!r}" for one in fields(instance) if one.repr)
    return f"{type(instance).__qualname__}({', '.join(shown)})"


@dataclass_transform(frozen_default=True, field_specifiers=(field,))
def record(kind: Class) -> Class:
    """Behaves as `@dataclass(frozen=True)` does."""
    for name, method in (("__eq__", _equals), ("__hash__", _hash), ("__repr__", _repr)):
        if name not in vars(kind):
            setattr(kind, name, method)
    # Without a docstring, `dataclass` takes the time to write one from the signature.
    kind.__doc__ = kind.__doc__ or kind.__name__
    return dataclass(frozen=True, eq=False, repr=False)(kind)
