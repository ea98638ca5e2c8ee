#pragma once

#include "contender.hpp"

namespace bench {

enum class VtkMapper {
    /// vtkPointGaussianMapper at scale 0: the fastest, but imprecise far from the origin.
    PointGaussian,
    /// vtkPolyDataMapper: the usual one. It recentres data that is far from the origin.
    PolyData,
    // vtkPolyDataMapper with cells of two or of three vertices.
    Lines,
    Triangles,
};

/// What makes a mesh of the points of a cloud.
struct VtkCells {
    std::span<const std::uint32_t> indices{};
    std::span<const glm::vec3> normals{};  ///< The mesh is lit if it has normals.
};

/// VTK in a process of its own, with one cloud uploaded.
class VtkProcess;

/// Null if VTK is not installed, or if it gets no GPU and `device` is one.
std::shared_ptr<VtkProcess> start_vtk(const stillpoint::Device& device,
                                      const stillpoint::PointCloud& cloud, VtkMapper mapper,
                                      const VtkCells& cells = {});

/// Draws the process's cloud with the style's point size (or line width), point shape and shading.
/// Points that are sized in world units are single pixels. Contenders may share a process, but the
/// first frame after a change of style is slow, because VTK rebuilds its shaders.
ContenderPtr vtk(std::shared_ptr<VtkProcess> process, const Style& style);

/// Plain points, with the fastest mapper that draws the cloud correctly. Null as for start_vtk().
ContenderPtr vtk(const stillpoint::Device& device, const stillpoint::PointCloud& cloud);

}  // namespace bench
