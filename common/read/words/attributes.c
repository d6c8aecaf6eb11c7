#include "common/read/words/attributes.h"

#include <stdio.h>

int wg_consider_attribute(wg_weight_choice *choice, wg_field name) {
    for (int i = 0; i < choice->count; i++)
        if (wg_same_field(name, wg_field_of(choice->names[i])))
            return i;
    if (name.size >= WG_HEADING_BYTES || wg_same_field(name, wg_field_of(choice->other)))
        return -1;
    wg_role role = wg_role_of(name);
    bool could_be =
        role == WG_WEIGHT || (role == WG_MEASURE && choice->count + 1 < WG_MOST_ATTRIBUTES);
    if (!*choice->other && (role == WG_UNKNOWN_ROLE || wg_field_is(name, "label")))
        snprintf(choice->other, WG_HEADING_BYTES, "%.*s", (int)name.size, name.begin);
    if (!could_be || choice->count == WG_MOST_ATTRIBUTES)
        return -1;
    snprintf(choice->names[choice->count], WG_HEADING_BYTES, "%.*s", (int)name.size, name.begin);
    return choice->count++;
}

wg_status wg_choose_attribute(const wg_weight_choice *choice, const char *ends, wg_run *run,
                              int *chosen, wg_error *error) {
    for (int pass = 0; pass < 2; pass++)
        for (*chosen = 0; *chosen < choice->count; ++*chosen)
            if (pass ? wg_role_of(wg_field_of(choice->names[*chosen])) == WG_WEIGHT
                     : strcmp(choice->names[*chosen], "weight") == 0)
                return WG_OK;
    *chosen = choice->count ? 0 : -1;
    if (run && choice->count == 0 && *choice->other)
        wg_add_remark(run, "every edge weighs 1; if '%s' is its weight, give --columns %s,%s",
                      choice->other, ends, choice->other);
    if (choice->count < 2)
        return WG_OK;
    wg_fail(error, WG_BAD_INPUT, "several attributes could be the weights; give");
    for (int i = 0; i < choice->count; i++) {
        size_t used = strlen(error->message);
        snprintf(error->message + used, sizeof error->message - used, "%s --columns %s,%s",
                 i ? ", or" : "", ends, choice->names[i]);
    }
    return WG_BAD_INPUT;
}
