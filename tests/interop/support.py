"""What the tests against other implementations share. CTest sets STILLPOINT to the program."""

import os
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy

PLY_TYPES = {"double": "<f8", "float": "<f4", "uchar": "u1"}


def stillpoint(*arguments, stdin=None):
    """Runs the program, which must succeed, and returns what it printed to standard error."""
    command = [os.environ["STILLPOINT"], *map(str, arguments)]
    result = subprocess.run(command, input=stdin, capture_output=True, check=False)
    assert result.returncode == 0, result.stderr.decode()
    return result.stderr.decode()


def read_ply(path):
    """The vertices of a PLY file that Stillpoint wrote, as a structured array."""
    header, _, body = Path(path).read_bytes().partition(b"end_header\n")
    lines = [line.split() for line in header.decode().splitlines()]
    count = next(int(words[2]) for words in lines if words[:2] == ["element", "vertex"])
    fields = [(w[2], PLY_TYPES[w[1]]) for w in lines if w[0] == "property" and w[1] != "list"]
    return numpy.frombuffer(body, fields, count)


class FolderTest(unittest.TestCase):
    """Gives each test a temporary folder."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.folder = Path(folder.name)

    def read(self, path, *options):
        """The points of any file, as Stillpoint reads them."""
        stillpoint("convert", path, self.folder / "read.ply", *options)
        return read_ply(self.folder / "read.ply")
