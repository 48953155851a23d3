import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from elasticcore.io import ReadError
from elasticcore.io._segy.matching import match
from elasticcore.io._segy.reading import HeaderWords, gather_words, read_gathers
from tests.io.segy_files import (
    ANGLE,
    CDP,
    CROSSLINE,
    DELAY,
    INLINE,
    KIND,
    X,
    Y,
    patched,
    random_gathers,
)

BASE = random_gathers()
GATHER, TRACE = BASE.gather, np.arange(BASE.gather.size)
KEYLESS = BASE.with_words({CDP: 0})
UNEVEN = (TRACE % 7 != 3) & (BASE.angles < 41 - 4 * GATHER)


@pytest.fixture
def stored(tmp_path):
    return lambda traces, **options: traces.write(tmp_path / "file.sgy", **options).read_bytes()


def gathers_of(data, **words):
    return read_gathers(data, HeaderWords(**words))


def assert_holds(gathers, traces):
    block = gathers.read()
    assert len(gathers) == np.unique(traces.gather).size
    for index, fold in enumerate(gathers.fold):
        wanted = traces.take(traces.gather == index)
        ours, theirs = np.argsort(block.angles[index, :fold]), np.argsort(wanted.angles)
        assert_array_equal(block.angles[index, ours], wanted.angles[theirs])
        assert_allclose(block.amplitudes[index, ours], wanted.values[theirs], rtol=1e-6)
        assert not block.amplitudes[index, fold:].any()


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize("code", [1, 2, 3, 5, 6, 8, 9, 10, 11, 12, 16])
def test_every_sample_format_in_either_byte_order(stored, code, endian):
    traces = random_gathers()
    if code not in (1, 5, 6):
        traces.values = np.round(traces.values * 250) + (128 if code >= 10 else 0)
    gathers = gathers_of(stored(traces, format=code, endian=endian))
    assert_holds(gathers, traces)
    assert f"{endian}-endian" in gathers.summary
    assert not gathers.notices


@pytest.mark.parametrize("endian", ["big", "little"])
@pytest.mark.parametrize("code", [7, 15])
def test_three_byte_integers(stored, code, endian):
    traces = random_gathers()
    traces.values = np.round(traces.values * 1e7) + (2**23 if code == 15 else 0)
    data = stored(traces, format=2, endian=endian)
    records = np.frombuffer(data, np.uint8, offset=3600).reshape(TRACE.size, -1)
    spare = np.arange(240 if endian == "big" else 243, records.shape[1], 4)
    header = data[:3224] + code.to_bytes(2, endian) + data[3226:3600]
    assert_holds(gathers_of(header + np.delete(records, spare, axis=1).tobytes()), traces)


