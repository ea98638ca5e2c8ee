# The installed package. Every path in it is relative, so the tree can be moved.

include(CMakePackageConfigHelpers)
include(GNUInstallDirs)
if(PROJECT_IS_TOP_LEVEL)
    set(CMAKE_INSTALL_DEFAULT_COMPONENT_NAME main)
endif()
set(package_dir "${CMAKE_INSTALL_LIBDIR}/cmake/stillpoint")
set(shader_dir "${CMAKE_INSTALL_DATADIR}/stillpoint/shaders")

# Lets a program that is installed in `folder` find our shared library.
function(_stillpoint_relative_rpath program folder)
    if(BUILD_SHARED_LIBS)
        file(RELATIVE_PATH to_library "${folder}" "${CMAKE_INSTALL_FULL_LIBDIR}")
        set_property(TARGET ${program} APPEND PROPERTY INSTALL_RPATH
                     "$<IF:$<PLATFORM_ID:Darwin>,@loader_path,$ORIGIN>/${to_library}")
    endif()
endfunction()

install(DIRECTORY include/stillpoint TYPE INCLUDE)
install(DIRECTORY shaders/include/stillpoint DESTINATION "${shader_dir}")
install(FILES LICENSE README.md TYPE DOC)
install(DIRECTORY docs TYPE DOC)

# Two export sets, so that stillpoint::numeric loads where Vulkan is missing.
set_target_properties(stillpoint_numeric PROPERTIES EXPORT_NAME numeric)
install(TARGETS stillpoint_numeric EXPORT stillpoint-numeric
        INCLUDES DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}")
install(EXPORT stillpoint-numeric NAMESPACE stillpoint:: DESTINATION "${package_dir}")

set(library_type NONE)
if(TARGET stillpoint)
    get_target_property(library_type stillpoint TYPE)
    install(TARGETS stillpoint EXPORT stillpoint-library)
    _stillpoint_relative_rpath(stillpoint_embed "${CMAKE_INSTALL_FULL_LIBEXECDIR}")
    install(TARGETS stillpoint_embed EXPORT stillpoint-library DESTINATION "${CMAKE_INSTALL_LIBEXECDIR}")
    install(FILES cmake/StillpointShaders.cmake DESTINATION "${package_dir}")
    install(EXPORT stillpoint-library NAMESPACE stillpoint:: DESTINATION "${package_dir}")

    # A static library's dependencies are public here, so that plain --libs links.
    set(pc_requires "")
    set(pc_libs "")
    if(library_type STREQUAL "STATIC_LIBRARY")
        set(pc_requires "libpng tinygltf spirv-cross-c-shared spirv")
        set(pc_libs "-lglslang-default-resource-limits -pthread")
    endif()
    file(RELATIVE_PATH pc_to_include "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
         "${CMAKE_INSTALL_FULL_INCLUDEDIR}")
    file(RELATIVE_PATH pc_to_shaders "${CMAKE_INSTALL_FULL_LIBDIR}/pkgconfig"
         "${CMAKE_INSTALL_FULL_DATADIR}/stillpoint/shaders")
    configure_file(cmake/stillpoint.pc.in stillpoint.pc @ONLY)
    install(FILES "${PROJECT_BINARY_DIR}/stillpoint.pc" DESTINATION "${CMAKE_INSTALL_LIBDIR}/pkgconfig")
endif()

if(TARGET stillpoint_program)
    _stillpoint_relative_rpath(stillpoint_program "${CMAKE_INSTALL_FULL_BINDIR}")
    install(TARGETS stillpoint_program)
endif()
if(TARGET stillpoint_mpi)
    _stillpoint_relative_rpath(stillpoint_mpi "${CMAKE_INSTALL_FULL_BINDIR}")
    install(TARGETS stillpoint_mpi COMPONENT mpi)
endif()

configure_package_config_file(cmake/stillpoint-config.cmake.in stillpoint-config.cmake
                              INSTALL_DESTINATION "${package_dir}" PATH_VARS shader_dir)
# A program written for one release builds with every later one.
write_basic_package_version_file(stillpoint-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES "${PROJECT_BINARY_DIR}/stillpoint-config.cmake"
              "${PROJECT_BINARY_DIR}/stillpoint-config-version.cmake"
        DESTINATION "${package_dir}")
