"""`elasticcore invert --tie`: add impedances, Vp/Vs and density to what the command writes."""

import argparse
from pathlib import Path
from typing import TYPE_CHECKING

from elasticcore._cli.flags import number
from elasticcore._errors import ElasticcoreError, StudyError

if TYPE_CHECKING:
    from elasticcore.seismic import Dataset
    from elasticcore.seismic._chunks import Job

_HIGH_CUT, _MARGIN = 6.0, 100.0


def add_flags(parser: argparse.ArgumentParser) -> None:
    add = parser.add_argument_group("properties, from a tied well").add_argument
    about = "adds zp.sgy and, with angles, zs.sgy, vp_vs.sgy and density.sgy; each has a _std.sgy"
    about += ". With --ps they use PS, and pseudo_zs.sgy and _pp_alone.sgy files are added"
    add("--tie", metavar="TIE_DIR", type=Path, help=about)
    add("--horizon", metavar="F", type=Path, help="times to hang the well's background on")
    about = f"the background is the logs below this frequency (default: {_HIGH_CUT:g})"
    add("--background", metavar="HZ", type=number(0.5, 30), help=about)
    about = f"how far to invert above and below the logs (default: {_MARGIN:g})"
    add("--margin", metavar="MS", type=number(0, 2000), help=about)


def velocities(arguments: argparse.Namespace) -> Path | None:
    """The tied well's velocities, which turn offsets into angles where no others are given."""
    if not arguments.tie:
        for flag in ("horizon", "background", "margin"):
            if getattr(arguments, flag) is not None:
                raise ElasticcoreError(f"--{flag} is for an inversion with a well. Give --tie too.")
        return None
    from elasticcore.seismic._properties.saved import VELOCITY_FILE

    path: Path = arguments.tie / VELOCITY_FILE
    return path if path.is_file() else None


def planned(
    arguments: argparse.Namespace, dataset: "Dataset"
) -> tuple["Dataset", list["Job"], list[str], list[str]]:
    """The dataset, hung on any horizon, and its jobs; what was assumed; and any warnings."""
    from elasticcore.io import ReadError
    from elasticcore.io._ties.horizon import read_time_horizon
    from elasticcore.seismic._properties import converted
    from elasticcore.seismic._properties import job as properties
    from elasticcore.seismic._properties.reference import carried_to
    from elasticcore.seismic._properties.saved import read_reference

    reference, doubts = carried_to(read_reference(arguments.tie), dataset)
    try:
        horizon = read_time_horizon(arguments.horizon) if arguments.horizon else None
    except ReadError as error:
        raise ReadError(f"{arguments.horizon}: {error}") from None
    dataset = properties.hung(dataset, horizon, reference)
    margin = _MARGIN if arguments.margin is None else arguments.margin
    settings = dataset, arguments.background or _HIGH_CUT, margin / 1000
    if dataset.ps:
        try:
            joint, tie = converted.with_ps(reference, dataset)
        except StudyError as error:
            doubts.append(converted.left_out(error))
        else:
            job, alone = (properties.property_job(r, *settings, True) for r in (joint, reference))
            assumed = [*job.assumptions(dataset), converted.ps_sentence(tie)]
            return dataset, [job, converted.AloneJob(alone)], assumed, doubts
    job = properties.property_job(reference, *settings)
    return dataset, [job], job.assumptions(dataset), doubts
