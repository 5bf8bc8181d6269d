"""Writes keys.md from the tables' models, so that the page cannot drift from what is read."""

import math
from pathlib import Path

from crankshop.core.materials import SizeBand, library
from crankshop.core.standards import data_table
from crankshop.core.tables import Table
from crankshop.core.text import format_number
from crankshop.pipeline.orders import Plugins

_BUNDLED = Plugins().catalogue

INTRODUCTION = """# Design keys

Every table and key of a [design file](design-file.md). A key with a proportion in *italics* counts as assumed when it
is left out. Proportions are rounded to shop sizes, and moved where they must be to fit the keys that are given.
This page is written by `python docs/generate_keys.py`.
"""

STRENGTHS = """### Least strengths

Strengths are in MPa, by [ruling section](design-file.md#materials). They were read from makers' and stockists' sheets,
not from the standards themselves. An unconfirmed figure was found in no source: check it against your certificate.
"""


def _section(model: type[Table]) -> list[str]:
    heading, _, purpose = (model.__doc__ or "").partition(": ")
    lines = [f"## {heading}", "", purpose[0].upper() + purpose[1:], ""]
    lines += ["| key | kind | meaning | if left out |", "|---|---|---|---|"]
    for key, field in model.model_fields.items():
        kind = model.kind_of(key)
        if field.is_required():
            absent = "**required**"
        elif isinstance(field.json_schema_extra, dict):
            absent = f"*{field.json_schema_extra['proportion']}*"
        elif isinstance(field.default, float):
            absent = format_number(field.default)
        else:
            absent = "" if field.default in (None, (), "") else str(field.default).lower()
        lines.append(f"| `{key}` | {kind.name if kind else ''} | {field.description} | {absent} |")
    return [*lines, ""]


def _materials() -> list[str]:
    lines = ["## Library materials", "", "Figures are at room temperature, in g/cm3 and MPa.", ""]
    lines += ["| name | aliases | condition | family | density | modulus | Poisson |", "|---|---|---|---|---|---|---|"]
    for name, material in library().items():
        aliases = ", ".join(f"`{alias}`" for alias in data_table("materials")[name]["aliases"])
        figures = (material.density, material.elastic_modulus, material.poisson_ratio)
        cells = " | ".join("" if figure is None else format_number(figure) for figure in figures)
        lines.append(f"| `{name}` | {aliases} | {material.condition} | {material.family} | {cells} |")
    return [*lines, ""]


def _band(band: SizeBand) -> str:
    size = "any size" if band.largest == math.inf else f"to {format_number(band.largest)} mm"
    return f"{size}: {format_number(band.yield_strength)} / {format_number(band.tensile_strength)}"


def _strengths() -> list[str]:
    lines = [STRENGTHS, "| name | yield / tensile | source | unconfirmed |", "|---|---|---|---|"]
    for name, material in library().items():
        if material.grade:
            entry, bands = data_table("materials")[name], "<br>".join(map(_band, material.grade.bands))
            lines.append(f"| `{name}` | {bands} | {entry['source']} | {entry.get('unconfirmed', '')} |")
    return [*lines, ""]


def page() -> str:
    models = []
    for model in (_BUNDLED.tables | _BUNDLED.groups).values():
        models += [model, *dict.fromkeys(filter(None, map(model.row_model, model.model_fields)))]
    sections = [line for model in models for line in _section(model)]
    return "\n".join([INTRODUCTION, *sections, *_materials(), *_strengths()])


if __name__ == "__main__":
    Path(__file__).with_name("keys.md").write_text(page(), encoding="utf-8", newline="\n")
