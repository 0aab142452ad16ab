# Each validation/NAME/topic.c defines TOPIC_NAME; this lists them in TOPICS.
file(GLOB topic_sources CONFIGURE_DEPENDS validation/*/topic.c)
foreach(source ${topic_sources})
  get_filename_component(folder ${source} DIRECTORY)
  get_filename_component(name ${folder} NAME)
  string(TOUPPER ${name} name)
  string(APPEND topic_declarations "extern const Topic TOPIC_${name};\n")
  string(APPEND topic_addresses "&TOPIC_${name}, ")
endforeach()
file(CONFIGURE OUTPUT topic_list.c CONTENT [[
#include "validation/topic.h"
${topic_declarations}
const Topic *const TOPICS[] = {${topic_addresses}NULL};
]])
target_sources(engine PRIVATE ${PROJECT_BINARY_DIR}/topic_list.c)
