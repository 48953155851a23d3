"""A well's tie as its stored files and choices define it, so that it outlasts a reload."""

from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from elasticcore import io
from elasticcore._deviation import Deviation
from elasticcore._errors import ElasticcoreError, StudyError
from elasticcore._field.held import HeldFiles, Uploads, named_bytes, option, typed_angles
from elasticcore._field.wells import StoredWell
from elasticcore._studies.tie.demo import DemoSeismic, demo_seismic
from elasticcore.io._project.contents import Upload
from elasticcore.io._segy.file import find_word
from elasticcore.io._segy.reading import HeaderWords, gather_words
from elasticcore.io._ties.head import WellHead, read_head
from elasticcore.io._ties.horizon import TimeHorizon, read_time_horizon
from elasticcore.logs import Zone
from elasticcore.seismic import Dataset
from elasticcore.seismic._reading import NamedBytes, open_velocities, read_side
from elasticcore.seismic._tie.calibration import Calibration, Timing, calibrate
from elasticcore.seismic._tie.matching import METHODS, TieSettings
from elasticcore.seismic._tie.traces import Location, line_numbers, locate
from elasticcore.seismic._tie.velocities import velocity_table
from elasticcore.seismic._tie.well import TiedWell, imported_wavelets, map_position, tie_at
from elasticcore.synthetics import Wavelet

ROLES = ("time_depth", "seismic", "wavelet", "horizon")
#: Each number that can be chosen, with its limits, in the unit of its control.
LIMITS = {
    "anchor_depth": (-1000.0, 20_000.0),
    "anchor_time": (0.0, 20_000.0),
    "replacement": (300.0, 8000.0),
    "elevation": (-5000.0, 9000.0),
    "water_depth": (0.0, 11_000.0),
    "inline": (-(2.0**31), 2.0**31),
    "crossline": (-(2.0**31), 2.0**31),
    "x": (-1e9, 1e9),
    "y": (-1e9, 1e9),
    "shift": (-500.0, 500.0),
    "phase": (-180.0, 180.0),
    "gain": (0.1, 4.0),
    "length": (40.0, 400.0),
    "reach": (0.0, 500.0),
}
USUAL_REPLACEMENT, _USUAL_VELOCITY = 2000.0, 2500.0


