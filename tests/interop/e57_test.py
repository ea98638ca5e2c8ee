"""Stillpoint reads what libE57Format writes through pye57. Each case comes from a seed."""

import unittest

import numpy
import pye57
from numpy.testing import assert_allclose, assert_array_equal
from pye57 import libe57

from support import FolderTest, read_ply, stillpoint

CARTESIAN = ["cartesianX", "cartesianY", "cartesianZ"]
SPHERICAL = ["sphericalRange", "sphericalAzimuth", "sphericalElevation"]
COLORS = ["colorRed", "colorGreen", "colorBlue"]


def xyz(vertices):
    return numpy.column_stack([vertices[axis] for axis in "xyz"])


def random_pose(random):
    rotation = random.normal(size=4)
    return rotation / numpy.linalg.norm(rotation), random.uniform(-7e6, 7e6, 3)


def posed(points, rotation, translation):
    """Rotates by the quaternion's vector formula, not by a matrix as Stillpoint does."""
    twice = 2 * numpy.cross(rotation[1:], points)
    return points + rotation[0] * twice + numpy.cross(rotation[1:], twice) + translation


def from_spherical(distance, azimuth, elevation):
    flat = distance * numpy.cos(elevation) * numpy.exp(1j * azimuth)
    return numpy.column_stack([flat.real, flat.imag, distance * numpy.sin(elevation)])


def random_field(random, image, count):
    """A prototype node of any type and width, the values to store, and what they stand for."""
    kind = random.integers(4)
    if kind < 2:
        values = random.uniform(-99, 99, count).astype(["f4", "f8"][kind]).astype("f8")
        precision = [libe57.E57_SINGLE, libe57.E57_DOUBLE][kind]
        return libe57.FloatNode(image, 0.0, precision, -99.0, 99.0), values, values
    low = int(random.integers(-1000, 1000))
    high = low + int(random.integers(2 ** random.integers(1, 53)))
    values = random.integers(low, high, count, endpoint=True).astype("f8")
    if kind == 2:
        return libe57.IntegerNode(image, low, low, high), values, values
    scale, offset = 10.0 ** -random.integers(7), random.uniform(-1e6, 1e6)
    node = libe57.ScaledIntegerNode(image, low, low, high, scale, offset)
    return node, values, values * scale + offset


def add_scan(file, fields, pose):
    """Writes `fields`, which maps each name to a prototype node and the values to store."""
    image = file.image_file
    scan, prototype = libe57.StructureNode(image), libe57.StructureNode(image)
    if pose:
        node = libe57.StructureNode(image)
        for name, keys, values in zip(["rotation", "translation"], ["wxyz", "xyz"], pose):
            part = libe57.StructureNode(image)
            for key, value in zip(keys, values):
                part.set(key, libe57.FloatNode(image, float(value)))
            node.set(name, part)
        scan.set("pose", node)
    buffers = libe57.VectorSourceDestBuffer()
    for name, (node, values) in fields.items():
        prototype.set(name, node)
        buffers.append(libe57.SourceDestBuffer(image, name, values, len(values), True, False))
    points = libe57.CompressedVectorNode(image, prototype, libe57.VectorNode(image, True))
    scan.set("points", points)
    file.data3d.append(scan)
    writer = points.writer(buffers)
    writer.write(len(values))
    writer.close()


def add_random_scan(random, file):
    """Returns the valid points, their colours, and the error that arithmetic may give each."""
    image, count = file.image_file, int(10 ** random.uniform(0, 5))
    spherical = random.random() < 0.3
    fields, columns = {}, []
    for name in SPHERICAL if spherical else CARTESIAN:
        node, stored, meant = random_field(random, image, count)
        fields[name] = node, stored
        columns.append(meant)
    colors = random.integers(256, size=(3, count))
    for name, channel in zip(COLORS, colors):
        step = int(random.choice([1, 4, 257]))
        fields[name] = libe57.IntegerNode(image, 0, 0, 255 * step), channel * float(step)
    state = random.choice([0.0, 0.0, 1.0, 2.0], count)
    state[0] = 0
    flag = "sphericalInvalidState" if spherical else "cartesianInvalidState"
    fields[flag] = libe57.IntegerNode(image, 0, 0, 2), state
    pose = random_pose(random) if random.random() < 0.5 else None
    add_scan(file, {str(name): fields[name] for name in random.permutation(list(fields))}, pose)

    points = from_spherical(*columns) if spherical else numpy.column_stack(columns)
    size = numpy.abs(points).sum(axis=1, keepdims=True)
    error = 4e-15 * size * (spherical or pose is not None)
    if pose:
        points, error = posed(points, *pose), error + 2e-9
    return points[state == 0], colors.T[state == 0], error[state == 0]


class E57Test(FolderTest):
    def test_every_type_of_field(self):
        for seed in range(60):
            with self.subTest(seed=seed):
                random, path = numpy.random.default_rng(seed), self.folder / f"{seed}.e57"
                with pye57.E57(str(path), "w") as file:
                    scans = [add_random_scan(random, file) for _ in range(random.integers(1, 4))]
                points, colors, error = map(numpy.concatenate, zip(*scans))
                read = self.read(path)
                self.assertEqual(len(read), len(points))
                self.assertTrue((numpy.abs(xyz(read) - points) <= error).all())
                assert_array_equal([read["red"], read["green"], read["blue"]], colors.T)

    def test_agrees_with_the_reader_of_pye57_even_from_a_pipe(self):
        for seed in range(10):
            with self.subTest(seed=seed):
                random, path = numpy.random.default_rng(seed), self.folder / f"{seed}.e57"
                with pye57.E57(str(path), "w") as file:
                    for count in random.integers(2, 20000, 3):
                        data = {name: random.uniform(-50, 50, count) for name in CARTESIAN}
                        data["intensity"] = random.integers(5, 2000, count).astype("f4")
                        rotation, translation = random_pose(random)
                        file.write_scan_raw(data, rotation=rotation, translation=translation)
                with pye57.E57(str(path)) as file:
                    scans = [file.read_scan(i, intensity=True, ignore_missing_fields=True)
                             for i in range(3)]
                stillpoint("convert", "-", self.folder / "read.ply", stdin=path.read_bytes())
                read = read_ply(self.folder / "read.ply")
                for axis, name in zip("xyz", CARTESIAN):
                    expected = numpy.concatenate([scan[name] for scan in scans])
                    assert_allclose(read[axis], expected, rtol=0, atol=2e-9)
                # pye57 writes the range of each scan's intensities as its limits.
                raw = [scan["intensity"].astype("f8") for scan in scans]
                expected = numpy.concatenate([(i - i.min()) / numpy.ptp(i) for i in raw])
                assert_array_equal(read["intensity"], expected)


if __name__ == "__main__":
    unittest.main()
