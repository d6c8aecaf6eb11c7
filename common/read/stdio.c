// The reader that most programs start with: getline and sscanf on one thread.
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "common/read/format.h"
#include "common/read/line.h"
#include "common/read/stream.h"
#include "wedge/read.h"

typedef struct {
    wg_stream stream;
    wg_status status;
    wg_error *error;
} source;

static ssize_t read_source(void *cookie, char *buffer, size_t room) {
    source *from = cookie;
    size_t count = 0;
    if (from->status == WG_OK)
        from->status = wg_stream_read(&from->stream, buffer, room, &count, from->error);
    return from->status == WG_OK ? (ssize_t)count : -1;
}

// sscanf takes signs and gives its largest value on overflow, so it only decides plain lines.
static bool scan_pair(const char *text, size_t size, wg_line *line) {
    int used = 0;
    *line = (wg_line){.has_arc = true};
    return sscanf(text, "%" SCNu64 "%" SCNu64 "%n", &line->from, &line->to, &used) == 2 &&
           strspn(text, "0123456789 \t") == (size_t)used && line->from != UINT64_MAX &&
           line->to != UINT64_MAX && text[size - 1] == '\n' &&
           size == (size_t)used + (text[used] == '\r') + 1;
}

static wg_status take_text(wg_cursor *cursor, wg_arc_writer *writer) {
    wg_line line;
    if (scan_pair(cursor->at, (size_t)(cursor->end - cursor->at), &line)) {
        cursor->lines++;
        return wg_store_line(&line, writer);
    }
    wg_status status = WG_OK;
    while (status == WG_OK && cursor->at < cursor->end) {
        status = wg_parse_line(cursor, &line);
        if (status == WG_OK)
            status = wg_store_line(&line, writer);
    }
    return status;
}

static wg_status read_lines(FILE *file, const source *from, wg_run *run, wg_arcs *arcs) {
    const char *path = from->stream.path;
    wg_arc_writer writer = {.target = arcs};
    wg_cursor cursor = {.weights = run->options.weights};
    wg_status status = WG_OK;
    char *text = NULL;
    size_t room = 0;
    for (ssize_t size; status == WG_OK && (size = getline(&text, &room, file)) > 0;) {
        status = from->status;
        if (status == WG_OK && cursor.lines == 0)
            status = wg_check_file_start(path, text, (size_t)size, &run->error);
        if (status != WG_OK)
            break;
        cursor.at = text;
        cursor.end = text + size;
        status = take_text(&cursor, &writer);
        if (status != WG_OK)
            wg_line_fault(status, path, 0, &cursor, &run->error);
    }
    free(text);
    if (status == WG_OK)
        status = from->status;
    if (status == WG_OK && (!feof(file) || !wg_writer_flush(&writer)))
        status = wg_out_of_memory(&run->error);
    return status;
}

static wg_status read_stdio(const char *path, wg_run *run, wg_arcs *arcs) {
    source from = {.error = &run->error};
    wg_status status = wg_stream_open(&from.stream, path, &run->error);
    if (status == WG_OK) {
        FILE *file = fopencookie(&from, "r", (cookie_io_functions_t){.read = read_source});
        status = file ? read_lines(file, &from, run, arcs) : wg_out_of_memory(&run->error);
        if (file)
            fclose(file);
    }
    wg_stream_close(&from.stream);
    return status;
}

const wg_variant wg_read_stdio = {
    .kernel = &wg_read_kernel,
    .name = "stdio",
    .summary = "getline and sscanf",
    .serial = true,
    .run.read = read_stdio,
};
