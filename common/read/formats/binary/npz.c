// A zip of NumPy arrays: a sparse matrix as scipy.sparse.save_npz writes it, or an array of edges,
// perhaps with their weights and the number of vertices beside it.
#include <inttypes.h>
#include <stdio.h>

#include "common/bits.h"
#include "common/read/formats/binary/array.h"
#include "common/read/words/headings.h"

// The parts of a sparse matrix come first.
enum {
    FORMAT,
    SHAPE,
    DATA,
    INDICES,
    POINTERS,
    ROWS,
    COLUMNS,
    COORDINATES,
    EDGES,
    WEIGHTS,
    COUNT,
    OTHER
};
enum { MOST_NAMES = 32 };

typedef struct {
    wg_array parts[OTHER + 1]; // the first of each; `elements` is NULL for those that are missing
    struct {
        char name[64];
        int part;
    } members[MOST_NAMES];
    size_t count;
} archive;

// Benchmarks of graph learning put adj_ before the parts' names. The third of --columns may name
// the weights.
static int part_named(wg_field name, const char *columns) {
    static const char *const names[] = {"format",
                                        "shape",
                                        "data",
                                        "indices",
                                        "indptr",
                                        "row",
                                        "col",
                                        "coords",
                                        "edge_index edges",
                                        "",
                                        "num_nodes n_nodes num_vertices n_vertices node_count"};
    const char *asked = columns ? strrchr(columns, ',') : NULL;
    if (asked && asked != strchr(columns, ',') ? wg_field_is(name, asked + 1)
                                               : wg_role_of(name) == WG_WEIGHT)
        return WEIGHTS;
    wg_span text = {name.begin, name.begin + name.size};
    text.begin += wg_starts_with(text, "adj_matrix.") ? strlen("adj_matrix.")
                  : wg_starts_with(text, "adj_")      ? strlen("adj_")
                                                      : 0;
    int part = 0;
    while (part < OTHER && !wg_field_is_among(wg_field_between(text.begin, text.end), names[part]))
        part++;
    return part;
}

static wg_status take_members(wg_reader *reader, archive *found) {
    wg_stream *stream = reader->stream;
    wg_status status = WG_OK;
    for (bool more = true, other = false; status == WG_OK && more; found->count++) {
        bool is_array = wg_has_ending(stream->name, ".npy");
        wg_field name = {stream->name, strlen(stream->name) - (is_array ? strlen(".npy") : 0)};
        int part = part_named(name, reader->input->columns);
        part = !is_array || (part > EDGES && found->parts[part].elements) ? OTHER : part;
        if (found->count < MOST_NAMES) {
            snprintf(found->members[found->count].name, sizeof found->members->name, "%.60s",
                     stream->name);
            found->members[found->count].part = part;
        }
        if (is_array && !(part == OTHER && other))
            status = wg_take_array(reader, part > EDGES, &found->parts[part]);
        other |= part == OTHER;
        if (status == WG_OK)
            status = wg_next_member(stream, &more);
    }
    return status;
}

// Of the members whose parts have no bit in `but`.
static const char *list_members(const archive *found, unsigned but, char list[300]) {
    *list = '\0';
    for (size_t i = 0; i < wg_min(found->count, MOST_NAMES); i++) {
        size_t used = strlen(list);
        if (!(but >> found->members[i].part & 1))
            snprintf(list + used, 300 - used, "%s%s", used ? ", " : "", found->members[i].name);
    }
    return list;
}

static void remark_on_unused(const wg_reader *reader, const archive *found, unsigned used) {
    char list[300];
    if (*list_members(found, used, list))
        wg_add_remark(reader->run, "these arrays are not used: %s", list);
}

static const char *name_of(const archive *found, int part) {
    for (size_t i = 0; i < wg_min(found->count, MOST_NAMES); i++)
        if (found->members[i].part == part)
            return found->members[i].name;
    return "";
}

// The name has three letters, of one byte or four each.
static bool has_format(const archive *found, const char *name) {
    const wg_array *text = &found->parts[FORMAT];
    bool same =
        text->elements && wg_array_count(text) == 1 && text->size >= 3 && text->size % 3 == 0;
    for (size_t i = 0; same && i < 3; i++)
        same = text->elements[i * text->size / 3] == name[i];
    return same;
}

