# graphc_generate(<target> OUTPUT <name> SOURCES <file>... [OPTIONS <word>...])
#
# Compiles the sources to a header, or to a .c file with its header, and adds that to the target
# and its include path. Call it in the directory that creates the target. Needs CMake 3.20.

find_program(GRAPHC graphc REQUIRED)

function(graphc_generate target)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "OUTPUT" "SOURCES;OPTIONS")
  if(NOT arg_OUTPUT OR NOT arg_SOURCES OR arg_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "usage: graphc_generate(<target> OUTPUT <name> SOURCES <file>... [OPTIONS <word>...])")
  endif()

  # CMake reads relative paths in a depfile from the build directory, so all are absolute.
  set(sources "")
  foreach(source IN LISTS arg_SOURCES)
    cmake_path(ABSOLUTE_PATH source NORMALIZE)
    list(APPEND sources "${source}")
  endforeach()

  set(folder "${CMAKE_CURRENT_BINARY_DIR}/graphc/${target}")
  set(output "${folder}/${arg_OUTPUT}")
  cmake_path(GET output PARENT_PATH parent)
  set(generated "${output}")
  if(output MATCHES "^(.*)\\.c$")
    list(APPEND generated "${CMAKE_MATCH_1}.h")
  endif()

  # graphc leaves unchanged files alone, so the time of its last run is kept by a second output.
  set(stamp "${output}.order")
  # The Makefile generators add each depfile to this cache and never drop a name from it, so after an
  # included file is deleted they would run graphc on every build.
  set(cache "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/compiler_depend.internal")
  add_custom_command(
    OUTPUT "${stamp}"
    BYPRODUCTS ${generated}
    COMMAND "${CMAKE_COMMAND}" -E make_directory "${parent}"
    COMMAND "${GRAPHC}" build ${sources} -o "${stamp}" ${arg_OPTIONS} -o "${output}"
            -depfile "${output}.d"
    COMMAND "${CMAKE_COMMAND}" -E rm -f "${cache}"
    COMMAND "${CMAKE_COMMAND}" -E touch "${stamp}"
    DEPENDS ${sources} "${GRAPHC}"
    DEPFILE "${output}.d"
    COMMENT "Generating ${arg_OUTPUT}"
    VERBATIM)
  target_sources(${target} PRIVATE "${stamp}" ${generated})
  target_include_directories(${target} PUBLIC "$<BUILD_INTERFACE:${folder}>")
endfunction()
