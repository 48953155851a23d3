"""What a map of Vp/Vs says, in words and as CSV."""

import io

import numpy as np
import pyarrow as pa
import pyarrow.csv

from elasticcore._answers import Answer, Quantity
from elasticcore._assessment.mapping.anomalies import ODDS, RatioMap
from elasticcore._assessment.mapping.ratios import LEAST_RATIO
from elasticcore._errors import Notice
from elasticcore._text import counted

RULE = (
    "A point passes if its Vp/Vs differs from the background by more than the PP and PS pick "
    "errors added, as in the verdict on isochrons. Chance passes many points, so a patch of them "
    f"is outlined only if it is larger than any that pick error alone makes on {ODDS - 1} maps in "
    f"{ODDS}."
)


def map_answer(found: RatioMap) -> Answer:
    isochrons, low, high = found.isochrons, found.share(-1), found.share(1)
    whole = "line" if isochrons.cells.is_line else "map"
    if low or high:
        way = "lower" if high < low / 4 else "higher" if low < high / 4 else "lower or higher"
        sentence = f"Part of the {whole} has a {way} Vp/Vs than picking error can explain."
    else:
        sentence = f"Nothing on the {whole} stands out from picking error."
    figures = (
        Quantity("Median Vp/Vs", float(np.nanmedian(isochrons.ratio)), ".2f"),
        Quantity("Error from picking", float(np.nanmedian(found.error)), "±.3f"),
        Quantity("Outlined", found.share(), ".1%"),
        Quantity("By chance", found.chance.outlined, ".2%"),
        Quantity("Impossible picks", int(isochrons.impossible.sum()), ","),
    )
    terms = ("Isochron", "Vp/Vs", "Pick error")
    return Answer(sentence, figures, rule=RULE, terms=terms, caveat=doubt(found))


def doubt(found: RatioMap) -> str:
    """A warning if the whole map scatters much more than the pick errors allow."""
    if not np.nanmax(found.standard):
        return Notice("With no pick error, any change is outlined.", ["pick_error"])
    if found.scatter < 1.5:
        return ""
    return Notice(
        f"Vp/Vs scatters {found.scatter:.1f} times as much as these pick errors allow. Either the "
        "rock varies nearly everywhere, or the picks are worse and chance outlines more.",
        ["pick_error"],
    )


def map_caption(found: RatioMap) -> str:
    isochrons, chance = found.isochrons, found.chance
    crossed, impossible = int(isochrons.crossed.sum()), int(isochrons.impossible.sum())
    sentences = [
        f"{counted(int(isochrons.sound.sum()), 'point')} mapped, over a median PP isochron of "
        f"{1000 * np.median(isochrons.pp[isochrons.sound]):.0f} ms.",
        f"Chance passes the error at {chance.passing:.0%} of points, with errors alike over "
        f"{chance.alike:.1f} points, so only patches of over {chance.largest:,} are outlined.",
    ]
    if missing := int((~isochrons.picked).sum()):
        sentences.append(f"Points of the PP top that lack another pick: {missing:,}.")
    if impossible:
        kinds = {
            "a base not below its top": crossed,
            f"Vp/Vs under {LEAST_RATIO:.2f}": impossible - crossed,
        }
        counts = (f"{count:,} with {kind}" for kind, count in kinds.items() if count)
        sentences.append(f"Impossible picks are left out: {', and '.join(counts)}.")
    return " ".join(sentences)


def map_csv(found: RatioMap) -> bytes:
    """A row for each point with four picks. Where they are impossible, its values are empty."""
    isochrons, places = found.isochrons, dict(found.isochrons.top.places)
    if "crossline" in places and "inline" not in places:
        places = {"cdp": places.pop("crossline"), **places}
    columns = {**places, "vp_vs": isochrons.ratio.round(5), "error": found.error.round(5)}
    table = pa.table(
        {name: pa.array(v[isochrons.picked], from_pandas=True) for name, v in columns.items()}
    )
    file = io.BytesIO()
    file.write(f"{','.join(columns)}\n".encode())
    pyarrow.csv.write_csv(table, file, pyarrow.csv.WriteOptions(include_header=False))
    return file.getvalue()
