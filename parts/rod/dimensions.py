"""`[rod]`: a bought rod's length and weighed ends, or the dimensions of one to be made."""

import math
from typing import Annotated

from ...core.materials import flat_ruling_section
from ...core.standards import fine_pitch
from ...core.tables import (
    Length,
    LengthOrZero,
    Mass,
    Name,
    OptionalLength,
    OptionalMass,
    Table,
    choice,
    optional,
    proportioned,
    required,
)

SHOULDER_ANGLE = math.radians(50)
"""Of the normal to the big end's shoulders, above the split line."""
_FLAT_INSIDE_CIRCLE = 0.1
"""A turned boss keeps a flat this far inside its circle, so that the two surfaces never just touch."""


class Rod(Table):
    """`[rod]`: a bought rod needs only its length and weighed ends. With `beam`, a solid is built."""

    length: Length = required("Between the centres of the two bores.")
    mass: OptionalMass = optional(
        "Of the whole rod without shells, as manuals give it. Its ends are split as the solid's are, or else 70 to 30."
    )
    big_end_mass: OptionalMass = optional("Weighed, with cap and bolts, without shells. It overrides the solid's.")
    small_end_mass: OptionalMass = optional("Weighed. It overrides the solid's.")
    bearing_mass: Mass = proportioned("Both shells of one rod.", "steel shells that fill the big end")
    oil_mass: Mass = proportioned("The allowance for oil in each crankpin.", "4 g at a bore of 100 mm")
    bearing_bore: OptionalLength = optional("Inside the fitted shells, for the oil clearance.")
    bearing_width: Length = proportioned("Of the shells.", "0.8 of the big end, or what the fillets leave")
    bearing_chamfer: LengthOrZero = optional("At 45 degrees, inside both edges of the shells.", 0.0)
    bush_bore: OptionalLength = optional("Inside the finished bush, for the wrist pin's clearance.")
    pin_fit: Annotated[str | None, choice("floating", "pressed")] = optional(
        'Of the wrist pin in the small end: "floating" if left out. A "pressed" one has no bush and no locks.'
    )
    beam: Annotated[str | None, choice("H", "I")] = optional(
        '"H" is slotted from its edges; "I" is pocketed from its faces.'
    )
    big_end: Annotated[str, choice("split", "one-piece")] = optional(
        '"split" has a bolted cap. "one-piece" is a plain ring, for a built-up crank.', "split"
    )
    material: Name = proportioned("Of rod and cap.", "4340")
    big_end_bore: Length = proportioned("The housing for the shells.", "the crankpin and two shells")
    big_end_width: Length = proportioned("Along the crank.", "a side clearance of 0.2 mm")
    big_end_wall: Length = proportioned("Around the bore.", "0.14 of the bore")
    big_end_chamfer: LengthOrZero = proportioned(
        "At 45 degrees, on both edges of the bore.", "what the crankpin's fillets need, and 0.2 mm"
    )
    fork_slot: Length = proportioned(
        "In a forked rod, for the knife's big end. Each prong is half as wide as that.", "half of the side clearance"
    )
    fork_depth: Length = proportioned("From the big end's centre to the bottom of that slot.", "clear of the knife")
    small_end_bore: Length = proportioned(
        "Larger than the wrist pin, it gets a bush.", "the wrist pin, and a bush if it has a bore"
    )
    small_end_width: Length = proportioned("Along the crank.", "0.25 cylinder bores")
    small_end_wall: Length = proportioned("Around the bore.", "0.22 of the bore")
    beam_width: Length = proportioned("In the plane of swing, at the small end.", "0.8 of the small end")
    beam_taper: LengthOrZero = optional("How much wider the beam is at the big end.", 0.0)
    beam_thickness: Length = proportioned("Along the crank, over the flanges.", "0.75 of the narrower end")
    flange_thickness: Length = proportioned("Of each of the two flanges.", "0.2 of the beam across them")
    web_thickness: Length = proportioned("Of the web that joins the flanges.", "0.25 of the beam across it")
    pocket_radius: LengthOrZero = proportioned("Between web and flanges: the cutter's corner.", "what fits")
    blend_radius: Length = proportioned("Where the beam runs into each end.", "the beam's width")
    bolt_diameter: Length = proportioned(
        "Of the thread. Holes in the rod are at the tapping size of its metric fine pitch.",
        "0.18 of the bore",
    )
    bolt_spacing: Length = proportioned("Between the two bolts' axes.", "just clear of the bore")
    boss_circle: LengthOrZero = proportioned(
        "The diameter that the corners of the rod's bolt bosses are turned to; 0 for none.",
        "none, unless the rod needs it to pass the cylinder's bore",
    )
    fitted_from: Annotated[str | None, choice("above", "below", guess=False)] = optional(
        'Where the pistons go in. A rod too large for the bore fails with "above", and warns if this is left out.'
    )
    cap_height: Length = proportioned("From the split line to the seats of the bolts' heads.", "clear of the ring")
    thread_length: Length = proportioned("Of each bolt in the rod.", "1.5 bolt diameters")
    bolt_material: Name = proportioned("Of the bolts.", "bolt-steel")
    bush_material: Name = proportioned("Of the small end's bush.", "bronze")

    @property
    def has_cap(self) -> bool:
        return self.big_end == "split"

    @property
    def ruling_section(self) -> float:
        """Of the blank before it is bored, as a round bar."""
        return flat_ruling_section(max(self.big_end_width, self.small_end_width), 2 * self.half_span)

    @property
    def big_end_radius(self) -> float:
        return self.big_end_bore / 2 + self.big_end_wall

    @property
    def small_end_radius(self) -> float:
        return self.small_end_bore / 2 + self.small_end_wall

    @property
    def half_span(self) -> float:
        """From the rod's centre line to the outside of a bolt boss, or of a plain ring."""
        if not self.has_cap:
            return self.big_end_radius
        boss = self.bolt_spacing / 2 + 0.8 * self.bolt_diameter
        if self.boss_circle:
            boss = min(boss, self.boss_circle / 2 - _FLAT_INSIDE_CIRCLE)
        return max(boss, self.big_end_radius + 0.2)

    @property
    def across_corners(self) -> float:
        """Of the split face, before its corners are turned off."""
        return math.hypot(2 * self.half_span, self.big_end_width)

    @property
    def least_boss_circle(self) -> float:
        """Any smaller would cut into the ring, or leave the bolts' heads without their seats."""
        over_heads = self.bolt_spacing + 1.5 * self.bolt_diameter + 2 * _FLAT_INSIDE_CIRCLE
        return max(over_heads, math.hypot(2 * self.big_end_radius + 0.6, self.big_end_width))

    @property
    def is_turned(self) -> bool:
        return bool(self.boss_circle) and self.boss_circle < self.across_corners - 0.01

    @property
    def tapping_diameter(self) -> float:
        return self.bolt_diameter - fine_pitch(self.bolt_diameter)

    @property
    def hole_depth(self) -> float:
        """Of the blind holes, with room below the thread for the tap's lead."""
        return self.thread_length + 0.25 * self.bolt_diameter

    @property
    def seat_edge(self) -> float:
        """From the centre line to the inner edge of a bolt's seat, just clear of its head."""
        return self.bolt_spacing / 2 - 0.8 * self.bolt_diameter

    def shoulder_height(self, y: float) -> float:
        """Z of the big end's sloping shoulder, which passes outside both the ring and the bolt's hole."""
        across, up = math.cos(SHOULDER_ANGLE), math.sin(SHOULDER_ANGLE)
        hole = (self.bolt_spacing + self.bolt_diameter) / 2 * across + self.hole_depth * up
        boss = self.half_span * across + 0.6 * self.bolt_diameter * up
        return (max(self.big_end_radius, hole + 0.12 * self.bolt_diameter, boss) - y * across) / up

    @property
    def beam_start(self) -> float:
        """Z at which the beam's edges meet the shoulders, or a plain ring."""
        if not self.has_cap:
            return math.sqrt(self.big_end_radius**2 - (self.beam_width + self.beam_taper) ** 2 / 4)
        return self.shoulder_height((self.beam_width + self.beam_taper) / 2)

    @property
    def pocket_span(self) -> tuple[float, float]:
        """Z of the two ends of the slots or pockets."""
        start = max(self.big_end_radius, self.hole_depth + 0.3 * self.bolt_diameter if self.has_cap else 0)
        if self.fork_depth:
            # The knife's beam starts there too, so that both rods have the same shank.
            start = max(start, self.fork_depth + self.big_end_wall)
        return start + 0.3, self.length - self.small_end_radius - 0.3

    def ramp_run(self, end_width: float) -> float:
        """The length over which an end of this width ramps down to the beam's thickness."""
        start, end = self.pocket_span
        return min(1.5 * (end_width - self.beam_thickness), 0.2 * (end - start + 0.3))

    def room_below(self, crank_radius: float, shoulder_height: float) -> float:
        """The radius within which a web passes the small end, with the rod against the pin's shoulder."""
        excess = (self.small_end_width - self.big_end_width) / 2 - shoulder_height if self.beam else 0
        if excess <= 0:
            return math.inf
        share = 2 * excess / (self.small_end_width - self.beam_thickness)
        # The lower half of the ramp is rounded into the beam, over half its length again.
        below = self.ramp_run(self.small_end_width) * (share if share <= 0.5 else 2 * share - 0.5)
        return self.pocket_span[1] - below - crank_radius

    def width_at(self, z: float) -> float:
        """Of the beam without its blends. It has `beam_width` where it reaches the small end's ring."""
        end = self.length - self.small_end_radius
        return self.beam_width + self.beam_taper * (end - z) / (end - self.beam_start)
