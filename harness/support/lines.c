#include "harness/support/lines.h"

#include <errno.h>
#include <math.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "common/digits.h"

// Lines to a write: a few hundred kilobytes.
enum { RUN = 1 << 13 };

void put_bytes(line_buffer *line, const void *bytes, size_t size) {
    if (line->size + size >= line->room) {
        line->room = 2 * (line->size + size) + 1;
        line->bytes = realloc(line->bytes, line->room);
        if (!line->bytes)
            die(EXIT_RUN_FAILED, "out of memory");
    }
    memcpy(line->bytes + line->size, bytes, size);
    line->size += size;
}

void put_char(line_buffer *line, char c) {
    put_bytes(line, &c, 1);
}

void put_integer(line_buffer *line, uint64_t value) {
    char digits[WG_MOST_DIGITS];
    put_bytes(line, digits, (size_t)(wg_spell_number(digits, value) - digits));
}

void put_quoted(line_buffer *line, const char *text) {
    put_char(line, '"');
    for (; *text; text++)
        put_bytes(line, *text == '"' ? "\"\"" : text, *text == '"' ? 2 : 1);
    put_char(line, '"');
}

void put_id(line_buffer *line, wg_names names, uint32_t index, uint64_t id) {
    const char *name = names.text ? wg_name_of(names, index) : NULL;
    size_t size = name ? strcspn(name, "\t\r\n") : 0;
    if (!name)
        put_integer(line, id);
    else if (name[size] || *name == '"' || *name == ' ' || (size && name[size - 1] == ' '))
        put_quoted(line, name);
    else
        put_bytes(line, name, size);
}

void put_real(line_buffer *line, double value) {
    if (value >= 0 && value < 1e15 && value == floor(value)) {
        put_integer(line, (uint64_t)value);
        return;
    }
    char text[32] = "Infinity";
    for (int digits = 15; !isinf(value) && digits <= 17; digits++) {
        snprintf(text, sizeof text, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    put_bytes(line, text, strlen(text));
}

void write_lines(FILE *file, size_t count, line_writer *write, const void *context) {
    atomic_int failure = 0;
#pragma omp parallel if (count > RUN)
    {
        line_buffer line = {0};
#pragma omp for ordered schedule(dynamic)
        for (size_t first = 0; first < count; first += RUN) {
            line.size = 0;
            for (size_t i = first; i < wg_min(first + RUN, count) && !failure; i++)
                write(&line, i, context);
#pragma omp ordered
            if (line.size && !failure && fwrite(line.bytes, 1, line.size, file) != line.size)
                failure = errno;
        }
        free(line.bytes);
    }
    if (failure)
        errno = failure;
}
