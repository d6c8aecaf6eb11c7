#include "harness/convert/writers.h"

#include "common/read/unwrap/stream.h"
#include "harness/convert/conversion.h"
#include "harness/support/formats.h"
#include "wedge/read.h"

static void write_wg(conversion *job) {
    if (!job->out->temporary)
        die(EXIT_BAD_INPUT, "a .wg graph must be written to a file");
    require(wg_store(job->arcs, job->run, job->out->file, job->out->path), &job->run->error);
}

typedef struct {
    const char *endings;
    void (*write)(conversion *job);
    wg_format format;
    int first_number; // as in a conversion
} writer;

static const writer writers[] = {
    {".txt .tsv .el .wel .edges .csv", write_edge_list, WG_FORMAT_EDGES, -1},
    {".mtx .mmio", write_matrix_market, WG_FORMAT_MTX, 1},
    {".graph .metis", write_metis, WG_FORMAT_METIS, 1},
    {".graphml", write_graphml, WG_FORMAT_GRAPHML, -1},
    {".gexf", write_gexf, WG_FORMAT_GEXF, -1},
    {".bin", write_bin, WG_FORMAT_BIN, -1},
    {".sg", write_sg, WG_FORMAT_SG, 0},
    {".wsg", write_wsg, WG_FORMAT_WSG, 0},
    {".wg", write_wg, WG_FORMAT_WG, -1},
};

static const writer *writer_of(wg_format wanted) {
    strings names = {0};
    for (const writer *known = writers; known < writers + COUNT_OF(writers); known++) {
        if (known->format == wanted)
            return known;
        APPEND(names, format_name(known->format));
    }
    die(EXIT_BAD_INPUT, "--to takes %s", join(names, ", "));
}

void check_can_write(wg_format wanted) {
    writer_of(wanted);
}

wg_format format_by_ending(const char *path) {
    for (const writer *known = writers; known < writers + COUNT_OF(writers); known++)
        if (wg_has_ending(path, known->endings))
            return known->format;
    return WG_FORMAT_AUTO;
}

static void number_vertices(conversion *job) {
    const wg_arcs *arcs = job->arcs;
    job->vertex_of = allocate(arcs->id_limit, sizeof *job->vertex_of);
    job->ends = allocate(arcs->id_limit, sizeof *job->ends);
    for (size_t b = 0; b < arcs->block_count; b++)
        for (uint32_t i = 0; i < arcs->blocks[b].count; i++)
            job->vertex_of[arcs->blocks[b].arcs[i].from] =
                job->vertex_of[arcs->blocks[b].arcs[i].to] = 1;
    for (uint32_t end = 0; end < arcs->id_limit; end++) {
        bool declared = arcs->declared && arcs->declared[end];
        if (!job->vertex_of[end] && !declared)
            continue;
        job->isolated += !job->vertex_of[end];
        job->vertex_of[end] = job->vertex_count;
        job->ends[job->vertex_count++] = end;
    }
}

static void write_id(line_buffer *line, size_t v, const void *context) {
    const conversion *job = context;
    put_integer(line, v + (size_t)job->first_number);
    put_char(line, '\t');
    put_id(line, job->arcs->names, job->ends[v], wg_arcs_id(job->arcs, job->ends[v]));
    put_char(line, '\n');
}

// NULL if the new numbers are the ids.
static output *write_ids(conversion *job, const char *path) {
    bool changed = job->arcs->names.text;
    for (uint32_t v = 0; v < job->vertex_count; v++)
        changed |= wg_arcs_id(job->arcs, job->ends[v]) != v + (uint64_t)job->first_number;
    if (!changed)
        return NULL;
    const char *remark = format("the vertices are numbered from %d", job->first_number);
    output *out = job->out->temporary ? open_output(format("%s.ids", path)) : NULL;
    APPEND(job->losses, out ? format("%s; %s has each one's id", remark, out->path) : remark);
    if (out)
        write_lines(out->file, job->vertex_count, write_id, job);
    return out;
}

static bool has_wide_ids(const wg_arcs *arcs) {
    return arcs->names.text ||
           (arcs->ids && arcs->id_limit && arcs->ids[arcs->id_limit - 1] > UINT32_MAX);
}

strings write_graph(wg_arcs *arcs, wg_run *run, wg_format wanted, output *out,
                    value_columns values) {
    const writer *chosen = writer_of(wanted);
    conversion job = {arcs, run, out,
                      .first_number =
                          wanted == WG_FORMAT_BIN && has_wide_ids(arcs) ? 0 : chosen->first_number,
                      .values = values};
    if (wanted != WG_FORMAT_WG)
        number_vertices(&job);
    output *ids = job.first_number >= 0 ? write_ids(&job, out->path) : NULL;
    chosen->write(&job);
    close_output(out);
    if (ids)
        close_output(ids);
    wg_arcs_free(arcs);
    return job.losses;
}
