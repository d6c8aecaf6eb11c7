// A command's help, from the table of options and from the kernels' descriptors.
#include <stdio.h>

#include "harness/cli/arguments.h"
#include "harness/plan/variants.h"

const char *title_of(const command *chosen) {
    return *chosen->name ? format("harness %s", chosen->name) : "harness";
}

const char *usage_of(const command *chosen) {
    return format("usage: %s %s", title_of(chosen), chosen->operands);
}

static void print_option(const char *name, const char *value, const char *help) {
    printf("  %-26s  %s\n", format("%s %s", name, value), help);
}

// Who declares it, unless that is plain: the variants of the command's kernel, or else the kernels.
static const char *owners_of(const wg_parameter *parameter, const wg_kernel_descriptor *own) {
    strings names = {0};
    variants all = known_variants();
    EACH (variant, all) {
        const wg_kernel_descriptor *kernel = kernel_named((*variant)->kernel->name);
        if ((!own || own == kernel) && wg_parameter_of(kernel, *variant, parameter->name))
            add_once(&names, own ? (*variant)->name : kernel->kernel->name);
    }
    bool plain = names.count == 0 || wg_parameter_of(own, NULL, parameter->name) ||
                 wg_find_parameter(wg_common_parameters(), parameter->name);
    return plain ? "" : format("%s: ", join(names, ", "));
}

static void print_quantities(const char *heading, const wg_quantity *list) {
    if (list)
        printf("\n%s:\n", heading);
    for (; list && list->name; list++)
        printf("  %-26s  %s\n", list->name, list->help ? list->help : "");
}

void print_help(const command *chosen) {
    static const char *const placeholders[] = {
        [WG_INTEGER] = "N", [WG_REAL] = "X",     [WG_FLAG] = "",    [WG_CHOICE] = "NAME",
        [WG_TEXT] = "TEXT", [WG_BYTES] = "SIZE", [WG_PATH] = "FILE"};
    printf("%s\n\n%s\n\n", usage_of(chosen), chosen->summary);
    for (const option *known = known_options; known->name; known++)
        if (known->commands & chosen->set)
            print_option(known->name, known->value, known->help);
    parameters all = parameters_for(chosen);
    if (all.count && chosen->set & (FOR_RUNS | FOR_ANSWERS))
        puts("\nParameters, which --set takes too:");
    EACH (at, all)
        print_option(flag_of(*at), (*at)->values ? (*at)->values : placeholders[(*at)->type],
                     format("%s%s%s", owners_of(*at, chosen->kernel), (*at)->help,
                            (*at)->usual ? format(" (%s)", (*at)->usual) : ""));
    if (chosen->kernel) {
        print_quantities("The answer", chosen->kernel->fields);
        print_quantities(chosen->kernel->per_edge ? "In --output, after an edge's two ids"
                                                  : "In --output, after a vertex's id",
                         chosen->kernel->values);
    }
    printf("\nExample:\n  %s\n", chosen->example);
}
