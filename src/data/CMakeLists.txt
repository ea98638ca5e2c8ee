target_sources(stillpoint_data PRIVATE
    color_map.cpp
    coordinate_system.cpp
    generate/generate_points.cpp
    generate/noise_color.cpp
    generate/samplers.cpp
    generate/surface_sampler.cpp
    image.cpp
    output_file.cpp
    point_cloud.cpp
    write_ppm.cpp
)
