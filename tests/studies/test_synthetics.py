from dataclasses import replace

import numpy as np
import pytest

from elasticcore import Medium, Top, Well, zoeppritz
from elasticcore._errors import StudyError
from elasticcore._studies.registration.squeezing import study_registration
from elasticcore._studies.synthetics.event import study_event
from elasticcore._studies.synthetics.gathers import show_gathers, window_axis
from elasticcore._units import FIELD
from elasticcore.logs import Target, demo_well, prepare
from elasticcore.logs._interface import interface_at
from elasticcore.synthetics import _model as model
from elasticcore.synthetics import ormsby, ricker
from tests.wells import recorded

SHALE, SAND, GAP = (3000, 1500, 2.3), (3300, 1800, 2.4), (np.nan,) * 3
TARGET = Target(1100, 1120)


def layered(*layers, slope=1.0):
    """A well from 1000 m down, of (measured thickness, rock) layers."""
    values = np.repeat([rock for _, rock in layers], [round(10 * h) for h, _ in layers], axis=0)
    depth = 1000.05 + 0.1 * np.arange(len(values))
    curves = dict(zip(("vp", "vs", "rho"), values.T.astype(float), strict=True))
    well = Well(depth=depth, tvd=slope * depth, tops=(Top("Sand", 1000 + layers[0][0]),), **curves)
    return prepare(well, backus=0)


def shown(gathers, kind, target=TARGET):
    axis = window_axis(gathers.timed, kind, gathers.timed.zone.extent)
    return show_gathers(gathers, axis, target)


def event_at(gathers, depth, length, snap=False):
    interface = interface_at(gathers.timed.zone, depth, length, length, "here")
    return study_event(gathers, Target(depth, depth + length), depth, interface, snap)


@pytest.mark.parametrize("slope", [1.0, 0.7])
@pytest.mark.parametrize("wavelet", [ricker(30), ormsby(5, 10, 50, 65)])
def test_one_interface_lands_at_its_analytic_times_with_its_exact_amplitude(slope, wavelet):
    zone = layered((301.3, SHALE), (300, SAND), slope=slope)
    gathers = recorded(zone, pp_wavelet=wavelet, ps_wavelet=wavelet)
    height = 301.3 * slope
    for mode, arrival in (("pp", 2 * height / 3000), ("ps", height / 3000 + height / 1500)):
        exact = zoeppritz.reflectivity(Medium(*SHALE), Medium(*SAND), np.arange(2, 37, 2), mode)
        times = arrival + np.linspace(-0.01, 0.01, 2001)
        traces = gathers.traces(mode).at(times)
        assert times[np.abs(traces).argmax(axis=0)] == pytest.approx(arrival, abs=1e-5)
        assert traces[1000] == pytest.approx(exact.real, rel=1e-5)


@pytest.mark.parametrize(
    ("kind", "pp", "ps"), [("pp", 200, 200), ("own", 200, 300), ("depth", 1300, 1300)]
)
def test_each_axis_draws_the_event_and_its_top_in_place(kind, pp, ps):
    study = shown(recorded(layered((300, SHALE), (300, SAND))), kind)
    [(_, time)] = study.axis.tops()
    for mode, place in (("pp", pp), ("ps", ps)):
        gather = study.gathers[mode]
        peak = gather.positions[np.abs(gather.stacks[:, -1]).argmax()]
        assert peak == pytest.approx(place, abs=np.diff(gather.positions)[0])
        assert study.axis.position(mode, time) == pytest.approx(place)


def test_stacks_are_means_of_thirds_and_of_all():
    study = shown(recorded(layered((100, SHALE), (100, SAND)), largest=12), "pp")
    table = study.table()
    assert table["Far stack"].to_numpy() == pytest.approx((table["10°"] + table["12°"]) / 2)
    assert table["Full stack"].to_numpy() == pytest.approx(table.filter(like="°").mean(axis=1))


def test_a_lone_event_has_its_exact_curve_even_past_critical_and_rotated():
    wavelets = {"pp_wavelet": ricker(30, 60), "ps_wavelet": ricker(20, -100)}
    zone = layered((200, SHALE), (200, (4500, 2500, 2.5)))
    study = event_at(recorded(zone, 60, **wavelets), 1200, 10)
    for mode in model.MODES:
        assert study.clean[mode] == pytest.approx(study.exact[mode], abs=1e-5)
    assert "past critical: 1, from 42°" in study.caption()


