"""LAS and LAZ against laspy, with both of its compressors: lazrs and LASzip."""

import struct
import unittest

import laspy
import numpy

from support import FolderTest, stillpoint

BACKENDS = (laspy.LazBackend.Lazrs, laspy.LazBackend.Laszip)
WKT = 'PROJCS["Made-up grid",UNIT["metre",1]]'


def random_column(random, dtype, count):
    """Values of one of the kinds that take different paths through the coder."""
    size = dtype.itemsize
    noise = random.integers(0, 256, count * size, numpy.uint8).view(f"<u{size}")
    kind = random.integers(5)
    if kind == 0:
        values = noise
    elif kind == 1:
        values = numpy.repeat(noise[:1], count)
    elif kind == 2:  # A few values that return in runs.
        values = noise[:5][numpy.cumsum(random.random(count) < 0.2) % min(count, 5)]
    else:  # Up to three interleaved walks, with steps that are mostly multiples of one.
        steps = random.choice([0, 1, 1, 1, 2, 30, 700, -3, -20], count) * random.integers(1, 99)
        walk = numpy.cumsum(steps + random.integers(0, kind - 2, count)).astype(noise.dtype)
        values = walk + noise[:3][numpy.cumsum(random.random(count) < 0.1) % min(count, 3)]
    return values.view(dtype)


def random_las(seed, point_format, count):
    random = numpy.random.default_rng(seed)
    header = laspy.LasHeader(point_format=point_format, version="1.4")
    header.scales = [0.001, 0.01, 0.25]
    header.offsets = [500000, -4e6, 0]
    for i in range(seed % 3):
        header.add_extra_dim(laspy.ExtraBytesParams(f"extra{i}", ("u1", "i4")[i]))
    header.vlrs.append(laspy.vlrs.known.WktCoordinateSystemVlr(WKT))
    header.vlrs.append(laspy.VLR("a survey", 7, "its notes", b"before the points"))
    las = laspy.LasData(header, laspy.ScaleAwarePointRecord.zeros(count, header=header))
    las.evlrs = laspy.vlrs.vlrlist.VLRList([laspy.VLR("a survey", 8, "", b"after the points")])
    records = las.points.array
    for name in records.dtype.names:
        column = random_column(random, records.dtype[name], count).copy()
        if column.dtype.kind == "f":
            # Other compressors compare times as floats, and so lose NaNs and the sign of 0.
            column[~numpy.isfinite(column) | (column == 0)] = 1
        records[name] = column
    return las


def payloads(records):
    return [(each.user_id, each.record_id, each.record_data_bytes()) for each in records]


def point_data(path):
    """The chunks of a LAZ file and its chunk table, if EVLRs follow them."""
    data = path.read_bytes()
    return data[struct.unpack_from("<I", data, 96)[0] + 8:struct.unpack_from("<Q", data, 235)[0]]


class LasTest(FolderTest):
    def cases(self):
        for point_format in range(11):
            for seed, count in enumerate((1, 2, 700, 3000, 3000, 50001)):
                yield random_las(100 * point_format + seed, point_format, count)

    def assert_same(self, got, expected):
        self.assertEqual(got.points.array.tobytes(), expected.points.array.tobytes())
        self.assertEqual(payloads(got.header.vlrs), payloads(expected.header.vlrs))
        self.assertEqual(payloads(got.evlrs), payloads(expected.evlrs))
        self.assertEqual(list(got.header.scales), list(expected.header.scales))
        self.assertEqual(list(got.header.offsets), list(expected.header.offsets))

    def test_both_read_what_we_compress_which_is_what_laszip_writes(self):
        plain, ours, theirs = (self.folder / name for name in ("a.las", "b.laz", "c.laz"))
        for las in self.cases():
            las.write(plain)
            self.assertEqual(stillpoint("convert", plain, ours), "")
            for backend in BACKENDS:
                self.assert_same(laspy.read(ours, laz_backend=backend), laspy.read(plain))
            las.write(theirs, laz_backend=laspy.LazBackend.Laszip)
            self.assertTrue(point_data(ours) == point_data(theirs))

    def test_we_read_what_both_compress_from_a_file_and_from_a_pipe(self):
        theirs, ours = self.folder / "a.laz", self.folder / "b.las"
        for las in self.cases():
            for backend in BACKENDS:
                las.write(theirs, laz_backend=backend)
                stillpoint("convert", theirs, ours)
                self.assert_same(laspy.read(ours), laspy.read(theirs, laz_backend=backend))
            stillpoint("convert", "-", ours, stdin=theirs.read_bytes())
            self.assertEqual(laspy.read(ours).points.array.tobytes(), las.points.array.tobytes())

    def test_every_field_is_an_attribute_alone_and_with_the_others(self):
        for point_format in range(11):
            las = random_las(point_format, point_format, 2000)
            las.write(self.folder / "a.laz", laz_backend=laspy.LazBackend.Laszip)
            points = self.read(self.folder / "a.laz")
            for axis in "xyz":
                numpy.testing.assert_array_equal(points[axis], las[axis])
            for name in set(las.point_format.dimension_names) - set("X Y Z red green blue".split()):
                ours = name.removesuffix("_rank")
                scale = 0.006 if name == "scan_angle" else 1
                expected = numpy.array(las[name], float) * scale
                numpy.testing.assert_array_equal(points[ours], expected, name)
                if point_format == 10:
                    alone = self.read(self.folder / "a.laz", "--attributes", ours)
                    numpy.testing.assert_array_equal(alone[ours], expected, name)

    def test_laspy_reads_a_table_that_we_write_as_laz(self):
        random = numpy.random.default_rng(1)
        columns = {
            "x": random.integers(-10**9, 10**9, 60000) / 1024 + 6378137,
            "y": random.integers(4830000000, 4831000000, 60000) / 1000,
            "z": random.integers(-99, 99, 60000),
            "red": random.integers(0, 256, 60000),
            "green": numpy.full(60000, 255),
            "blue": numpy.full(60000, 1),
            "Classification": random.integers(0, 256, 60000),
            "gps_time": random.random(60000),
            "slope": random.random(60000),
            "depth": random.integers(-300, 0, 60000),
        }
        table = numpy.column_stack(list(columns.values()))
        numpy.savetxt(self.folder / "a.csv", table, "%.17g", ",", header=",".join(columns))
        stillpoint("convert", self.folder / "a.csv", self.folder / "a.laz")
        for backend in BACKENDS:
            las = laspy.read(self.folder / "a.laz", laz_backend=backend)
            self.assertEqual(list(las.header.scales), [2**-10, 0.001, 1])
            self.assertEqual(list(las.header.mins), [las[axis].min() for axis in "xyz"])
            self.assertEqual(list(las.header.maxs), [las[axis].max() for axis in "xyz"])
            self.assertEqual(las.header.number_of_points_by_return[0], 60000)
            self.assertEqual(las.point_format.id, 7)
            self.assertEqual(las["depth"].dtype, numpy.int16)
            for name, values in columns.items():
                got = numpy.array(las[name.lower()], float)
                expected = 257 * values if name in ("red", "green", "blue") else values
                numpy.testing.assert_array_equal(got.round(3) if name == "y" else got, expected)


if __name__ == "__main__":
    unittest.main()
