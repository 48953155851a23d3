"""The rock and the fluids that stored choices stand for. The page and the report both come here."""

import json
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property
from operator import call
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from elasticcore._errors import StudyError
from elasticcore._field.choices import Choices, Dial, Menu
from elasticcore._studies.what_if.fluid.case import (
    PAY_SATURATION,
    Filling,
    FluidCase,
    has_saturation,
    holds_pay,
    implausible_share,
)
from elasticcore._studies.what_if.fluid.conditions import (
    FLUID_NAMES,
    PRESSURE_LIMITS,
    TEMPERATURE_LIMITS,
    Conditions,
    usual_conditions,
)
from elasticcore._studies.what_if.fluid.detection import SCALE_ERROR
from elasticcore.logs import Target, Zone
from elasticcore.logs._substitution import (
    PoreSpace,
    RockSettings,
    is_logged,
    nearby_gamma_ray_lines,
    pore_space,
)
from elasticcore.rockphysics import FLUIDS, MINERALS, Material

#: The table that can be typed over, and the key under which it is kept as JSON.
USUAL_ROWS = [(name, each.bulk, each.rho) for name, each in (FLUIDS | MINERALS).items()]
TYPED = "fluid.materials"
#: The keys of the switches. Only `SW_CURVE` is on at first.
SW_CURVE, PATCHY = "rock.sw_curve", "fluid.patchy"
DENSITY_POROSITY, OWN_LINES = "rock.density_porosity", "rock.own_lines"
MOST_SHALE = Dial("rock.shale", (0, 1), 0.5)
SW_NOW, NEW_SW = (Dial(key, (0, 1), PAY_SATURATION) for key in ("rock.sw", "fluid.sw"))
SCALE_PERCENT = Dial("fluid.scale_error", (0, 40), 100 * SCALE_ERROR)


@dataclass(frozen=True)
class Materials:
    """The reservoir's `conditions`, and the rows of a `typed` table that override them."""

    conditions: Conditions
    typed: dict[str, Material]

    def __getitem__(self, name: str) -> Material:
        return self.typed.get(name) or MINERALS.get(name) or self.conditions.material(name)

    def described(self, *names: str) -> str:
        """A sentence with the modulus and density of these fluids, and where they came from."""
        values = "; ".join(
            f"{FLUID_NAMES[name]} {self[name].bulk:.3g} GPa, {self[name].rho:.2f} g/cm³"
            for name in dict.fromkeys(names)
        )
        source = "as typed" if self.typed else f"at {self.conditions}"
        return f"Fluids {source}: {values}."


def typed_materials(numbers: ArrayLike) -> dict[str, Material]:
    """From a modulus and a density for each of `USUAL_ROWS`."""
    values = np.asarray(numbers, dtype=float)
    if values.shape != (len(USUAL_ROWS), 2) or not ((values > 1e-5) & (values < 1e3)).all():
        raise StudyError("Give each material a positive modulus and density.", settings=["fluids"])
    return {row[0]: Material(*own) for row, own in zip(USUAL_ROWS, values.tolist(), strict=True)}