@dataclass(frozen=True)
class StoredTie:
    """Each method follows the `well`'s shelf as it stands. A file that waits displaces nothing."""

    well: StoredWell

    @property
    def held(self) -> HeldFiles:
        return HeldFiles(self.well.shelf, "tie")

    def files(self, role: str) -> Uploads:
        """The files of a role that are in use."""
        return self.held.files(role)

    def settle(self) -> dict[str, ElasticcoreError]:
        """Put to use each waiting file that can be read, and say why the others cannot."""
        readers = {
            "time_depth": self._table,
            "seismic": self._dataset,
            "wavelet": self._wavelets,
            "horizon": self._horizon,
        }
        problems = {}
        for role, read in readers.items():
            if new := self.held.files(role, waiting=True):
                try:
                    read(new)
                except ElasticcoreError as error:
                    problems[role] = error.with_traceback(None)
                else:
                    self._accept(role, new)
        return problems

    def _accept(self, role: str, new: Uploads) -> None:
        """Choices that were made for the files before give way, unless only options changed."""
        before, settings = self.files(role), self.well.shelf.settings
        self.held.accept(role)
        if [id(one.data) for one in before] == [id(one.data) for one in new]:
            return
        if role == "wavelet":
            settings["tie.wavelet"] = "file"
        elif role == "time_depth":
            settings.pop("tie.times", None)
        elif role == "seismic" and (before or self.well.file is None):
            for name in ("inline", "crossline", "shift", "phase", "gain"):
                settings.pop(f"tie.{name}", None)

    def number(self, name: str) -> float | None:
        """One of `LIMITS`, if it has been set."""
        value = self.well.choices.number(f"tie.{name}", *LIMITS[name], np.nan)
        return None if np.isnan(value) else value

    @property
    def demo(self) -> DemoSeismic | None:
        """What a demo well is tied to until it is given seismic of its own."""
        return None if self.well.file or self.files("seismic") else demo_seismic(self.well.key)

    def head(self) -> WellHead:
        file = self.well.file
        return self.well.recall(read_head, file.data if file else b"", self._deviation())

    def _deviation(self) -> Deviation | None:
        deviation = self.well.deviation()
        return deviation if isinstance(deviation, Deviation) else None

    def times_from(self) -> str:
        """What fixes the well in time: "table", "anchor" or "replacement"."""
        return self.well.choices.option("tie.times", ["anchor", "replacement"], "table")

    def usual_anchor(self) -> tuple[float, float]:
        """A depth in m and a time in ms to start from."""
        zone = self.well.whole()
        top = int(np.argmax(zone.has("vp")))
        time = 2000 * float(zone.vertical[top]) / _USUAL_VELOCITY
        return round(float(zone.depth[top])), float(np.clip(round(time), *LIMITS["anchor_time"]))

    def timing(self) -> Timing:
        head, source = self.head(), self.times_from()

        def chosen(name: str, usual: float | None) -> float | None:
            return usual if (value := self.number(name)) is None else value

        timing = Timing(
            elevation=chosen("elevation", head.elevation),
            water_depth=chosen("water_depth", head.water_depth),
        )
        if source == "anchor":
            depth, time = map(chosen, ("anchor_depth", "anchor_time"), self.usual_anchor())
            return replace(timing, anchor=(depth or 0.0, (time or 0.0) / 1000))
        if source == "replacement":
            return replace(timing, replacement=chosen("replacement", USUAL_REPLACEMENT))
        if uploads := self.files("time_depth"):
            return replace(timing, table=self._table(uploads))
        return replace(timing, table=self.demo.table if self.demo else None)

    def _table(self, uploads: Uploads) -> io.TimeDepth:
        return self.well.recall(_read_table, uploads[0], self.well.name)

    def calibration(self) -> Calibration:
        return self.well.recall(calibrate, self.well.whole(), self.timing())

    def dataset(self) -> Dataset:
        if self.demo:
            return self.demo.dataset
        if not (uploads := self.files("seismic")):
            raise StudyError("There is no seismic to tie this well to yet.", settings=["seismic"])
        return self._dataset(uploads)

    def _dataset(self, uploads: Uploads) -> Dataset:
        found = self.well.recall(_read_seismic, uploads)
        if isinstance(found, Dataset):
            return found
        if "velocity" not in found.settings:
            raise found
        try:
            calibration = self.calibration()
        except StudyError:
            raise io.ReadError(
                f"{uploads[0].file_name} seems to hold offset gathers, which take their angles "
                "from the well's velocities. Fix the well in time first.",
                settings=found.settings,
            ) from None
        return self.well.recall(_read_offsets, uploads, calibration)

    def by_coordinates(self) -> bool:
        return self.well.choices.option("tie.place", ["lines", "xy"], "lines") == "xy"

    def place(self) -> tuple[int, bool]:
        """The gather at the well, and whether that is no more than a guess."""
        dataset, x, y = self.dataset(), self.number("x"), self.number("y")
        usual, guessed = self._usual_place(dataset)
        if self.by_coordinates() and (x, y) != (None, None):
            x, y = dataset.x[usual] if x is None else x, dataset.y[usual] if y is None else y
            return locate(dataset, Location(x=x, y=y)), False
        apart = np.zeros(len(dataset))
        for name, numbers in line_numbers(dataset).items():
            if (wanted := self.number(name)) is not None:
                apart, guessed = apart + np.abs(numbers - wanted), False
            else:
                apart += 1e-6 * np.abs(numbers - numbers[usual])
        return int(apart.argmin()), guessed

    def _usual_place(self, dataset: Dataset) -> tuple[int, bool]:
        if self.demo:
            return self.demo.cdp - 1, False
        zone = self.well.zone()
        position = map_position(self.head(), self._deviation(), zone, zone.extent)
        with suppress(StudyError):
            return locate(dataset, Location(None, None, *(position or ()))), False
        return len(dataset) // 2, True

    def window(self) -> tuple[float, float]:
        extent = self.well.zone().extent
        return self.well.choices.span("tie.window", *extent, extent)

    def wavelet_choices(self) -> list[str]:
        return [*METHODS, *(["file"] if self.files("wavelet") else [])]

    def _wavelets(self, uploads: Uploads) -> tuple[tuple[Wavelet, ...], tuple[str, ...]]:
        return self.well.recall(imported_wavelets, uploads[0].data)

    def settings(self) -> tuple[TieSettings, tuple[str, ...]]:
        """The settings, and what was assumed in reading any wavelet."""
        method = self.well.choices.option("tie.wavelet", self.wavelet_choices(), METHODS[0])
        given, notices = self._wavelets(self.files("wavelet")) if method == "file" else ((), ())
        shift, length, reach = (
            None if (value := self.number(name)) is None else value / 1000
            for name in ("shift", "length", "reach")
        )
        reach = self.calibration().reach if reach is None else reach
        gain = self.number("gain") or 1.0
        return TieSettings(
            given or method, reach, shift, self.number("phase"), gain, length
        ), notices

    def tied(self) -> TiedWell:
        dataset, calibration = self.dataset(), self.calibration()
        index, (settings, _) = self.place()[0], self.settings()
        return self.well.recall(tie_at, calibration, dataset, index, self.window(), settings)

    def horizon(self) -> TimeHorizon | None:
        return self._horizon(uploads) if (uploads := self.files("horizon")) else None

    def _horizon(self, uploads: Uploads) -> TimeHorizon:
        return self.well.recall(read_time_horizon, uploads[0].data)

    def own_times(self) -> tuple[Calibration, float] | None:
        """Any calibration that the user has given the well, and the shift of a sound tie."""
        if self.times_from() == "table" and not self.files("time_depth"):
            return None
        try:
            calibration = self.calibration()
        except ElasticcoreError:
            return None
        with suppress(ElasticcoreError):
            if self.files("seismic") and (found := self.tied().tie).verdict != "No":
                return calibration, found.shift
        return calibration, 0.0

    def zone(self) -> Zone:
        """The well's zone, in seismic time if the user has fixed that."""
        zone, times = self.well.zone(), self.own_times()
        return zone if times is None else self.well.recall(_timed, zone, *times)

    def velocities(self) -> NamedBytes | None:
        """A table of the well's velocities in seismic time, if the user has fixed that."""
        if (times := self.own_times()) is None:
            return None
        return NamedBytes(
            f"the velocities of {self.well.name}", self.well.recall(velocity_table, *times)
        )


