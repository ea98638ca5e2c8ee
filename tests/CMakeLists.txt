find_package(GTest REQUIRED)
find_package(PkgConfig REQUIRED)
find_package(PNG REQUIRED)
find_package(nlohmann_json REQUIRED)
pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr)

find_file(STILLPOINT_LAVAPIPE_MANIFEST REQUIRED NAMES lvp_icd.${CMAKE_SYSTEM_PROCESSOR}.json lvp_icd.json
          PATH_SUFFIXES share/vulkan/icd.d)
find_file(STILLPOINT_SWIFTSHADER_MANIFEST vk_swiftshader_icd.json REQUIRED PATH_SUFFIXES lib/chromium)

add_library(test_support OBJECT support/drivers.cpp support/files.cpp support/oracle.cpp)
_stillpoint_compile_options(test_support)
target_include_directories(test_support PUBLIC . ../src)
target_compile_definitions(test_support PRIVATE
    "LAVAPIPE_MANIFEST=\"${STILLPOINT_LAVAPIPE_MANIFEST}\""
    "SWIFTSHADER_MANIFEST=\"${STILLPOINT_SWIFTSHADER_MANIFEST}\"")
target_link_libraries(test_support PUBLIC stillpoint::stillpoint GTest::gtest_main PkgConfig::MPFR PNG::PNG)
if(BUILD_SHARED_LIBS)
    # Some tests reach private code, which a shared library hides.
    find_package(spirv_cross_c_shared REQUIRED)
    find_package(Threads REQUIRED)
    find_package(glslang REQUIRED)
    find_package(FastFloat REQUIRED)
    find_package(Iconv REQUIRED)
    find_package(TinyGLTF REQUIRED)
    target_link_libraries(test_support INTERFACE $<TARGET_OBJECTS:stillpoint>
                          $<GENEX_EVAL:$<TARGET_PROPERTY:stillpoint,LINK_LIBRARIES>>)
endif()

# A test program for the folder `name`, from all of its sources. Those that compute oracles get a
# little optimisation and the others none, which more than halves the build.
function(add_test_program name optimisation)
    file(GLOB sources CONFIGURE_DEPENDS "${name}/*.cpp")
    add_executable(test_${name} ${sources})
    _stillpoint_compile_options(test_${name})
    target_compile_options(test_${name} PRIVATE $<$<CONFIG:Release>:${optimisation}>)
    target_link_libraries(test_${name} PRIVATE test_support)
    add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
    set_tests_properties(${name} PROPERTIES TIMEOUT 1800)
endfunction()

add_test_program(numeric -O1)
add_test_program(data -O1)
add_test_program(gpu -O0)
add_test_program(render -O1)
add_test_program(scene -O1)
add_test_program(cli -O0)
add_test_program(viewer -O0)
add_test_program(examples -O0)
add_test_program(faults -O0)
add_test_program(docs -O0)

