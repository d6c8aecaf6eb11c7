// The formats that are read whole, and in which vertices and edges may come in any order. A parser
// tells this what it finds; the weights, the direction and the vertices' names are settled at the
// end. After the first failure, the functions here do nothing.
#pragma once

#include "common/read/formats/format.h"
#include "common/read/words/attributes.h"

enum { WG_DEEPEST_NESTING = 100 };

typedef struct {
    wg_field id, label;
    const char *place; // where it first came up
    bool declared;
} wg_document_vertex;

typedef struct {
    wg_arc ends;
    bool undirected;
    bool stated; // its direction, by an attribute of its own
} wg_document_edge;

typedef struct {
    double *values; // for each edge; NaN where it has none
    // The first value that is no weight, which matters only if these become the weights.
    const char *bad_place;
    char complaint[300];
} wg_attribute_values;

typedef struct {
    wg_reader *reader;
    wg_span text;
    wg_status status;
    // For the parser to set.
    const char *place; // that it has reached in the text; NULL if it cannot tell
    bool undirected;   // the graph, should it have no edges
    bool closed;       // if any vertex is declared, all must be
    bool unlabelled;   // the labels replace the ids only on request

    bool dense; // a matrix, whose entries of 1 are not noted as weights
    wg_document_vertex *vertices;
    wg_document_edge *edges;
    size_t vertex_count, vertex_room, edge_count, edge_room;
    wg_weight_choice choice;
    wg_attribute_values attributes[WG_MOST_ATTRIBUTES];
    wg_field asked_for; // the attribute that --columns names
    wg_interner ids;
    wg_number_reserve reserve;
    wg_slab copies;
    wg_pool pool;
} wg_document;

// Has `parse` go through the text, which may turn into `growth` times as much memory.
wg_status wg_read_document(wg_reader *reader, unsigned growth,
                           void (*parse)(wg_document *document));

static inline bool wg_is_sound(const wg_document *document) {
    return document->status == WG_OK;
}

// Fails with a message that names the line of document->place.
__attribute__((format(printf, 2, 3))) void wg_reject(wg_document *document, const char *format,
                                                     ...);

// Returns NULL and fails if memory runs out. The bytes last as long as the document.
void *wg_document_take(wg_document *document, size_t count, size_t size);
char *wg_document_room(wg_document *document, size_t size);
wg_field wg_keep_field(wg_document *document, wg_field field);

// The number of the vertex with this id, which is made if it is new. `right` is its side, if the
// graph is bipartite.
uint32_t wg_vertex_named(wg_document *document, wg_field id, bool right);

// Whether there is such a vertex already.
bool wg_has_vertex(wg_document *document, wg_field id);

// The same as wg_vertex_named, for one that the file lists by itself.
uint32_t wg_declare_vertex(wg_document *document, wg_field id, bool right);

// Declares so many, with ids that count up from `first_id`, and returns the number of the first.
uint32_t wg_declare_numbered(wg_document *document, uint64_t count, uint64_t first_id, bool right);

void wg_label_vertex(wg_document *document, uint32_t vertex, wg_field label);

void wg_add_edge(wg_document *document, uint32_t from, uint32_t to, bool undirected);

// Of the last edge.
void wg_direct_edge(wg_document *document, wg_direction direction);

// Likewise. A later value of the same attribute replaces an earlier one. One such as `directed`
// gives the direction.
void wg_add_attribute(wg_document *document, wg_field name, wg_field value);
void wg_add_number(wg_document *document, wg_field name, double value);

// Says why that attribute cannot be the weight, should it be chosen.
void wg_disqualify(wg_document *document, wg_field name, wg_field value, const char *complaint);

// Adds an edge for an entry of a dense matrix, unless it is 0. Entries of 0 and 1 are no weights.
void wg_add_entry(wg_document *document, uint32_t from, uint32_t to, double value, bool undirected);

// The networks of a file that has several, for --member to choose from. Starts as {0}.
typedef struct {
    size_t count;
    size_t named; // the one that has that name, from 1
    char list[400];
} wg_members;

// The name may be empty.
void wg_add_member(const wg_document *document, wg_members *members, wg_field name);

// Returns its place, from 0. Fails if there are several and none is chosen, or there is no such
// one.
size_t wg_choose_member(wg_document *document, const wg_members *members);

// Replaces &amp;, &#233; and the like by their characters, as GML and Pajek's writers expect.
wg_field wg_decode_entities(wg_document *document, wg_field text);

// Hands what was found to the reader.
void wg_emit_document(wg_document *document);
