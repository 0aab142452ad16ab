#include "app/help.h"

#include <stdio.h>
#include <string.h>

void help_of_command(const Command *command, Text *out) {
    text_add(out, "usage: fesolve %s %s [OPTION]...\n\n%s\n\n", command->name, command->operands,
             command->summary);
    if (command->details)
        text_add(out, "%s\n\n", command->details);
    for (const Option *option = command->options; option && option->name; option++) {
        char form[80];
        const char letter[] = {'-', option->letter, ',', ' ', '\0'};
        snprintf(form, sizeof form, "%s--%s %s", option->letter ? letter : "", option->name,
                 option->value ? option->value : "");
        text_add(out, "  %-24s %s\n", form, option->help);
    }
    text_add(out, "  %-24s %s\n", "-q, --quiet", "no progress bar or notes; warnings still show");
}

void help_of_program(Text *out) {
    text_add(out, "fesolve: 2D nonlinear magnetostatics for electric machines\n\n"
                  "usage: fesolve MODEL [OPTION]...     the same as fesolve solve MODEL\n"
                  "       fesolve COMMAND --help\n"
                  "       fesolve --version | --man | --completion\n\n");
    for (const Command *const *command = COMMANDS; *command; command++)
        text_add(out, "  %-12s %s\n", (*command)->name, (*command)->summary);
    text_add(out, "\nTry: fesolve srm_6_4\n");
}

/* As one line of roff, in which a minus sign and a backslash need escapes. */
static void add_roff(Text *out, const char *text) {
    text_add(out, "\\&");
    for (; *text; text++)
        if (*text == '-' || *text == '\\')
            text_add(out, "\\%c", *text == '-' ? '-' : 'e');
        else
            text_add(out, "%c", *text == '\n' ? ' ' : *text);
    text_add(out, "\n");
}

void help_man_page(Text *out) {
    text_add(
        out,
        ".\\\" -*- coding: UTF-8 -*-\n"
        ".TH FESOLVE 1 \"\" \"fesolve " FESOLVE_VERSION "\"\n"
        ".SH NAME\nfesolve \\- 2D nonlinear magnetostatic finite elements for electric machines\n"
        ".SH SYNOPSIS\n.B fesolve\n.I MODEL\n[OPTION]...\n.br\n.B fesolve\n.I "
        "COMMAND\n[ARGUMENT]... [OPTION]...\n"
        ".SH DESCRIPTION\nResults go to standard output, and progress, warnings and errors to "
        "standard error.\n"
        "Every command takes \\-\\-help and \\-\\-quiet. Try\n.BR \"fesolve srm_6_4\" .\n"
        "A .geo file is a program and can run shell commands: solve only those that you trust.\n"
        ".SH COMMANDS\n");
    for (const Command *const *command = COMMANDS; *command; command++) {
        text_add(out, ".SS fesolve %s %s\n", (*command)->name, (*command)->operands);
        add_roff(out, (*command)->summary);
        if ((*command)->details) {
            text_add(out, ".PP\n");
            add_roff(out, (*command)->details);
        }
        for (const Option *option = (*command)->options; option && option->name; option++) {
            const char letter[] = {'\\', '-', option->letter, ',', ' ', '\0'};
            text_add(out, ".TP\n\\fB%s\\-\\-%s\\fR %s\n", option->letter ? letter : "",
                     option->name, option->value ? option->value : "");
            add_roff(out, option->help);
        }
    }
    text_add(out,
             ".SH EXIT STATUS\n0 done; 1 a comparison, a validation or a constraint was missed; 2 "
             "bad usage or input;\n"
             "3 no convergence; 4 I/O or memory; 130 interrupted.\n"
             ".SH ENVIRONMENT\n.TP\n.B FESOLVE_MPI\nWith 0, each process that a launcher starts "
             "runs by itself.\n"
             ".TP\n.B OMP_NUM_THREADS\nThe threads to use without \\-\\-threads.\n"
             ".SH SEE ALSO\nThe manual, in share/doc/fesolve under the installation's prefix.\n");
}

static void add_option_names(const Command *command, Text *out) {
    text_add(out, "options='--help --quiet");
    for (const Option *option = command->options; option && option->name; option++)
        text_add(out, " --%s", option->name);
    text_add(out, "' ;;\n");
}

void help_bash_completion(Text *out) {
    const Command *usual = NULL;
    text_add(out, "_fesolve() {\n    local word=${COMP_WORDS[COMP_CWORD]} options commands='");
    for (const Command *const *command = COMMANDS; *command; command++)
        text_add(out, "%s ", (*command)->name);
    text_add(out, "'\n    case ${COMP_WORDS[1]} in\n");
    for (const Command *const *command = COMMANDS; *command; command++) {
        usual = strcmp((*command)->name, "solve") == 0 ? *command : usual;
        text_add(out, "    %s) ", (*command)->name);
        add_option_names(*command, out);
    }
    text_add(out, "    *) ");
    add_option_names(usual ? usual : COMMANDS[0], out);
    text_add(out, "    esac\n"
                  "    if [[ $word == -* ]]; then\n        mapfile -t COMPREPLY < <(compgen -W "
                  "\"$options\" -- \"$word\")\n"
                  "    elif ((COMP_CWORD == 1)); then\n        mapfile -t COMPREPLY < <(compgen -W "
                  "\"$commands\" -f -- \"$word\")\n"
                  "    fi\n}\ncomplete -o default -o filenames -F _fesolve fesolve\n");
}
