#include "harness/results/profiles.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "harness/files/files.h"

const char *flame_name(const result_row *row) {
    return format("flame/%s-%s-%s", file_safe(row->dataset), file_safe(row->contest),
                  file_safe(row->variant));
}

const char *stacks_file(const char *folder, const result_row *row) {
    return format("%s/%s.folded", folder, flame_name(row));
}

void save_stacks(const char *folder, result_row *row, datum stacks) {
    row->details.flame = format("%s.folded", flame_name(row));
    make_folder(format("%s/flame", folder));
    output *out = open_output(stacks_file(folder, row));
    EACH (stack, stacks)
        fprintf(out->file, "%s %.0f\n", stack->name, fmax(1, number_of(*stack)));
    close_output(out);
}

datum load_stacks(const char *folder, const result_row *row) {
    const char *path = row->stacks_file ? row->stacks_file : stacks_file(folder, row);
    const char *text = row->details.flame ? read_text(path, MOST_RESULTS_BYTES) : NULL;
    strings lines = split(text ? text : "", '\n');
    datum stacks = {0};
    EACH (line, lines) {
        const char *space = strrchr(*line, ' ');
        double time = space ? strtod(space, NULL) : 0;
        if (time > 0 && isfinite(time))
            put(&stacks, format("%.*s", (int)(space - *line), *line), as_real(time));
    }
    return stacks;
}

datum without_lines(datum stacks) {
    datum merged = {0};
    EACH (stack, stacks) {
        const char *last = strrchr(stack->name, ';');
        const char *colon = last ? strrchr(last, ':') : NULL;
        bool is_line = colon && colon[1] && !colon[1 + strspn(colon + 1, "0123456789")];
        const char *name =
            is_line ? format("%.*s", (int)(last - stack->name), stack->name) : stack->name;
        put(&merged, name, as_real(fmax(number_at(merged, name), 0) + number_of(*stack)));
    }
    return merged;
}
