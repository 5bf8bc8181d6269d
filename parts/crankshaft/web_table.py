"""`[webs.N]`: one web, where it differs from the others."""

from typing import Annotated

from ...core.tables import ANGLES, OptionalLength, Table, choice, optional


class WebTable(Table):
    """`[webs.N]`: one web of the crank, counted from 1 at the front, where it differs from the others."""

    shape: Annotated[str | None, choice("plain", "counterweight", "disc")] = optional(
        '"plain", "counterweight" or "disc". By default it follows `crankshaft.counterweights`.'
    )
    thickness: OptionalLength = optional("In place of `crankshaft.web_thickness`.")
    width: OptionalLength = optional("In place of `crankshaft.web_width`.")
    tip_thickness: OptionalLength = optional("What the cut-away over the pin leaves; the whole thickness for none.")
    shoulder_thickness: OptionalLength = optional(
        "It tapers the shoulders: what is left where the outer face is bevelled on each side of the pin."
    )
    radius: OptionalLength = optional("Of a counterweight's rim opposite the pin, or of a disc.")
    spreads: Annotated[tuple[float, ...] | None, ANGLES] = optional(
        "A measured counterweight's angles A and B, as on the sheet. It is then not trimmed, and needs `radius`."
    )
    cam_offset: OptionalLength = optional(
        "For a cam-turned rim: how far towards the pin its centre is. Its corners then swing further out."
    )
    edge_thickness: OptionalLength = optional("For a knife edge: what is left of a counterweight at its rim.")
    recess: OptionalLength = optional(
        "How much thinner a disc is beside its pin than on its thick side. By default, what the balance needs."
    )
