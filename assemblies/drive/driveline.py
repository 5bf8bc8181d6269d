"""The driveline: speed, torque and force in each gear, and the chain's length."""

from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from ...analysis import vehicle
from ...analysis.kinematics import angular_speed
from ...core import units
from ...core.findings import Findings
from ...core.plots import Axis, Plot, Series
from ...core.records import record
from ...parts.sprocket.dimensions import Sprocket
from ...workshop.workshop import Workshop
from .dimensions import Driveline
from .torques import engine_torque


@record
class Gearing:
    """The engine's torque, and what each gear makes of it. What the design does not give the keys for is None."""

    torque: float
    ratios: Sequence[float]
    wheel_torques: Sequence[float]
    drive_forces: Sequence[float] | None
    wheel_speeds: Sequence[float] | None
    road_speeds: Sequence[float] | None


def gearing_of(shop: Workshop, driveline: Driveline) -> Gearing:
    torque, tyre, speed = engine_torque(shop, driveline), driveline.tyre_diameter, driveline.speed
    ratios = [driveline.primary * gear * driveline.final for gear in driveline.gears]
    at_wheel = [torque * ratio * driveline.efficiency for ratio in ratios]
    forces = [vehicle.drive_force(each, tyre) for each in at_wheel] if tyre else None
    turning = [speed / ratio for ratio in ratios] if speed else None
    on_the_road = [vehicle.road_speed(each, tyre) for each in turning] if turning and tyre else None
    return Gearing(torque, ratios, at_wheel, forces, turning, on_the_road)


def report_driveline(
    driveline: Driveline, gearing: Gearing, sprockets: Mapping[str, Sprocket], findings: Findings
) -> None:
    findings.value("driveline.torque", gearing.torque, units.TORQUE)
    findings.value("driveline.ratio", gearing.ratios)
    findings.value("driveline.wheel_torque", gearing.wheel_torques, units.TORQUE)
    if gearing.drive_forces:
        findings.value("driveline.drive_force", gearing.drive_forces, units.FORCE)
    if driveline.speed:
        findings.value("driveline.power", gearing.torque * angular_speed(driveline.speed), units.POWER)
        findings.value("driveline.wheel_speed", gearing.wheel_speeds, units.SPEED)
    if gearing.road_speeds:
        findings.value("driveline.road_speed", gearing.road_speeds, units.ROAD_SPEED)
    if driveline.centre_distance and driveline.front_sprocket and driveline.rear_sprocket:
        front, rear = sprockets[driveline.front_sprocket], sprockets[driveline.rear_sprocket]
        teeth, pitch = (front.teeth, rear.teeth), front.form.chain.pitch
        links = vehicle.chain_links(teeth, pitch, driveline.centre_distance)
        findings.value("driveline.chain_links", links)
        findings.value("driveline.taut_centre_distance", vehicle.centre_distance(teeth, pitch, links), units.LENGTH)


def driveline_plots(gearing: Gearing) -> Iterator[Plot]:
    if (speeds := gearing.road_speeds) and (forces := gearing.drive_forces):
        series = [
            Series("at the same torque", [0, *np.repeat(speeds, 2)[:-1]], np.repeat(forces, 2)),
            Series("each gear at the stated engine speed", speeds, forces, "points"),
        ]
        yield Plot(
            "Drive force against speed", Axis("Road speed", units.ROAD_SPEED), Axis("Force", units.FORCE), series
        )
