import os
from pathlib import Path

import pytest
from hypothesis import settings

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder of public logs and gathers, which is not part of the repository."""
    default = Path(__file__).resolve().parents[2] / "shared" / "data"
    folder = Path(os.environ.get("ELASTICCORE_TEST_DATA", default))
    if not folder.is_dir():
        pytest.skip("the public data is absent: set ELASTICCORE_TEST_DATA to its folder")
    return folder