@dataclass(frozen=True, eq=False)
class StoredFluids:
    """The choices for an `interval` of the zone.

    `known` is the mineral and the hydrocarbon of a well that is known to have them, as a demo is.
    """

    choices: Choices
    zone: Zone
    interval: Target
    known: tuple[str, str] | None = None
    recall: Callable[..., Any] = call

    @property
    def source(self) -> Menu:
        usual = "typed" if TYPED in self.choices.texts else "conditions"
        return Menu("fluid.source", ("conditions", "typed"), usual)

    @cached_property
    def condition_dials(self) -> dict[str, Dial]:
        """One for each field of `Conditions`."""
        usual = usual_conditions(self.zone, self.interval.top, self.interval.base)
        return {
            "temperature": Dial("rock.temperature", TEMPERATURE_LIMITS, usual.temperature),
            "pressure": Dial("rock.pressure", PRESSURE_LIMITS, usual.pressure),
            "salinity": Dial("rock.salinity", (0, 300_000), usual.salinity),
            "gravity": Dial("rock.gravity", (0.56, 1.2), usual.gravity),
            "api": Dial("rock.api", (10, 60), usual.api),
            "gas_oil_ratio": Dial("rock.gor", (0, 400), usual.gas_oil_ratio),
        }

    def conditions(self) -> Conditions:
        dials = self.condition_dials.items()
        return Conditions(**{name: dial.read(self.choices) for name, dial in dials})

    def materials(self) -> Materials:
        if self.source.read(self.choices) != "typed":
            return Materials(self.conditions(), {})
        numbers = self.choices.get(TYPED, _numbers, _numbers(json.dumps(USUAL_ROWS)))
        return Materials(self.conditions(), typed_materials(numbers))

    @property
    def mineral(self) -> Menu:
        names = tuple(name for name in MINERALS if name != "clay")
        return Menu("rock.mineral", names, self.known[0] if self.known else "quartz")

    @cached_property
    def needs_lines(self) -> bool:
        """Whether gamma ray is what gives the shale volume."""
        well = self.zone.between(self.interval.top, self.interval.base).well
        return not is_logged(well.shale_volume) and is_logged(well.gamma_ray)

    @cached_property
    def found_lines(self) -> tuple[float, float] | None:
        ends = self.interval.top, self.interval.base
        found: tuple[float, float] | None = self.recall(nearby_gamma_ray_lines, self.zone, *ends)
        return found

    def line_dials(self) -> list[Dial]:
        """The gamma ray of clean rock and of shale; or neither, where they are not used."""
        if not self.needs_lines or not (self.found_lines or self.choices.flag(OWN_LINES)):
            return []
        return [
            Dial(f"rock.{name}_line", (min(usual, 0), max(usual, 500)), usual)
            for name, usual in zip(("clean", "shale"), self.found_lines or (20, 120), strict=True)
        ]

    def wet_rock(self, materials: Materials) -> RockSettings:
        has_porosity = self.zone.well.porosity is not None
        return RockSettings(
            self.interval.top,
            self.interval.base,
            in_situ_saturation=1.0,
            brine=materials["brine"],
            mineral=materials[self.mineral.read(self.choices)],
            clay=materials["clay"],
            porosity_from_density=has_porosity and self.choices.flag(DENSITY_POROSITY),
            most_shale=MOST_SHALE.read(self.choices),
            gamma_ray_lines=tuple(dial.read(self.choices) for dial in self.line_dials()) or None,
        )

    @cached_property
    def has_curve(self) -> bool:
        """Whether a water saturation is logged."""
        return has_saturation(self.zone, self.interval)

    @property
    def uses_curve(self) -> bool:
        return self.has_curve and self.choices.flag(SW_CURVE, True)

    @property
    def in_place(self) -> Menu:
        """What is in the pores now. With nothing to go by, it is "unknown"."""
        key, hydrocarbon = "rock.in_situ", self.known[1] if self.known else "oil"
        if self.uses_curve:
            return Menu(key, ("oil", "gas"), hydrocarbon)
        if not self.has_curve and SW_NOW.key not in self.choices.texts:
            return Menu(key, ("brine", "oil", "gas", "unknown"), "unknown")
        wet = self.choices.number(SW_NOW.key, *SW_NOW.limits, 1) == 1
        return Menu(key, ("brine", "oil", "gas"), "brine" if wet else hydrocarbon)

    def pores(self, materials: Materials) -> PoreSpace:
        """The rock as it is now. Where that is unknown, as if it were wet."""
        rock, present = self.wet_rock(materials), self.in_place.read(self.choices)
        if present in ("oil", "gas"):
            saturation = None if self.uses_curve else SW_NOW.read(self.choices)
            rock = replace(rock, hydrocarbon=materials[present], in_situ_saturation=saturation)
        pores: PoreSpace = self.recall(pore_space, self.zone, rock)
        return pores

    def new_fluid(self, pores: PoreSpace) -> Menu:
        """At first brine for pay, and gas for brine."""
        return Menu("rock.fluid", tuple(FLUID_NAMES), "brine" if holds_pay(pores) else "gas")

    def case(self, materials: Materials, pores: PoreSpace) -> FluidCase:
        name, present = (menu.read(self.choices) for menu in (self.new_fluid(pores), self.in_place))
        filling = Filling(
            name,
            materials[name],
            1.0 if name == "brine" else NEW_SW.read(self.choices),
            "brine" if present == "unknown" else present,
            materials["co2" if name == "co2" else "gas"],
            self.choices.flag(PATCHY),
        )
        case: FluidCase = self.recall(FluidCase, self.zone, pores, filling)
        return case

    def assumed(self, pores: PoreSpace) -> str:
        """A sentence if nobody has said what is in the pores, and it matters."""
        menu = self.in_place
        if (present := menu.read(self.choices)) == "unknown":
            return "No water saturation is logged, so the target is assumed to hold brine now."
        if holds_pay(pores) and not self.known and menu.key not in self.choices.texts:
            return f"The hydrocarbon in place is assumed to be {present}."
        return ""


def unasked_case(stored: StoredFluids) -> tuple[FluidCase, str]:
    """The case where nobody is there to be asked, and sentences on what was assumed.

    A mineral that was not chosen is the first that fits. A target whose fluid is unknown is taken
    to be wet, unless its logs speak against that.
    """
    materials, texts, menu = stored.materials(), stored.choices.texts, stored.mineral
    chosen = stored.known or menu.key in texts
    tried = {}
    for name in [menu.read(stored.choices)] if chosen else ("quartz", "calcite", "dolomite"):
        pores = replace(stored, choices=Choices({**texts, menu.key: name})).pores(materials)
        tried[name] = pores
        # A carbonate can be stiffer than quartz grains allow.
        if pores.changed.sum() > pores.impossible.sum():
            break
    else:
        name, pores = next(iter(tried.items()))
    if stored.in_place.read(stored.choices) == "unknown" and implausible_share(pores) > 0.5:
        raise StudyError(
            "No water saturation is logged in the target, and its logs do not look like those "
            "of a wet sand, so the fluid in place is unknown. Say what is in the pores.",
            settings=["in_situ_saturation"],
        )
    assumed = f"The rock is taken as {name} and clay. {stored.assumed(pores)}"
    return stored.case(materials, pores), assumed.strip()


def _numbers(text: str) -> ArrayLike:
    return np.array([(bulk, rho) for _, bulk, rho in json.loads(text)], dtype=float)
