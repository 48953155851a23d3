"""`elasticcore isochrons`: map Vp/Vs from an interval's top and base, picked on PP and on PS."""

import argparse
from pathlib import Path

from elasticcore._cli.advice import say
from elasticcore._errors import ElasticcoreError

_LIMITS = {"pp_error": 50, "ps_error": 50, "alike": 20}


def add_parser(commands: "argparse._SubParsersAction[argparse.ArgumentParser]") -> None:
    parser = commands.add_parser(
        "isochrons",
        help="map Vp/Vs from PP and PS horizons",
        description="Write vp_vs.csv, with the PP top's positions, vp_vs and error, and the map "
        "vp_vs.html. The error has the PP and PS pick errors added. Impossible picks have empty "
        "cells. Horizons are tables, or Petrel, Charisma or OpendTect text, in s or ms.",
    )
    add = parser.add_argument
    for mode in ("pp", "ps"):
        about = f"the two horizons in {mode.upper()} time"
        add(f"--{mode}", nargs=2, type=Path, required=True, metavar=("TOP", "BASE"), help=about)
    add("-o", "--output", type=Path, required=True, metavar="DIR", help="the folder to write in")
    for mode in ("pp", "ps"):
        about = f"the standard error of the {mode.upper()} isochron (default: 1)"
        add(f"--{mode}-error", type=float, metavar="MS", help=about)
    about = "what anomalies are measured from (default: median)"
    add("--background", choices=("median", "plane"), default="median", help=about)
    about = "how many points apart pick errors are still alike (default: measured)"
    add("--alike", type=float, metavar="POINTS", help=about)
    parser.set_defaults(run=run)


def run(arguments: argparse.Namespace) -> int:
    from elasticcore._assessment.mapping.anomalies import BACKGROUNDS, ratio_map
    from elasticcore._assessment.mapping.ratios import ROLES, isochrons_between
    from elasticcore._report.horizons import map_report
    from elasticcore._studies.average_vpvs.horizons import answer
    from elasticcore._survey import Survey
    from elasticcore.io import ReadError
    from elasticcore.io._ties.horizon import read_time_horizon

    given = {name: v for name in _LIMITS if (v := getattr(arguments, name)) is not None}
    for name, value in given.items():
        if not 0 <= value <= _LIMITS[name]:
            flag = name.replace("_", "-")
            raise ElasticcoreError(f"--{flag} must be from 0 to {_LIMITS[name]}; got {value:g}.")
    paths = [*arguments.pp, *arguments.ps]
    table, page = arguments.output / "vp_vs.csv", arguments.output / "vp_vs.html"
    if len(arguments.pp) != 2 or len(arguments.ps) != 2:
        raise ElasticcoreError("--pp and --ps each take two files: the top, and then the base.")
    if {table.resolve(), page.resolve()} & {path.resolve() for path in paths}:
        raise ElasticcoreError("The output would overwrite a horizon. Choose another folder.")
    horizons, assumed = [], []
    for path, name in zip(paths, ROLES.values(), strict=True):
        try:
            horizons.append(read_time_horizon(path))
        except ReadError as error:
            raise ReadError(f"{path}: {error}") from None
        assumed.append(" ".join([f"{name}, {path.name}:", *horizons[-1].notes]))

    usual = Survey()
    pp = given.get("pp_error", 1000 * usual.pp_pick_error)
    ps = given.get("ps_error", 1000 * usual.ps_pick_error)
    isochrons = isochrons_between(horizons)
    survey = Survey(pp_pick_error=pp / 1000, ps_pick_error=ps / 1000)
    found = ratio_map(isochrons, survey, arguments.background, arguments.alike)
    assumed += [
        *isochrons.notes,
        f"Isochrons are good to {pp:g} ms in PP and {ps:g} ms in PS.",
        f"The background is {BACKGROUNDS[arguments.background].lower()}.",
    ]
    arguments.output.mkdir(parents=True, exist_ok=True)
    table.write_bytes(answer.map_csv(found))
    page.write_text(map_report(found, assumed), encoding="utf-8")
    result = answer.map_answer(found)
    say([*assumed, *filter(None, [result.caveat])])
    print(result.sentence, result.numbers(), answer.map_caption(found), sep="\n")
    print(f"Wrote {table} and {page}.")
    return 0
