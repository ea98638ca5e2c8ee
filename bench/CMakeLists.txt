add_executable(bench_draw draw.cpp study_pipeline.cpp)
stillpoint_add_shaders(bench_draw study_native.vert study.frag)
add_executable(bench_arithmetic arithmetic.cpp)
add_executable(bench_live live.cpp)

foreach(benchmark bench_draw bench_arithmetic bench_live)
    _stillpoint_compile_options(${benchmark})
    target_link_libraries(${benchmark} PRIVATE stillpoint::stillpoint)
endforeach()
