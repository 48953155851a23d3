"""What PP and converted-wave (PS) seismic can resolve at a well.

Units are m, s, m/s, g/cm³, GPa and degrees. A name is public if its module lists it in `__all__`
and no part of its path starts with an underscore.
"""

from elasticcore._medium import Medium
from elasticcore._well import Top, Well

__version__ = "0.1.0"
__all__ = ["Medium", "Top", "Well", "__version__"]
