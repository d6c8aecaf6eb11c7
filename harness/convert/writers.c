#include "harness/convert/writers.h"

#include "harness/convert/conversion.h"
#include "wedge/read.h"

bool can_write(wg_format wanted) {
    return wanted != WG_FORMAT_AUTO && wanted != WG_FORMAT_DIMACS &&
           wanted != WG_FORMAT_GRAPHALYTICS && wanted != WG_FORMAT_ADJACENCY;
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

static int first_number_of(const wg_arcs *arcs, wg_format wanted) {
    if (wanted == WG_FORMAT_EDGES || wanted == WG_FORMAT_WG)
        return -1;
    if (wanted == WG_FORMAT_BIN)
        return arcs->names.text ||
                       (arcs->ids && arcs->id_limit && arcs->ids[arcs->id_limit - 1] > UINT32_MAX)
                   ? 0
                   : -1;
    return wanted == WG_FORMAT_MTX || wanted == WG_FORMAT_METIS;
}

strings write_graph(wg_arcs *arcs, wg_run *run, wg_format wanted, const char *path) {
    conversion job = {arcs, run, open_output(path), .first_number = first_number_of(arcs, wanted)};
    if (wanted != WG_FORMAT_WG)
        number_vertices(&job);
    output *ids = job.first_number >= 0 ? write_ids(&job, path) : NULL;
    if (wanted == WG_FORMAT_WG && !job.out->temporary)
        die(EXIT_BAD_INPUT, "a .wg graph must be written to a file");
    if (wanted == WG_FORMAT_WG)
        require(wg_store(arcs, run, job.out->file, path), &run->error);
    else if (wanted == WG_FORMAT_MTX)
        write_matrix_market(&job);
    else if (wanted == WG_FORMAT_METIS)
        write_metis(&job);
    else if (wanted == WG_FORMAT_BIN)
        write_bin(&job);
    else if (wanted == WG_FORMAT_SG || wanted == WG_FORMAT_WSG)
        write_sg(&job, wanted == WG_FORMAT_WSG);
    else
        write_edge_list(&job);
    close_output(job.out);
    if (ids)
        close_output(ids);
    wg_arcs_free(arcs);
    return job.losses;
}
