#pragma once

// All of Stillpoint. Each of these headers also stands alone.

#include <stillpoint/data/bounds.hpp>
#include <stillpoint/data/color.hpp>
#include <stillpoint/data/color_map.hpp>
#include <stillpoint/data/generate_points.hpp>
#include <stillpoint/data/image.hpp>
#include <stillpoint/data/point_cloud.hpp>
#include <stillpoint/data/read_points.hpp>
#include <stillpoint/data/views.hpp>
#include <stillpoint/data/write_points.hpp>
#include <stillpoint/error.hpp>
#include <stillpoint/gpu/bindings.hpp>
#include <stillpoint/gpu/buffer.hpp>
#include <stillpoint/gpu/capabilities.hpp>
#include <stillpoint/gpu/device.hpp>
#include <stillpoint/gpu/pipeline.hpp>
#include <stillpoint/gpu/render_target.hpp>
#include <stillpoint/gpu/shader.hpp>
#include <stillpoint/gpu/shader_compiler.hpp>
#include <stillpoint/gpu/texture.hpp>
#include <stillpoint/numeric.hpp>
#include <stillpoint/output_file.hpp>
#include <stillpoint/render/camera.hpp>
#include <stillpoint/render/draw_options.hpp>
#include <stillpoint/render/frame.hpp>
#include <stillpoint/render/host_renderer.hpp>
#include <stillpoint/render/matrices.hpp>
#include <stillpoint/render/mesh_buffer.hpp>
#include <stillpoint/render/point_buffer.hpp>
#include <stillpoint/render/precision.hpp>
#include <stillpoint/render/renderer.hpp>
#include <stillpoint/render/vertex_buffer.hpp>
