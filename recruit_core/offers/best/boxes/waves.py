"""A floor under the expectation of each of many waves, for the slates of a box (docs/proof.md, "Boxes").

E[e^(iωN)] is the exponential of a sum over the slate. So its tangent is a sum too, and the error of that tangent is of
second order in the width of the box.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from recruit_core.arrays import Floats


class Tangents(NamedTuple):
    """Entry [box, wave] of each. The wave's expectation is at least its height plus its slopes times its exponent.

    That is `at_centre` in the middle of the ranges, and falls about `losses` short. `slopes` and `prices` run over the
    real parts and then the imaginary ones. A price is the loss for each unit of that part's radius.
    """

    heights: Floats
    slopes: Floats
    at_centre: Floats
    losses: Floats
    prices: Floats


def tangents(
    amplitudes: NDArray[np.complex128], lowest: Floats, highest: Floats, turn: Floats, sway: Floats
) -> Tangents:
    """For Re[amplitude·e^L], where Re L is from `lowest` to `highest`, and Im L within `sway` of `turn`.

    Each wave gets its tangent in the middle, or else its least value, if that is higher there.
    """
    sizes, phase = np.abs(amplitudes), turn + np.angle(amplitudes)
    middle, reach = (highest + lowest) / 2, (highest - lowest) / 2
    largest, size = sizes * np.exp(highest), sizes * np.exp(middle)
    away = phase - 2 * np.pi * np.rint(phase / (2 * np.pi))
    real, imaginary = size * np.cos(away), size * np.sin(away)
    cosine = np.cos(np.minimum(np.abs(away) + sway, np.pi))
    least = cosine * np.where(cosine < 0, largest, sizes * np.exp(lowest))
    # |e^δ − 1 − δ| ≤ |δ|²·(2 + e^r)/6, if Re δ ≤ r.
    squared = reach**2 + sway**2
    errors = squared * (2 * size + largest) / 6
    touches = real - errors > least
    losses = np.minimum(errors, largest * np.minimum(np.sqrt(squared), 1))
    return Tangents(
        heights=np.where(touches, real * (1 - middle) + imaginary * turn - errors, least),
        slopes=np.hstack([real * touches, -imaginary * touches]),
        at_centre=np.maximum(real - errors, least),
        losses=losses,
        prices=np.hstack([reach, sway]) * np.tile(losses / (squared + 1e-300), 2),
    )
