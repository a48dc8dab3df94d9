cmake_minimum_required(VERSION 3.20)
project(boot C)

include(Graphc.cmake)

add_executable(boot main.c)
target_include_directories(boot PRIVATE .)
graphc_generate(boot OUTPUT boot.c SOURCES boot.graph OPTIONS -reach)
