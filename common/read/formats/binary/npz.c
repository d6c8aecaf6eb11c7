// A zip of NumPy arrays: a sparse matrix as scipy.sparse.save_npz writes it, or one array of edges.
#include <inttypes.h>
#include <stdio.h>

#include "common/read/formats/binary/array.h"

enum { FORMAT, SHAPE, DATA, INDICES, POINTERS, ROWS, COLUMNS, COORDINATES, EDGES, PARTS };

typedef struct {
    wg_array parts[PARTS]; // `elements` is NULL for those that are missing
    wg_array other;        // the first of the rest
    size_t other_count;
    char names[300];
} archive;

// Benchmarks of graph learning put adj_ before the parts' names.
static int part_named(const char *member) {
    static const char *const names[PARTS] = {
        "format", "shape", "data", "indices", "indptr", "row", "col", "coords", "edge_index edges"};
    wg_span text = {member,
                    member + strlen(member) - (wg_has_ending(member, ".npy") ? strlen(".npy") : 0)};
    text.begin += wg_starts_with(text, "adj_matrix.") ? strlen("adj_matrix.")
                  : wg_starts_with(text, "adj_")      ? strlen("adj_")
                                                      : 0;
    int part = 0;
    while (part < PARTS && !wg_field_is_among(wg_field_between(text.begin, text.end), names[part]))
        part++;
    return part;
}

static wg_status take_members(wg_reader *reader, archive *found) {
    wg_stream *stream = reader->stream;
    wg_status status = WG_OK;
    for (bool more = true; status == WG_OK && more;) {
        size_t used = strlen(found->names);
        snprintf(found->names + used, sizeof found->names - used, "%s%.60s", used ? ", " : "",
                 stream->name);
        int part = part_named(stream->name);
        if (part < PARTS)
            status = wg_take_array(reader, false, &found->parts[part]);
        else if (found->other_count++ == 0 && wg_has_ending(stream->name, ".npy"))
            status = wg_take_array(reader, true, &found->other);
        if (status == WG_OK)
            status = wg_next_member(stream, &more);
    }
    return status;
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

static wg_status read_npz(wg_reader *reader) {
    if (!reader->stream->has_arrays)
        return reader->stream->in_archive
                   ? wg_read_as(reader, WG_FORMAT_NPY)
                   : wg_stream_fault(reader->stream, "it is no zip of NumPy arrays");
    archive found = {0};
    wg_status status = take_members(reader, &found);
    if (status != WG_OK)
        return status;
    if (found.parts[SHAPE].elements && found.parts[DATA].elements)
        return read_sparse(reader, &found);
    bool single = !strchr(found.names, ',');
    const wg_array *array = found.parts[EDGES].elements ? &found.parts[EDGES]
                            : found.other_count         ? &found.other
                                                        : &found.parts[DATA];
    if (array->elements && (single || array == &found.parts[EDGES]))
        return wg_read_array(reader, array);
    return wg_stream_fault(
        reader->stream,
        "it holds no sparse matrix; choose the array of edges with --member, from: %s",
        found.names);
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