KEYS = {
    "cdp": {},
    "inline and crossline": {CDP: 0, INLINE: 5 + GATHER // 3, CROSSLINE: GATHER % 3},
    "cdp starts again on each inline": {CDP: GATHER % 3, INLINE: GATHER // 3},
    "cdp counts traces": {CDP: TRACE, INLINE: GATHER // 3, CROSSLINE: GATHER % 3},
    "rubbish where inline would be": {INLINE: TRACE * 977},
    "coordinates wander in the bin": {X: TRACE * 3, Y: 17},
}


@pytest.mark.parametrize("order", ["gather", "angle", "random"])
@pytest.mark.parametrize("words", KEYS.values(), ids=KEYS)
def test_keys_are_found_in_any_trace_order_with_uneven_fold(stored, words, order):
    traces = BASE.with_words(words).take(UNEVEN)
    by_angle = traces.take(np.argsort(traces.angles, kind="stable"))
    ordered = {"gather": traces, "angle": by_angle, "random": traces.shuffled()}[order]
    assert_holds(gathers_of(stored(ordered)), traces)


def test_coordinates_key_a_crooked_line_in_its_own_order(stored):
    traces = KEYLESS.with_words({X: (GATHER - 2) ** 2, Y: -GATHER})
    assert_holds(gathers_of(stored(traces)), traces)


WITHOUT_KEYS = {
    "even": KEYLESS,
    "uneven": KEYLESS.take(UNEVEN),
    "falling angles": KEYLESS.take(np.lexsort([-BASE.angles, GATHER])).take(TRACE != 14),
    "angle by angle": KEYLESS.take(np.argsort(BASE.angles, kind="stable")),
    "one shuffled gather": KEYLESS.take(GATHER == 0).shuffled(),
    "two angles": random_gathers(angles=[5, 30]).with_words({CDP: 7}),
}


@pytest.mark.parametrize("traces", WITHOUT_KEYS.values(), ids=WITHOUT_KEYS)
def test_without_keys_the_order_of_angles_tells_gathers_apart(stored, traces):
    assert_holds(gathers_of(stored(traces)), traces)


def test_chosen_words_and_scale(stored):
    moved = BASE.with_words({ANGLE: 3000, 233: BASE.angles * 100, CDP: TRACE, 9: GATHER})
    data = stored(moved)
    for text in ("FieldRecord", "9", "order"):
        assert_holds(gathers_of(data, angle=233, angle_scale=0.01, gather=gather_words(text)), BASE)


def test_flagged_traces_are_left_out_but_a_dead_gather_keeps_its_place(stored):
    dead, blank = (GATHER == 2) | (TRACE == 0), TRACE == 40
    traces = BASE.with_words(
        {
            KIND: np.where(dead | blank, 2, 1),
            CDP: np.where(blank, 0, GATHER + 101),
            ANGLE: np.where(blank, 9999, BASE.angles),
        }
    )
    gathers = gathers_of(stored(traces))
    assert_array_equal(gathers.keys[CDP], np.arange(101, 107))
    assert_array_equal(gathers.fold, [10, 11, 0, 10, 11, 11])
    assert "13 traces flagged as dead" in gathers.notices[0]


def test_headers_that_are_stale_or_extended(stored):
    data = stored(BASE.with_words({115: 30, 117: 2000}))
    extended = stored(BASE, text_blocks=2)
    stanza = "((SEG: EndText))".ljust(3200).encode("cp037")
    for variant in (
        patched(data, 3221, 0),
        patched(data, 3221, 1500),
        patched(data, 3217, 0),
        patched(data, 3505, 77),
        stored(BASE.with_words({115: 1500})),
        extended,
        patched(extended[:6800] + stanza + extended[10000:], 3505, -1),
    ):
        gathers = gathers_of(variant)
        assert_holds(gathers, BASE)
        assert gathers.interval == 2


def test_start_time_takes_its_scalar(stored):
    assert gathers_of(stored(BASE.with_words({DELAY: 1005, 215: -10}))).times[1] == 102.5
    assert gathers_of(stored(BASE.with_words({DELAY: -40, 215: 377}))).times[1] == -38


def test_doubts_are_noticed(stored):
    def notices(data):
        return " ".join(gathers_of(data).notices)

    assert "really IEEE" in notices(patched(stored(BASE), 3225, 1))
    assert "may be cut off" in notices(stored(BASE.take(TRACE < 62)))
    assert "more than once (33 traces)" in notices(stored(BASE.with_words({CDP: GATHER // 2})))
    assert "negative" in notices(stored(BASE.with_words({ANGLE: BASE.angles - 18})))
    assert "taken as 4 ms" in notices(patched(stored(BASE), 3217, 0))
    assert "interval of 4 ms" in notices(stored(BASE.with_words({117: 4000})))
    assert "different times" in notices(stored(BASE.with_words({DELAY: GATHER * 4})))


@pytest.mark.parametrize(
    ("traces", "cause"),
    [
        (BASE.with_words({ANGLE: GATHER * 5}), "only one angle, as in post-stack"),
        (BASE.with_words({ANGLE: 0}), "another header word"),
        (BASE.with_words({ANGLE: BASE.angles * 50}), "offsets in metres"),
        (BASE.with_words({ANGLE: BASE.angles * -50}), "offsets in metres"),
        (KEYLESS.shuffled(), "cannot be told apart"),
        (BASE.with_words({KIND: 2}), "flagged as dead"),
        (BASE.with_words({DELAY: TRACE % 2}), "start at different times"),
        (BASE.with_words({117: 2000 + TRACE % 2}), "differ in sample interval"),
    ],
)
def test_what_is_not_angle_gathers_is_refused_by_name(stored, traces, cause):
    with pytest.raises(ReadError, match=cause):
        gathers_of(stored(traces))


def test_broken_files_are_refused_by_name(stored):
    data = stored(BASE)
    for broken, cause in (
        (b"", "cut off"),
        (data[:3600], "cut off"),
        (data[:3700], "cut off"),
        (data[:-50], "cut off.* 65 whole traces"),
        (b"depth,vp\n" * 900, "not a SEG-Y file"),
        (patched(data, 3225, 4), "fixed-point"),
    ):
        with pytest.raises(ReadError, match=cause):
            gathers_of(broken)


@pytest.fixture(scope="module")
def sound(tmp_path_factory):
    return BASE.write(tmp_path_factory.mktemp("segy") / "sound.sgy").read_bytes()


@settings(max_examples=200)
@given(st.lists(st.tuples(st.integers(3200, 4200), st.integers(0, 255)), max_size=40))
def test_damaged_headers_are_read_or_refused(sound, damage):
    data = bytearray(sound)
    for offset, value in damage:
        data[offset] = value
    try:
        block = gathers_of(bytes(data)).read()
    except ReadError as error:
        assert "\n" not in str(error)
    else:
        assert np.isfinite(block.amplitudes).all()


def test_ps_is_paired_by_key_whatever_its_order_and_angles(stored):
    pp = gathers_of(stored(BASE.with_words({INLINE: 9, CROSSLINE: 50 - GATHER})))
    ps = random_gathers(angles=[7, 21, 33], seed=4)
    paired = match(pp, gathers_of(stored(ps.shuffled())))
    assert_array_equal(paired.keys[CDP], np.arange(106, 100, -1))
    assert_holds(paired.take(np.arange(6)[::-1]), ps)


@pytest.mark.parametrize(
    ("ps", "options", "cause"),
    [
        (random_gathers(5), {}, "6 gathers and PS has 5"),
        (BASE.with_words({CDP: GATHER + 102}), {}, "no gather at CDP 101"),
        (BASE.with_words({INLINE: 8}), {}, "no gather at .*inline 7"),
        (KEYLESS, {}, "keyed by CDP .* PS by trace order"),
        (random_gathers(samples=45), {}, "30 samples at 2 ms, and PS has 45"),
        (BASE, {"interval": 4}, "PS has 30 samples at 4 ms"),
        (BASE.with_words({DELAY: 100}), {}, "starts at 0 ms and PS at 100"),
    ],
)
def test_pp_and_ps_that_do_not_match(stored, ps, options, cause):
    pp = gathers_of(stored(BASE.with_words({INLINE: 7})))
    with pytest.raises(ReadError, match=f"do not match: .*{cause}"):
        match(pp, gathers_of(stored(ps, **options)))


def test_negative_ps_angles_are_refused(stored):
    both_sides = gathers_of(stored(BASE.with_words({ANGLE: BASE.angles - 18})))
    with pytest.raises(ReadError, match="PS changes sign"):
        match(both_sides, both_sides)
