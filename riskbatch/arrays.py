"""Array types shared by the numerical code."""

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Picks = NDArray[np.uint16]
Flags = NDArray[np.bool_]
Cells = NDArray[np.object_]
# Calendar days as `datetime.date.toordinal` gives them, in rising order.
Days = NDArray[np.int64]
