"""Run chunks on a Dask cluster whose workers see the input at the same paths."""

from collections.abc import Iterator
from concurrent.futures import CancelledError
from contextlib import contextmanager
from functools import partial
from typing import Any

from elasticcore._errors import ElasticcoreError
from elasticcore.seismic._chunks import run_chunk
from elasticcore.seismic._streaming import Runner, in_order

_PATIENCE = 30
_CHUNKS_PER_THREAD = 2


@contextmanager
def connect(address: str) -> Iterator[Runner]:
    try:
        import distributed
    except ImportError:
        raise ElasticcoreError(
            "A scheduler needs Dask. Install it with: pip install 'dask[distributed]'"
        ) from None
    dask: Any = distributed
    try:
        client = dask.Client(address, timeout=_PATIENCE, set_as_default=False)
    except (OSError, ValueError) as error:
        raise OSError(f"No Dask scheduler answers at {address}: {error}") from None
    with client:
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
        except TimeoutError:
            raise OSError(f"The Dask scheduler at {address} has no workers. Start some.") from None
        most = _CHUNKS_PER_THREAD * sum(client.nthreads().values())
        try:
            yield partial(in_order, partial(client.submit, run_chunk, pure=False), most)
        except (CancelledError, dask.KilledWorker) as error:
            raise OSError(f"The Dask cluster failed during the run: {error}") from None
        except FileNotFoundError as error:
            raise OSError(
                f"{error.filename} cannot be found. The Dask cluster must share the file system, "
                "with the same paths."
            ) from None
