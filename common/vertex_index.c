#include "common/vertex_index.h"

#include "common/bits.h"
#include "common/random.h"
#include "common/read/ids/intern.h"
#include "common/read/parse/fields.h"
#include "common/sort/sort.h"

// The slot that holds the name, or the free one where it belongs.
static wg_vertex *find_slot(const wg_vertex_index *index, wg_field name) {
    size_t at =
        wg_salted_hash((wg_span){name.begin, name.begin + name.size}, index->salt) & index->mask;
    while (index->slots[at] &&
           !wg_same_field(name, wg_field_of(wg_name_of(index->graph->names, index->slots[at] - 1))))
        at = (at + 1) & index->mask;
    return &index->slots[at];
}

wg_vertex_index wg_index_vertices(const wg_graph *graph, wg_pool *pool) {
    wg_vertex_index index = {graph, .mask = ((size_t)2 << wg_bit_width(graph->vertex_count)) - 1,
                             .salt = wg_new_salt()};
    index.slots = graph->names.text ? WG_TAKE(pool, index.mask + 1, wg_vertex) : NULL;
    for (wg_vertex v = 0; index.slots && v < graph->vertex_count; v++)
        *find_slot(&index, wg_field_of(wg_name_of(graph->names, v))) = v + 1;
    return index;
}

bool wg_look_up_vertex(const wg_vertex_index *index, const char *id, size_t size,
                       wg_vertex *vertex) {
    const wg_graph *graph = index->graph;
    wg_field name = {id, size, false};
    if (index->slots) {
        *vertex = *find_slot(index, name) - 1;
        return *vertex < graph->vertex_count;
    }
    uint64_t number;
    if (graph->names.text || graph->vertex_count == 0 || wg_parse_id(name, &number) != WG_ID)
        return false;
    *vertex = (wg_vertex)wg_place_among(graph->ids, graph->vertex_count, number);
    return graph->ids[*vertex] == number;
}
