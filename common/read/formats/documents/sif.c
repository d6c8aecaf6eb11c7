// Cytoscape's SIF: a node, a relation and any number of nodes, or a node alone. If the file has a
// tab anywhere, only tabs separate.
#include "common/read/formats/documents/document.h"

static bool next_name(wg_splitter *line, wg_field *name) {
    while (wg_next_field(line, name))
        if (name->size)
            return true;
    return false;
}

static void parse(wg_document *document) {
    const wg_span text = document->text;
    char delimiter = memchr(text.begin, '\t', wg_span_size(text)) ? '\t' : WG_BLANKS;
    for (const char *at = text.begin; at < text.end && wg_is_sound(document);
         at = wg_next_line(at, text.end)) {
        wg_splitter line = wg_split_line(at, text.end, delimiter);
        wg_field first;
        wg_field name;
        if ((wg_is_void_line(at, text.end) && !wg_is_hashtag(at, text.end)) ||
            !next_name(&line, &first))
            continue;
        document->place = at;
        uint32_t from = wg_declare_vertex(document, first, false);
        size_t count = document->edge_count;
        if (!next_name(&line, &name))
            continue;
        while (next_name(&line, &name)) {
            if (at == text.begin && wg_are_directional(first, name))
                wg_reject(
                    document,
                    "SIF has no header, and this line seems one; --format edges reads a table");
            wg_add_edge(document, from, wg_vertex_named(document, name, true), false);
        }
        if (count == document->edge_count)
            wg_reject(document, "a line of SIF is a node, a relation and further nodes, and this "
                                "has only two words");
    }
}

static wg_status read_sif(wg_reader *reader) {
    return wg_read_document(reader, 2, parse);
}

const wg_format_descriptor wg_format_sif = {
    .id = WG_FORMAT_SIF,
    .names = "sif",
    .title = "SIF",
    .endings = ".sif",
    .in_memory = true,
    .read = read_sif,
};
