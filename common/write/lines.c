#include "common/write/lines.h"

#include <errno.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/digits.h"

// Lines to a write: a few hundred kilobytes.
enum { RUN = 1 << 13 };

void wg_put_bytes(wg_line_buffer *line, const void *bytes, size_t size) {
    if (line->size + size >= line->room) {
        char *larger = realloc(line->bytes, 2 * (line->size + size) + 1);
        line->failed |= !larger;
        if (!larger)
            return;
        line->bytes = larger;
        line->room = 2 * (line->size + size) + 1;
    }
    memcpy(line->bytes + line->size, bytes, size);
    line->size += size;
}

void wg_put_text(wg_line_buffer *line, const char *text) {
    wg_put_bytes(line, text, strlen(text));
}

void wg_put_char(wg_line_buffer *line, char c) {
    wg_put_bytes(line, &c, 1);
}

void wg_put_integer(wg_line_buffer *line, uint64_t value) {
    char digits[WG_MOST_DIGITS];
    wg_put_bytes(line, digits, (size_t)(wg_spell_number(digits, value) - digits));
}

void wg_put_quoted(wg_line_buffer *line, const char *text) {
    wg_put_char(line, '"');
    for (; *text; text++)
        wg_put_bytes(line, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    wg_put_char(line, '"');
}

void wg_put_id(wg_line_buffer *line, wg_names names, uint32_t index, uint64_t id) {
    const char *name = names.text ? wg_name_of(names, index) : NULL;
    size_t size = name ? strcspn(name, "\t\r\n") : 0;
    if (!name)
        wg_put_integer(line, id);
    else if (name[size] || *name == '"' || *name == ' ' || (size && name[size - 1] == ' '))
        wg_put_quoted(line, name);
    else
        wg_put_bytes(line, name, size);
}

void wg_put_real(wg_line_buffer *line, double value) {
    if (value >= 0 && value < 1e15 && value == floor(value)) {
        wg_put_integer(line, (uint64_t)value);
        return;
    }
    char text[32] = "Infinity";
    for (int digits = 15; !isinf(value) && digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    wg_put_text(line, text);
}

bool wg_write_lines(FILE *file, size_t count, wg_line_writer *write, const void *context) {
    atomic_int failure = 0;
#pragma omp parallel if (count > RUN)
    {
        wg_line_buffer line = {0};
#pragma omp for ordered schedule(dynamic)
        for (size_t first = 0; first < count; first += RUN) {
            line.size = 0;
            for (size_t i = first; i < wg_min(first + RUN, count) && !failure; i++)
                write(&line, i, context);
            if (line.failed)
                failure = ENOMEM;
#pragma omp ordered
            if (line.size && !failure && fwrite(line.bytes, 1, line.size, file) != line.size)
                failure = errno;
        }
        free(line.bytes);
    }
    if (failure)
        errno = failure;
    return !failure;
}
