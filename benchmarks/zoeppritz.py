"""Exact coefficients against bruges, on 20,000 interfaces × 46 angles."""

import timeit
import warnings

import numpy as np

from elasticcore import Medium, zoeppritz

with warnings.catch_warnings(action="ignore"):
    from bruges import reflection

INTERFACES = 20_000
ANGLES = np.arange(46.0)


def best(call, repeats):
    return min(timeit.repeat(call, number=1, repeat=repeats))


def main():
    rng = np.random.default_rng(0)
    vp = 3000 * np.exp(rng.normal(0, 0.1, INTERFACES + 1))
    log = Medium(vp, vp / rng.uniform(1.6, 2.4, vp.size), rng.uniform(2.1, 2.6, vp.size))
    upper, lower = log[:-1], log[1:]
    layers = [np.array(getattr(m, name)) for m in (upper, lower) for name in ("vp", "vs", "rho")]
    critical = np.count_nonzero(zoeppritz.critical_angles(upper, lower)[0] < ANGLES[-1])
    print(f"{critical} of {INTERFACES} interfaces pass a critical angle")

    theirs = {
        "pp": lambda: reflection.zoeppritz_rpp(*layers, ANGLES).T,
        "ps": lambda: [
            reflection.zoeppritz_element(*row, ANGLES, "PdSu") for row in zip(*layers, strict=True)
        ],
    }
    for mode in theirs:

        def ours(mode=mode):
            return zoeppritz.reflectivity(upper, lower, ANGLES, mode)

        difference = np.abs(ours() - np.conj(theirs[mode]())).max()
        mine, other = best(ours, 15), best(theirs[mode], 3)
        print(
            f"{mode.upper()}: {1000 * mine:.1f} ms against {1000 * other:.0f} ms, "
            f"{other / mine:.1f}×; largest difference {difference:.0e}"
        )


if __name__ == "__main__":
    main()