def _read_table(upload: Upload, well: str) -> io.TimeDepth:
    way = option(upload, "way")
    return io.read_time_depth(
        upload.data,
        well=option(upload, "well") or well,
        depth=option(upload, "depth"),
        time=option(upload, "time"),
        reference=option(upload, "reference"),
        depth_unit=option(upload, "unit"),
        two_way=None if way is None else way == "two",
    )


def _words(uploads: Uploads) -> HeaderWords:
    word, scale, gather, domain = (
        option(uploads[0], name) for name in ("angle_word", "angle_scale", "gather_word", "domain")
    )
    try:
        degrees = float(scale or 1)
    except ValueError:
        raise io.ReadError(
            f"The angle scale {scale!r} is not a number. Choose it again.", settings=["angle_scale"]
        ) from None
    return HeaderWords(
        find_word(word or "37"),
        degrees,
        gather_words(gather),
        typed_angles(uploads),
        "time" if domain == "time" else None,
    )


def _read_seismic(uploads: Uploads) -> Dataset | ElasticcoreError:
    """A refusal is returned, so that it is remembered like a result."""
    try:
        gathers = read_side(named_bytes(uploads), _words(uploads))
        gathers.require_time("A well tie")
    except ElasticcoreError as error:
        return error.with_traceback(None)
    return Dataset(gathers)


def _read_offsets(uploads: Uploads, calibration: Calibration) -> Dataset:
    velocities = open_velocities(velocity_table(calibration), None)
    return Dataset(read_side(named_bytes(uploads), _words(uploads), velocities))


def _timed(zone: Zone, calibration: Calibration, shift: float) -> Zone:
    times = np.interp(zone.depth, calibration.zone.depth, calibration.time)
    return replace(zone, seismic_time=times + shift)