static wg_status damaged(const wg_reader *reader) {
    return wg_stream_fault(reader->stream, "the parts of its sparse matrix do not fit together");
}

typedef struct {
    const wg_array *data;
    uint64_t rows, columns;
    bool weighted;
} matrix;

static bool id_below(const wg_array *array, uint64_t index, uint64_t limit, uint64_t *id) {
    return array->elements && index < wg_array_count(array) && wg_array_id(array, index, id) &&
           *id < limit;
}

// Among entries of 1, a stored 0 is one that has been deleted.
static wg_status emit_entry(wg_reader *reader, const matrix *whole, uint64_t entry, uint64_t row,
                            uint64_t column) {
    double value = wg_array_value(whole->data, entry);
    if (!whole->weighted && value == 0 && reader->input->zero_weights != WG_ZEROS_KEEP) {
        reader->tally->dropped_zeros++;
        return WG_OK;
    }
    return wg_emit_entry(reader, row, column, whole->weighted ? &value : NULL);
}

static wg_status read_compressed(wg_reader *reader, const archive *found, const matrix *whole,
                                 bool by_columns) {
    const wg_array *pointers = &found->parts[POINTERS];
    uint64_t count = wg_array_count(whole->data);
    uint64_t majors = by_columns ? whole->columns : whole->rows;
    if (!pointers->elements || wg_array_count(pointers) != majors + 1)
        return damaged(reader);
    uint64_t major;
    uint64_t end = wg_own_share(reader, majors, &major);
    wg_status status = WG_OK;
    for (; status == WG_OK && major < end; major++) {
        uint64_t entry;
        uint64_t stop;
        if (!id_below(pointers, major + 1, count + 1, &stop) ||
            !id_below(pointers, major, stop + 1, &entry))
            return damaged(reader);
        for (uint64_t minor; status == WG_OK && entry < stop; entry++) {
            if (!id_below(&found->parts[INDICES], entry, by_columns ? whole->rows : whole->columns,
                          &minor))
                return damaged(reader);
            status = emit_entry(reader, whole, entry, by_columns ? minor : major,
                                by_columns ? major : minor);
        }
    }
    return status;
}

static wg_status read_coordinates(wg_reader *reader, const archive *found, const matrix *whole) {
    const wg_array *both = &found->parts[COORDINATES];
    uint64_t count = wg_array_count(whole->data);
    if (both->elements && (both->shape[0] != 2 || both->shape[1] != count))
        return damaged(reader);
    uint64_t entry;
    uint64_t end = wg_own_share(reader, count, &entry);
    wg_status status = WG_OK;
    for (; status == WG_OK && entry < end; entry++) {
        uint64_t ends[2];
        for (uint64_t i = 0; i < 2; i++)
            if (!id_below(both->elements ? both : &found->parts[ROWS + i],
                          both->elements ? wg_array_index(both, i, entry) : entry,
                          i ? whole->columns : whole->rows, &ends[i]))
                return damaged(reader);
        status = emit_entry(reader, whole, entry, ends[0], ends[1]);
    }
    return status;
}

static wg_status read_sparse(wg_reader *reader, const archive *found) {
    const wg_array *shape = &found->parts[SHAPE];
    bool by_rows = !found->parts[FORMAT].elements || has_format(found, "csr");
    bool coordinates = has_format(found, "coo");
    if (!by_rows && !coordinates && !has_format(found, "csc"))
        return wg_stream_fault(
            reader->stream,
            "its sparse matrix is not CSR, CSC or COO; save matrix.tocsr() instead");
    matrix whole = {&found->parts[DATA]};
    if (wg_array_count(shape) != 2 || !wg_array_id(shape, 0, &whole.rows) ||
        !wg_array_id(shape, 1, &whole.columns) || whole.data->kind == 'S' ||
        whole.data->kind == 'U')
        return damaged(reader);
    whole.weighted = !wg_is_binary_array(whole.data);
    if (whole.weighted)
        wg_name_weights(&reader->metadata, "data");
    wg_status status = wg_begin_matrix(reader, whole.rows, whole.columns);
    if (status == WG_OK)
        status = coordinates ? read_coordinates(reader, found, &whole)
                             : read_compressed(reader, found, &whole, !by_rows);
    return status == WG_OK ? wg_end_emitting(reader) : status;
}