# The manual's C++ must compile, and test_docs compiles its GLSL.
file(GLOB pages CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/README.md" "${PROJECT_SOURCE_DIR}/docs/*.md")
add_custom_command(
    OUTPUT cpp_blocks.cpp glsl_blocks.cpp
    COMMAND "${CMAKE_COMMAND}" "-DROOT=${PROJECT_SOURCE_DIR}" "-DOUTPUT=${CMAKE_CURRENT_BINARY_DIR}"
            -P "${CMAKE_CURRENT_SOURCE_DIR}/docs/extract.cmake"
    DEPENDS ${pages} docs/extract.cmake
    VERBATIM)
add_library(manual_blocks STATIC cpp_blocks.cpp glsl_blocks.cpp)
set_target_properties(manual_blocks PROPERTIES EXPORT_COMPILE_COMMANDS OFF UNITY_BUILD OFF)
target_compile_options(manual_blocks PRIVATE -O0)
target_include_directories(manual_blocks PRIVATE .)
target_link_libraries(manual_blocks PRIVATE stillpoint::stillpoint)
target_link_libraries(test_docs PRIVATE manual_blocks)

# `./run fuzz` builds this with libFuzzer. Here it is only kept compiling.
add_library(fuzz_target OBJECT fuzz/read_points.cpp)
_stillpoint_compile_options(fuzz_target)
target_compile_definitions(fuzz_target PRIVATE FUZZ_PREFIX="")
target_link_libraries(fuzz_target PRIVATE stillpoint::stillpoint)

foreach(program cli examples gpu numeric viewer)
    target_compile_definitions(test_${program} PRIVATE
        "BIN_DIR=\"$<TARGET_FILE_DIR:stillpoint_program>\"" "SOURCE_DIR=\"${PROJECT_SOURCE_DIR}\"")
endforeach()
target_link_libraries(test_render PRIVATE plain_vulkan)
target_link_libraries(test_cli PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(test_data PRIVATE nlohmann_json::nlohmann_json)
target_link_libraries(test_faults PRIVATE ${CMAKE_DL_LIBS})
add_dependencies(test_cli stillpoint_program stillpoint_mpi)
target_compile_definitions(test_cli PRIVATE "MPIEXEC=\"${MPIEXEC_EXECUTABLE}\"")
target_link_libraries(test_viewer PRIVATE stillpoint_controls)
add_dependencies(test_viewer stillpoint_program)
foreach(tool ffmpeg openbox xdotool xrdb Xvfb)
    find_program(STILLPOINT_TOOL_${tool} ${tool} REQUIRED)
endforeach()
target_compile_definitions(test_examples PRIVATE "WEBGL_PAGE=\"${PROJECT_BINARY_DIR}/examples/webgl/index.html\"")
add_dependencies(test_examples ${STILLPOINT_EXAMPLES})

stillpoint_add_shaders(test_gpu gpu/layout.comp gpu/fp64.comp NAMESPACE stillpoint::spirv)

# The numeric headers, as users' compilers and flags build them.
find_program(STILLPOINT_GCC g++ REQUIRED)
find_program(STILLPOINT_CLANG clang++ REQUIRED)
file(GLOB numeric_headers CONFIGURE_DEPENDS "${PROJECT_SOURCE_DIR}/include/stillpoint/numeric/*")
function(add_host_evaluator name compiler)
    set(program "${CMAKE_CURRENT_BINARY_DIR}/evaluate_${name}")
    set(source "${CMAKE_CURRENT_SOURCE_DIR}/numeric/host/evaluate.cpp")
    add_custom_command(
        OUTPUT "${program}"
        COMMAND "${compiler}" -std=gnu++20 ${ARGN} "-I${PROJECT_SOURCE_DIR}/include" "${source}" -o "${program}"
        DEPENDS "${source}" ${numeric_headers}
        VERBATIM)
    target_sources(test_numeric PRIVATE "${program}")
endfunction()
add_host_evaluator(gcc_fast_math "${STILLPOINT_GCC}" -O3 -march=native -ffast-math)
add_host_evaluator(clang_fast_math "${STILLPOINT_CLANG}" -O3 -march=native -ffast-math)
add_executable(evaluate_plain numeric/host/evaluate.cpp)
_stillpoint_compile_options(evaluate_plain)
target_link_libraries(evaluate_plain PRIVATE stillpoint::numeric)
set_target_properties(evaluate_plain PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${CMAKE_CURRENT_BINARY_DIR}")
add_dependencies(test_numeric evaluate_plain)
target_compile_definitions(test_numeric PRIVATE "EVALUATOR_DIR=\"${CMAKE_CURRENT_BINARY_DIR}\""
                           "GLSLANG=\"${STILLPOINT_GLSLANG}\"")

foreach(way add_subdirectory tarball deb fetch_content numeric_only)
    add_test(NAME package_${way}
             COMMAND "${CMAKE_CURRENT_SOURCE_DIR}/package/check.sh" ${way} "${PROJECT_SOURCE_DIR}"
                     "${PROJECT_BINARY_DIR}")
    set_property(TEST package_${way} PROPERTY ENVIRONMENT
        "CXX=${CMAKE_CXX_COMPILER}" "CMAKE_CXX_COMPILER_LAUNCHER=${CMAKE_CXX_COMPILER_LAUNCHER}"
        "LAVAPIPE=${STILLPOINT_LAVAPIPE_MANIFEST}" "SWIFTSHADER=${STILLPOINT_SWIFTSHADER_MANIFEST}")
endforeach()

# The longest go first, so that all cores stay busy to the end.
set_tests_properties(package_add_subdirectory render PROPERTIES COST 100)
set_tests_properties(scene numeric examples viewer cli faults PROPERTIES COST 50)
