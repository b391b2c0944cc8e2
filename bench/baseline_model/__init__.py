"""The eastern king prawn study in batched NumPy: a yardstick for trawlmse's speed.

It handles what that folder uses: one length-structured stock, monthly steps, a fleet for each
region, and procedures with a fixed effort, a TAC, closures and catch-rate triggers. The last axis
of an array is the replicate, so growth is a matrix product that goes to BLAS.
"""
import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Mask = NDArray[np.bool_]
STEPS = 12


class Unsupported(Exception):
    """An input that the baseline cannot use."""
