"""Statistics of simulated paths."""

import numpy as np

from solvers.numerics.kernel import Array

# The median and the edges of the 50, 80 and 95% bands, by the suffix of their series.
QUANTILES = {
    "p025": 0.025,
    "p10": 0.1,
    "p25": 0.25,
    "p50": 0.5,
    "p75": 0.75,
    "p90": 0.9,
    "p975": 0.975,
}


def fan_series(name: str, paths: Array) -> dict[str, Array]:
    """`name_p025` to `name_p975`, by date, of an array shaped (paths, dates)."""
    # One vectorized sort is several times faster than np.quantile's selection.
    ordered = np.sort(paths.T, axis=1)
    series = {}
    for suffix, share in QUANTILES.items():
        position = share * (len(paths) - 1)
        below, above = ordered[:, int(position)], ordered[:, int(np.ceil(position))]
        series[f"{name}_{suffix}"] = below + (position % 1) * (above - below)
    return series


def depletion_quantiles(dates: Array) -> dict[str, float | None]:
    """The median and 95% range of depletion dates, in which inf means never and gives None."""
    quantiles = {}
    for suffix in ("p025", "p50", "p975"):
        date = float(np.quantile(dates, QUANTILES[suffix], method="inverted_cdf"))
        quantiles[f"depletion_{suffix}"] = date if np.isfinite(date) else None
    return quantiles


def depletion_shares(dates: Array, years: Array) -> Array:
    """The share of paths on which the fund runs out during each calendar year."""
    return np.histogram(dates[dates < years[-1] + 1], np.append(years, years[-1] + 1))[0] / len(
        dates
    )