// The ids start at 0 or at 1. If they fit neither way, the count does not say which they are.
static wg_status declare_counted(wg_reader *reader, const wg_array *edges, uint64_t count) {
    uint64_t least = UINT64_MAX;
    uint64_t greatest = 0;
    for (uint64_t i = 0, id; i < wg_array_count(edges) && wg_array_id(edges, i, &id); i++) {
        least = wg_min(least, id);
        greatest = wg_max(greatest, id);
    }
    bool from_one = greatest == count && least > 0;
    reader->metadata.stated_vertices = count;
    return greatest < count + from_one ? wg_declare_ids(reader, from_one, count + from_one, false)
                                       : WG_OK;
}

// PyTorch Geometric's edge_index has an edge in each column, however few they are.
static wg_status read_edges(wg_reader *reader, const archive *found) {
    const wg_array *edges = &found->parts[EDGES];
    const wg_array *weights = &found->parts[WEIGHTS];
    const wg_array *counted = &found->parts[COUNT];
    wg_format layout = wg_layout_of(reader, edges);
    if (!layout && edges->shape[0] == 2 && strstr(name_of(found, EDGES), "index"))
        layout = WG_FORMAT_EDGE_INDEX;
    bool by_columns = layout == WG_FORMAT_EDGE_INDEX;
    bool pairs = (by_columns || layout == WG_FORMAT_EDGES) && edges->shape[!by_columns] == 2;
    bool weighted =
        pairs && weights->elements && wg_array_count(weights) == edges->shape[by_columns];
    uint64_t count = 0;
    bool declares = pairs && !reader->dialect.bipartite && counted->elements &&
                    wg_array_count(counted) == 1 && wg_array_id(counted, 0, &count) &&
                    count < WG_MAX_VERTICES;
    const char *name = name_of(found, WEIGHTS);
    if (pairs && !weighted && weights->elements && reader->dialect.weight != WG_NO_COLUMN &&
        (reader->input->columns || strstr(name, "edge")))
        return wg_stream_fault(reader->stream,
                               "%s has %" PRIu64 " values for %" PRIu64
                               " edges; --unweighted ignores it",
                               name, wg_array_count(weights), edges->shape[by_columns]);
    if (weighted)
        snprintf(reader->metadata.columns.weight, WG_HEADING_BYTES, "%.*s", (int)strcspn(name, "."),
                 name);
    remark_on_unused(reader, found,
                     1U << EDGES | (unsigned)weighted << WEIGHTS | (unsigned)declares << COUNT);
    wg_status status = declares ? declare_counted(reader, edges, count) : WG_OK;
    return status == WG_OK ? wg_read_array(reader, edges, layout, weighted ? weights : NULL)
                           : status;
}

static wg_status read_npz(wg_reader *reader) {
    if (!reader->stream->has_arrays)
        return reader->stream->in_archive && wg_take_format(reader, WG_FORMAT_NPY) == WG_OK
                   ? wg_describe_format(WG_FORMAT_NPY)->read(reader)
                   : wg_stream_fault(reader->stream, "it is no zip of NumPy arrays");
    archive found = {0};
    wg_status status = take_members(reader, &found);
    if (status != WG_OK)
        return status;
    if (found.parts[SHAPE].elements && found.parts[DATA].elements) {
        remark_on_unused(reader, &found, (1U << EDGES) - 1);
        return read_sparse(reader, &found);
    }
    if (found.parts[EDGES].elements)
        return read_edges(reader, &found);
    const wg_array *only = &found.parts[found.members->part];
    if (found.count == 1 && only->elements)
        return wg_read_array(reader, only, wg_layout_of(reader, only), NULL);
    return wg_stream_fault(
        reader->stream,
        "it holds no sparse matrix; choose the array of edges with --member, from: %s",
        list_members(&found, 0, (char[300]){0}));
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)head;
    return stream->has_arrays;
}

const wg_format_descriptor wg_format_npz = {
    .id = WG_FORMAT_NPZ,
    .names = "npz scipy",
    .title = "a zip of NumPy arrays",
    .endings = ".npz",
    .binary = true,
    .takes_bipartite = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_npz,
};
