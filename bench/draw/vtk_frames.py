"""Draws a cloud or a mesh with VTK, as the drawing benchmark asks.

Usage: vtk_frames.py FOLDER WIDTH HEIGHT MAPPER. FOLDER holds the raw files "positions" and
"colors", which is empty for white points. MAPPER is "gaussian" or "polydata" for points. It is
"lines" or "triangles" for a mesh, which also has the files "indices" and "normals". A mesh is lit
if it has normals.
It prints whether OpenGL is on the CPU, and the milliseconds to hand the cloud over. Then
each line of input is a camera and a style, and is answered by the milliseconds of its frame.
"""

import sys
import time
from pathlib import Path
from typing import Any

import numpy
from vtkmodules.util.numpy_support import numpy_to_vtk, numpy_to_vtkIdTypeArray, vtk_to_numpy
from vtkmodules.vtkCommonCore import vtkPoints, vtkUnsignedCharArray
from vtkmodules.vtkCommonDataModel import vtkCellArray, vtkPolyData
from vtkmodules.vtkRenderingCore import (
    vtkActor,
    vtkPointGaussianMapper,
    vtkPolyDataMapper,
    vtkRenderer,
    vtkRenderWindow,
)
from vtkmodules.vtkRenderingOpenGL2 import vtkEDLShading, vtkRenderStepsPass


def open_window(renderer: Any, width: int, height: int) -> Any:
    """With all that costs time and is not needed turned off."""
    window = vtkRenderWindow()
    window.SetOffScreenRendering(True)
    window.SetMultiSamples(0)
    window.SwapBuffersOff()
    window.SetSize(width, height)
    window.AddRenderer(renderer)
    window.Render()
    return window


def fastest_mapper() -> Any:
    """At a scale of 0 it draws plain points, and needs no cells."""
    mapper = vtkPointGaussianMapper()
    mapper.SetScaleFactor(0)
    mapper.EmissiveOff()
    return mapper


def make_cells(indices: Any, corners: int) -> Any:
    cells = vtkCellArray()
    cells.SetData(
        numpy_to_vtkIdTypeArray(numpy.arange(0, len(indices) + 1, corners), deep=True),
        numpy_to_vtkIdTypeArray(indices, deep=True),
    )
    return cells


def recentring_mapper(cloud: Any) -> Any:
    """The usual one. It is a little slower, but shifts data that is far from the origin."""
    count = cloud.GetNumberOfPoints()
    cloud.SetVerts(make_cells(numpy.arange(count), count))
    return vtkPolyDataMapper()


def mesh_mapper(mesh: Any, folder: Path, has_triangles: bool) -> Any:
    indices = numpy.fromfile(folder / "indices", numpy.uint32).astype(numpy.int64)
    normals = numpy.fromfile(folder / "normals", numpy.float32).reshape(-1, 3)
    if has_triangles:
        mesh.SetPolys(make_cells(indices, 3))
    else:
        mesh.SetLines(make_cells(indices, 2))
    if len(normals) > 0:
        mesh.GetPointData().SetNormals(numpy_to_vtk(normals))
    return vtkPolyDataMapper()


def make_actor(positions: Any, colors: Any, folder: Path, mapper_name: str) -> Any:
    points = vtkPoints()
    points.SetData(numpy_to_vtk(positions))
    cloud = vtkPolyData()
    cloud.SetPoints(points)
    if len(colors) > 0:
        cloud.GetPointData().SetScalars(numpy_to_vtk(colors))
    if mapper_name in ("lines", "triangles"):
        mapper = mesh_mapper(cloud, folder, mapper_name == "triangles")
    else:
        mapper = recentring_mapper(cloud) if mapper_name == "polydata" else fastest_mapper()
    mapper.SetInputData(cloud)
    mapper.SetColorModeToDirectScalars()
    mapper.StaticOn()
    actor = vtkActor()
    actor.SetMapper(mapper)
    actor.GetProperty().SetLighting(cloud.GetPointData().GetNormals() is not None)
    return actor


def eye_dome_pass() -> Any:
    shading = vtkEDLShading()
    shading.SetDelegatePass(vtkRenderStepsPass())
    return shading


def style_points(look: Any, size: float, is_round: bool) -> None:
    """VTK rebuilds nothing if the values are the same as before."""
    look.SetPointSize(size)
    look.SetLineWidth(size)
    look.SetRenderPointsAsSpheres(is_round)


def place(camera: Any, numbers: list[float]) -> None:
    camera.SetPosition(numbers[0:3])
    camera.SetFocalPoint(numbers[3:6])
    camera.SetViewUp(numbers[6:9])
    camera.SetClippingRange(numbers[9:11])
    degrees, height = numbers[11:13]
    camera.SetParallelProjection(degrees == 0)
    camera.SetViewAngle(degrees)
    camera.SetParallelScale(height / 2)


def main() -> None:
    folder, width, height = Path(sys.argv[1]), int(sys.argv[2]), int(sys.argv[3])
    positions = numpy.fromfile(folder / "positions").reshape(-1, 3)
    colors = numpy.fromfile(folder / "colors", numpy.uint8).reshape(-1, 4)[:, :3].copy()
    renderer = vtkRenderer()
    window = open_window(renderer, width, height)
    eye_dome = eye_dome_pass()
    pixels = vtkUnsignedCharArray()
    print(int(any(name in window.ReportCapabilities() for name in ("llvmpipe", "softpipe"))))

    start = time.perf_counter()
    actor = make_actor(positions, colors, folder, sys.argv[4])
    renderer.AddActor(actor)
    print(1000 * (time.perf_counter() - start), flush=True)
    for line in sys.stdin:
        *numbers, size, is_round, has_eye_dome, wants_picture = map(float, line.split())
        style_points(actor.GetProperty(), size, bool(is_round))
        renderer.SetPass(eye_dome if has_eye_dome else None)
        start = time.perf_counter()
        place(renderer.GetActiveCamera(), numbers)
        window.Render()
        window.GetRGBACharPixelData(0, 0, width - 1, height - 1, 0, pixels)
        milliseconds = 1000 * (time.perf_counter() - start)
        if wants_picture:
            picture = vtk_to_numpy(pixels).reshape(height, width, 4)[::-1].copy()
            picture[:, :, 3] = 255  # VTK's background is transparent.
            picture.tofile(folder / "picture")
        print(milliseconds, flush=True)
    eye_dome.ReleaseGraphicsResources(window)


if __name__ == "__main__":
    main()
