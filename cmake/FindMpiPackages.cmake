# Sets STILLPOINT_HAS_MPI: whether stillpoint-mpi is wanted, and MPI is there.

set(STILLPOINT_HAS_MPI OFF)
if(NOT STILLPOINT_BUILD_MPI AND NOT STILLPOINT_BUILD_TESTS)
    return()
endif()

set(MPI_CXX_SKIP_MPICXX ON)  # Only the C interface is used.
find_package(MPI QUIET COMPONENTS CXX)
if(MPI_CXX_FOUND)
    set(STILLPOINT_HAS_MPI ON)
elseif(NOT STILLPOINT_BUILD_MPI STREQUAL "AUTO" OR STILLPOINT_BUILD_TESTS)
    message(FATAL_ERROR "stillpoint-mpi needs MPI (on Debian: libopenmpi-dev openmpi-bin).")
endif()
