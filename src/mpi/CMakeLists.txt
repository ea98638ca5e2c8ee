add_executable(stillpoint_mpi main.cpp mpi_team.cpp)
_stillpoint_compile_options(stillpoint_mpi)
set_target_properties(stillpoint_mpi PROPERTIES OUTPUT_NAME stillpoint-mpi UNITY_BUILD ON)
target_link_libraries(stillpoint_mpi PRIVATE stillpoint_commands MPI::MPI_CXX)