def test_blocking_makes_a_graded_contact_sharp_and_keeps_gaps_empty():
    fast = (4500, 2500, 2.5)
    graded = [(0.1, rock) for rock in np.linspace(SHALE, fast, 12)[1:-1]]
    zone = layered((199.5, SHALE), *graded, (200, fast), (7, GAP), (50, fast))
    smooth, sharp = (recorded(zone, 60, block).spikes.pp for block in (0, 20))
    assert not smooth.critical.size
    assert sharp.critical == pytest.approx([np.degrees(np.arcsin(3000 / 4500))], abs=1)
    assert np.array_equal(sharp.timed.present, smooth.timed.present)
    assert sharp.timed.clock.ps[-1] == pytest.approx(smooth.timed.clock.ps[-1], rel=1e-3)


def test_a_bed_of_the_stated_tuning_thickness_is_the_brightest():
    def brightness(thickness):
        zone = layered((200, SHALE), (thickness, (3000, 1500, 2.31)), (200, SHALE))
        study = event_at(recorded(zone), 1200, 5)
        return study.clean["pp"][0] / study.exact["pp"][0], study.around.tuning_thickness("pp")

    tuning = brightness(20)[1]
    assert brightness(tuning)[0] == pytest.approx(1 + 2 * np.exp(-1.5), abs=0.002)
    assert brightness(tuning)[0] > max(brightness(tuning - 2)[0], brightness(tuning + 2)[0])


def test_snapping_finds_the_event_beside_a_pick():
    gathers = recorded(layered((300, SHALE), (300, SAND)))
    study = event_at(gathers, 1304, 10, snap=True)
    assert study.picks == pytest.approx({"pp": 0.2, "ps": 0.2}, abs=1e-4)


def test_noise_is_seeded_and_has_the_level_asked_for():
    zone = prepare(demo_well("clastic"))
    first, again, other = (recorded(zone, pp_snr=2, ps_snr=2, seed=seed) for seed in (1, 1, 2))
    for mode in model.MODES:
        noise = first.noisy[mode].amplitudes - first.clean[mode].amplitudes
        assert noise.std() / first.clean[mode].signal == pytest.approx(0.5, rel=0.1)
        assert np.array_equal(first.noisy[mode].amplitudes, again.noisy[mode].amplitudes)
        assert not np.allclose(first.noisy[mode].amplitudes, other.noisy[mode].amplitudes)


def test_the_miss_from_a_wrong_ratio_is_analytic():
    gathers = recorded(layered((450, SHALE), (300, (3000, 1500, 2.5))))
    axis = window_axis(gathers.timed, "pp", gathers.timed.zone.extent)
    study = study_registration(gathers, axis, TARGET, 0.1, 1150)
    miss = 200 * ((1 + 2) / (1 + 2.2) - 1)
    assert study.table().set_index("Event").loc["Sand", "Miss (ms)"] == pytest.approx(miss)
    landed = study.wrong.positions[study.wrong.stacks[:, -1].argmin()]
    assert landed == pytest.approx(300 + miss, abs=1)
    assert study.answer().figures[0].value == pytest.approx(-miss * 50 / 300)


def test_the_default_answer_is_in_the_units_asked_for():
    zone = layered((300, SHALE), (300, (3000, 1500, 2.5)))
    answer = shown(recorded(zone), "pp", Target(1300, 1330)).answer()
    assert "Target's thickness 98 ft · PP tunes at 64 ft · PS tunes at 64 ft" in answer.numbers(
        FIELD
    )
    assert "above tuning in both" in answer.sentence
    assert "below tuning" in shown(recorded(zone), "pp", Target(1300, 1310)).answer().sentence


def test_a_tied_well_shows_seismic_time():
    zone = layered((300, SHALE), (300, SAND))
    tied = replace(zone, seismic_time=1.5 + (zone.depth - 1000) / 1000)
    gather = shown(recorded(tied), "pp").gathers["pp"]
    assert gather.positions[gather.stacks[:, 0].argmax()] == pytest.approx(1800, abs=2)


def test_refusals_name_their_cause():
    with pytest.raises(StudyError, match="too even"):
        recorded(layered((100, SHALE), (50, GAP), (100, SAND)))
    timed = model.timed_zone(layered((100, SHALE), (50, GAP), (100, SAND)))
    with pytest.raises(StudyError, match="in a gap"):
        window_axis(timed, "pp", (1110, 1140))
    with pytest.raises(StudyError, match="too short"):
        window_axis(timed, "pp", (1050, 1050))
