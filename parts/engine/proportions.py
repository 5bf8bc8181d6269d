"""Completing `[engine]`: its angles, its firing order and its gasket."""

from ...core.drafts import Draft
from ...core.text import say
from .dimensions import MOST_CYLINDERS, MOST_THROWS, Engine
from .firing import firing_angles, least_unevenness, most_even_order, unevenness
from .pitch import apart


def complete_angles(draft: Draft[Engine]) -> None:
    """Settle the angles, which everything else is counted from."""
    throws = draft.fill("throw_angles", (0.0,))
    if len(throws) > MOST_THROWS:
        draft.refuse("throw_angles", say("can list at most {} throws.", MOST_THROWS))
    cylinders = len(draft.table.cylinder_angles)
    if cylinders > MOST_CYLINDERS:
        draft.refuse("cylinder_angles", say("can list at most {} cylinders.", MOST_CYLINDERS))
    elif cylinders not in (0, len(throws), 2 * len(throws)):
        remedy = "must list {} or {} cylinders: one rod or two on each pin of engine.throw_angles."
        draft.refuse("cylinder_angles", say(remedy, len(throws), 2 * len(throws)))
    if cylinders not in (len(throws), 2 * len(throws)):
        draft.settle("cylinder_angles", (0.0,) * len(throws))
    engine = draft.table
    if engine.rods_per_pin == 2 and any(
        apart(*engine.cylinder_angles[index : index + 2]) < 10 for index in range(0, cylinders, 2)
    ):
        remedy = "puts two cylinders of one pin in the same bank. List them pin by pin, as in [-45, 45, -45, 45]."
        draft.refuse("cylinder_angles", say(remedy))
    if engine.rod_pairing and engine.rods_per_pin == 1:
        draft.refuse("rod_pairing", say("needs two rods on each pin. Remove it, or list more engine.cylinder_angles."))
        draft.settle("rod_pairing", None)
    is_counted = cylinders in (0, len(engine.cylinder_angles))
    if engine.cycle == 3:
        draft.refuse("cycle", say("must be 4 or 2."))
    elif is_counted and _has_sound_numbers(draft) and engine.firing_order:
        _check_firing_order(draft)


def _has_sound_numbers(draft: Draft[Engine]) -> bool:
    count = len(draft.table.cylinder_angles)
    if sorted(draft.table.numbers) == list(range(1, count + 1)):
        return True
    draft.refuse("cylinder_numbers", say("must give each of the numbers 1 to {} once, from the front.", count))
    return False


def most_even_firing(engine: Engine) -> list[int]:
    """A firing order in the engine's own numbers that is as even as its throws allow."""
    return [engine.numbers[place - 1] for place in most_even_order(engine.top_dead_centres, 180 * engine.cycle)]


def _bank_by_bank(engine: Engine) -> tuple[int, ...]:
    """The cylinders' numbers if they are counted along the first one's bank, and then along the next."""
    banks = [angle % 360 for angle in engine.cylinder_angles]
    in_turn = sorted(range(len(banks)), key=lambda place: banks.index(banks[place]))
    return tuple(in_turn.index(place) + 1 for place in range(len(banks)))


def _check_firing_order(draft: Draft[Engine]) -> None:
    engine = draft.table
    centres, cycle, working = engine.top_dead_centres, 180 * engine.cycle, str(most_even_firing(engine))
    if sorted(engine.firing_order or ()) != sorted(engine.numbers):
        remedy = say("must name each of cylinders 1 to {} once, as in {}.", len(centres), working)
        draft.refuse("firing_order", remedy)
        return
    order = engine.order_from_the_front or ()
    if any(firing_angles([sense * centre for centre in centres], order, cycle) for sense in (1, -1)):
        return
    if not engine.cylinder_numbers:
        renumbered = engine.updated({"cylinder_numbers": _bank_by_bank(engine)})
        angles = firing_angles(centres, renumbered.order_from_the_front or (), cycle)
        if angles and unevenness(angles, cycle) < least_unevenness(centres, cycle) + 1e-6:
            draft.fill("cylinder_numbers", renumbered.cylinder_numbers)
            return
    counting = "as engine.cylinder_numbers has them" if engine.cylinder_numbers else "from the front, pin by pin"
    remedy = (
        "is not an order that these throws can give; {} is one that they can. Cylinders are counted {}. If your maker "
        "counts bank by bank, or from the back, check engine.cylinder_numbers before you doubt throw_angles."
    )
    draft.refuse("firing_order", say(remedy, working, counting))


def complete_cylinders(draft: Draft[Engine]) -> None:
    engine = draft.table
    draft.limit("cylinder_offset", -engine.bore / 2, engine.bore / 2, "which is half the bore either way")
    if engine.deck_height is not None and engine.chamber_volume is not None:
        draft.fill("gasket_thickness", 0.0)
    if draft.table.gasket_thickness:
        draft.fill("gasket_bore", engine.bore)
        draft.limit("gasket_bore", low=engine.bore, why="or the gasket would overhang the bore")
