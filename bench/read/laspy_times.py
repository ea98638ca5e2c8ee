"""Prints the milliseconds that laspy takes with its parallel codec, and the number of points.

Usage: laspy_times.py IN [OUT]. Without OUT it times reading IN, and otherwise writing OUT.
"""

import sys
import time

import laspy


def main() -> None:
    backend = laspy.LazBackend.LazrsParallel
    start = time.perf_counter()
    las = laspy.read(sys.argv[1], laz_backend=backend)
    if len(sys.argv) > 2:
        start = time.perf_counter()
        las.write(sys.argv[2], laz_backend=backend)
    print(1000 * (time.perf_counter() - start), len(las.points))


if __name__ == "__main__":
    main()
