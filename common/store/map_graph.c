// Takes the built graph from a .wg file as it lies.
#include <string.h>
#include <sys/stat.h>

#include "common/store/stored.h"

static void take_graph(wg_stored *file, bool weighted, wg_graph *graph) {
    uint64_t n = file->header.vertex_count;
    uint64_t entries = 2 * file->header.edge_count;
    graph->vertex_count = (wg_vertex)n;
    graph->edge_count = file->header.edge_count;
    graph->in_offsets = graph->offsets =
        wg_take_section(file, WG_OFFSETS, n + 1, sizeof(uint64_t), false, 0);
    wg_check_bounds(file, graph->offsets, n, entries);
    graph->in_neighbours = graph->neighbours =
        wg_take_section(file, WG_NEIGHBOURS, entries, sizeof(wg_vertex), false, n);
    graph->in_weights = graph->weights =
        weighted ? wg_take_section(file, WG_WEIGHTS, entries, sizeof(double), false, 0) : NULL;
    graph->loops = wg_take_section(file, WG_LOOPS, n, sizeof(double), true, 0);
    graph->ids = wg_take_section(file, WG_IDS, n, sizeof(uint64_t), false, 0);
    graph->names = wg_take_stored_names(file);
}

static bool is_undirected(const wg_file_header *header, const wg_input_options *input) {
    return (header->flags & WG_FILE_UNDIRECTED && !input->directed) || input->undirected;
}

// The stored graph is undirected, joined by OR, and has the file's weights summed.
static bool is_the_graph_asked_for(const wg_file_header *header, const wg_options *options) {
    bool weighted = header->weight_count > 0;
    if (weighted && (options->weights ? options->directed : header->sections[WG_LOOPS].size > 0))
        return false;
    return is_undirected(header, &options->input) ||
           (!options->directed && options->edges == WG_EDGES_OR);
}

wg_status wg_map_stored_graph(const char *path, wg_run *run, wg_graph *graph, bool *mapped) {
    const wg_options *options = &run->options;
    struct stat about;
    *mapped = false;
    if ((options->input.format != WG_FORMAT_AUTO && options->input.format != WG_FORMAT_WG) ||
        options->input.member || options->input.bipartite || options->input.ids == WG_IDS_LABEL ||
        options->input.zero_weights == WG_ZEROS_DROP ||
        (options->input.directed && options->input.undirected) || strcmp(path, "-") == 0 ||
        stat(path, &about) != 0 || !S_ISREG(about.st_mode))
        return WG_OK;
    // Only the first bytes matter here; wg_read reports whatever else may be wrong.
    wg_stream stream;
    wg_stored file = {.stream = &stream};
    if (wg_stream_open_raw(&stream, path, &run->error) == WG_OK &&
        wg_read_stored_header(&file) == WG_OK && is_the_graph_asked_for(&file.header, options)) {
        *mapped = true;
        bool weighted = options->weights && file.header.weight_count;
        file.status = wg_open_stored(&file, options, &graph->pool);
        if (file.status == WG_OK)
            take_graph(&file, weighted, graph);
        wg_metadata metadata = wg_stored_metadata(&file.header);
        metadata.undirected = is_undirected(&file.header, &options->input);
        wg_clear_remarks(run);
        wg_report_reading(
            &metadata, &(wg_tally){file.header.arc_count, weighted ? file.header.weight_count : 0},
            run);
    }
    wg_stream_close(&stream);
    return *mapped ? file.status : WG_OK;
}
