# The command line. Each app/commands/NAME.c defines COMMAND_NAME; this lists them in COMMANDS.
file(GLOB program_sources CONFIGURE_DEPENDS app/*.c)
file(GLOB command_sources CONFIGURE_DEPENDS app/commands/*.c)
foreach(source ${command_sources})
  get_filename_component(name ${source} NAME_WE)
  string(TOUPPER ${name} name)
  string(APPEND command_declarations "extern const Command COMMAND_${name};\n")
  string(APPEND command_addresses "&COMMAND_${name}, ")
endforeach()
file(CONFIGURE OUTPUT command_list.c CONTENT [[
#include "app/command.h"
${command_declarations}
const Command *const COMMANDS[] = {${command_addresses}NULL};
]])

add_executable(fesolve ${program_sources} ${command_sources} ${PROJECT_BINARY_DIR}/command_list.c)
target_link_libraries(fesolve PRIVATE library_objects engine strict_warnings)
add_dependencies(fesolve fesolve-mesher)
install(TARGETS fesolve)
