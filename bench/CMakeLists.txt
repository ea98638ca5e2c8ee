find_package(nlohmann_json REQUIRED)

file(GLOB draw_sources CONFIGURE_DEPENDS draw/*.cpp)
add_executable(bench_draw ${draw_sources} process.cpp)
stillpoint_add_shaders(bench_draw draw/study_native.vert draw/study_emulated.vert draw/study.frag)
target_compile_definitions(bench_draw PRIVATE "VTK_SCRIPT=\"${CMAKE_CURRENT_SOURCE_DIR}/draw/vtk_frames.py\"")
target_link_libraries(bench_draw PRIVATE nlohmann_json::nlohmann_json)

add_executable(bench_arithmetic arithmetic.cpp)
add_executable(bench_endurance endurance.cpp)
add_executable(bench_live live.cpp)
add_executable(bench_paging paging.cpp)
add_executable(bench_read read.cpp process.cpp)
add_executable(bench_scenes scenes/main.cpp scenes/plain_marcher.cpp)
target_compile_definitions(bench_scenes PRIVATE "SCENES_DIR=\"${CMAKE_CURRENT_SOURCE_DIR}/scenes\"")
add_executable(bench_streaming streaming.cpp process.cpp)
target_compile_definitions(bench_streaming PRIVATE "PROGRAM=\"$<TARGET_FILE:stillpoint_program>\""
    "MPI_PROGRAM=\"$<TARGET_FILE_DIR:stillpoint_program>/stillpoint-mpi\"" "MPIEXEC=\"${MPIEXEC_EXECUTABLE}\"")
add_dependencies(bench_streaming stillpoint_program)
if(TARGET stillpoint_mpi)
    add_dependencies(bench_streaming stillpoint_mpi)
endif()

foreach(benchmark bench_draw bench_arithmetic bench_endurance bench_live bench_paging bench_read bench_scenes
                  bench_streaming)
    _stillpoint_compile_options(${benchmark})
    target_link_libraries(${benchmark} PRIVATE stillpoint::stillpoint)
endforeach()
