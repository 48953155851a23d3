"""Read well logs and formation tops from users' files, and write wells back."""

from elasticcore.io._errors import ReadError, ReadQuestion
from elasticcore.io._tops import TopsFile, read_tops
from elasticcore.io._wells import read_well
from elasticcore.io._writing import write_csv, write_las

__all__ = [
    "ReadError",
    "ReadQuestion",
    "TopsFile",
    "read_tops",
    "read_well",
    "write_csv",
    "write_las",
]
