#include "common/capacity.h"

#include <math.h>
#include <stdio.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include "common/cgroup.h"
#include "common/read/detect/detect.h"

enum {
    // Measured on kron-20, where hardly an arc repeats: 17. Repeats lower it.
    BYTES_PER_ARC = 18,
    COMPRESSION = 4,       // what compression is taken to have saved
    ALWAYS_FITS = 1 << 20, // bytes of a file
};

static double system_memory_available(void) {
    double kilobytes = INFINITY;
    char line[128];
    FILE *file = fopen("/proc/meminfo", "re");
    if (!file)
        return INFINITY;
    while (fgets(line, sizeof line, file) && sscanf(line, "MemAvailable: %lf", &kilobytes) != 1)
        continue;
    fclose(file);
    return 1024 * kilobytes;
}

static double free_memory(void) {
    struct rlimit space;
    double available = fmin(system_memory_available(), wg_cgroup_memory_limit());
    if (getrlimit(RLIMIT_AS, &space) != 0 || space.rlim_cur == RLIM_INFINITY)
        return available;
    // Arrays and threads reserve more addresses than they use.
    return fmin(available, (double)space.rlim_cur / 2);
}

// From the file's first bytes: an arc has two fields, or one in a list of neighbours.
static double arcs_per_byte(wg_stream *stream, wg_format format) {
    wg_span head;
    if (wg_detect_format(stream, &format, &(const char *){NULL}) != WG_OK ||
        wg_layer_peek(stream->top, &head) != WG_OK)
        return 0;
    // A cap would refuse what is read whole, and rows that are compressed.
    const wg_format_descriptor *known = wg_describe_format(format);
    bool in_rows = format == WG_FORMAT_WG || format == WG_FORMAT_SG || format == WG_FORMAT_WSG;
    if (known->in_memory || (in_rows && !wg_stream_is_plain(stream)))
        return 0;
    if (known->arc_bytes)
        return 1.0 / known->arc_bytes;
    double lines = 0;
    double fields = 0;
    for (const char *at = head.begin; at < head.end; at++) {
        lines += *at == '\n';
        fields += *at == ' ' || *at == '\t';
    }
    return fmax(lines, fields - 2 * lines) / (double)wg_span_size(head);
}

uint64_t wg_cap_for(const char *path, const wg_input_options *input) {
    struct stat about;
    if (stat(path, &about) != 0 || !S_ISREG(about.st_mode) || about.st_size < ALWAYS_FITS)
        return 0;
    double available = free_memory();
    // Even at the densest, an arc takes two bytes.
    if ((double)about.st_size * COMPRESSION / 2 * BYTES_PER_ARC < available)
        return 0;
    wg_error error;
    wg_stream stream;
    double arcs = 0;
    if (wg_open_graph_stream(&stream, path, input, &error) == WG_OK)
        arcs = arcs_per_byte(&stream, input->format) * (double)about.st_size *
               (wg_stream_is_plain(&stream) ? 1 : COMPRESSION);
    wg_stream_close(&stream);
    // The other half is for the file cache, which the scratch files go through.
    return arcs * BYTES_PER_ARC > available ? (uint64_t)(available / 2) : 0;
}
