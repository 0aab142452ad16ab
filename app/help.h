/* Help, the man page and shell completion, all made from the table of commands. */
#pragma once

#include "app/command.h"

void help_of_program(Text *out);
void help_of_command(const Command *command, Text *out);
void help_man_page(Text *out);
void help_bash_completion(Text *out);
