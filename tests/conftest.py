import pytest
from hypothesis import settings

from tests.wells import DATA_FOLDER

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The folder of public logs and gathers, which is not part of the repository."""
    if not DATA_FOLDER.is_dir():
        pytest.skip("the public data is absent: set ELASTICCORE_TEST_DATA to its folder")
    return DATA_FOLDER
