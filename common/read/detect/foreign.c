// The formats that people bring and Wedge does not read. Several would pass for an edge list.
#include <inttypes.h>
#include <strings.h>

#include "common/read/detect/detect.h"
#include "common/read/formats/lines/header.h"

#define BY_PANDAS(call) "convert it with pandas: " call "(FILE).to_csv(OUT, index=False)"
#define BY_GEPHI "open it in Gephi and export it as GraphML"
#define BY_RDFLIB "load it with rdflib, and write the subjects and objects that you want as CSV"

typedef struct {
    const char *starts; // with | between; may be NULL
    const char *endings;
    const char *kind, *way_out;
    bool (*fits)(wg_span text); // where no start tells it
} foreign;

static bool is_triple(wg_span line) {
    wg_words words = wg_words_of(line);
    wg_field predicate = words.items[1];
    return words.count >= 3 && (wg_starts_with(line, "<") || wg_starts_with(line, "_:")) &&
           predicate.size > 2 && *predicate.begin == '<' &&
           predicate.begin[predicate.size - 1] == '>' &&
           (words.count > 3 || words.items[2].begin[words.items[2].size - 1] == '.');
}

// "# ann" is followed by a line for each of her neighbours, with a weight or without. In an edge
// list with such comments, the rows would start with the name in the comment, or never have it.
static bool is_lgl(wg_span text) {
    enum { MOST_LINES = 200 };
    wg_field hubs[MOST_LINES];
    wg_field neighbours[MOST_LINES];
    size_t hub_count = 0;
    size_t count = 0;
    bool bare = false;
    for (; text.begin < text.end && hub_count + count < MOST_LINES;
         text.begin = wg_next_line(text.begin, text.end)) {
        wg_words line = wg_words_of(text);
        if (line.count == 2 && wg_field_is(line.items[0], "#"))
            hubs[hub_count++] = line.items[1];
        else if (line.count &&
                 (hub_count == 0 || line.count > 2 || wg_starts_comment(line.items[0]) ||
                  (line.count == 2 && !wg_is_number(line.items[1])) ||
                  wg_same_field(line.items[0], hubs[hub_count - 1])))
            return false;
        else if (line.count)
            neighbours[count++] = line.items[0];
        bare |= line.count == 1;
    }
    for (size_t hub = 0; hub_count > 1 && hub < hub_count; hub++)
        for (size_t i = 0; i < count; i++)
            if (wg_same_field(hubs[hub], neighbours[i]) && (bare || hub > 0))
                return true;
    return false;
}

// Vertices numbered in order and each with a label, a line with only #, and then the edges.
static bool is_tgf(wg_span text) {
    uint64_t next = 0;
    size_t rows = 0;
    for (; text.begin < text.end; text.begin = wg_next_line(text.begin, text.end), rows++) {
        wg_words line = wg_words_of(text);
        uint64_t id;
        if (line.count == 1 && wg_field_is(line.items[0], "#"))
            return rows > 1;
        if (wg_parse_id(line.items[0], &id) != WG_ID || (rows && id != next) ||
            wg_is_number(line.items[1]))
            return false;
        next = id + 1;
    }
    return false;
}

// A vertex and its degree, and below that each neighbour with a dictionary of attributes.
static bool is_multiline(wg_span text) {
    wg_words line = wg_words_of(text);
    while (line.count == 2 && wg_field_is(line.items[1], "0")) {
        text.begin = wg_next_line(text.begin, text.end);
        line = wg_words_of(text);
    }
    text.begin = wg_next_line(text.begin, text.end);
    return line.count == 2 && wg_is_all_digits(line.items[1]) &&
           wg_is_dictionary(wg_words_of(text).items[1]);
}

static const foreign binaries[] = {
    {"PAR1\x15", ".parquet", "Parquet", BY_PANDAS("read_parquet")},
    {"ARROW1", ".feather .arrow", "Arrow or Feather", BY_PANDAS("read_feather")},
    {"\xd0\xcf\x11\xe0", NULL, "an Excel workbook (xls)", "save it as CSV"},
    {"\x89HDF", NULL, "HDF5", "load it with h5py, and save the edges with numpy.save"},
    {"MATLAB 5", NULL, "a MATLAB file", "convert it with scipy.io.loadmat and scipy.io.mmwrite"},
    {"SQLite format 3", NULL, "an SQLite database", "export the edges with sqlite3 -csv -header"},
    {"\x80\x04\x95", ".pkl .pickle .gpickle", "a Python pickle",
     "load it in Python, and save it as GraphML or CSV"},
    {"RDX3\n", ".rds .rda .rdata", "an R data file",
     "load it in R, and save the edges with write.csv"},
    {"\xe2\x9b\xbe gt", NULL, "graph-tool's format",
     "load it in graph-tool, and save it as GraphML"},
    {"%PDF-", NULL, "a PDF document", "save the table as CSV"},
    {"\x89PNG", NULL, "a picture", "give the file that it was drawn from"},
    {"7z\xbc\xaf", NULL, "a 7z archive", "extract the graph first"},
    {"Rar!\x1a", NULL, "a RAR archive", "extract the graph first"},
    {0},
};

static const foreign texts[] = {
    {NULL, ".lgl", "LGL", "convert it with igraph: Graph.Read_Lgl(FILE).write_graphml(OUT)",
     is_lgl},
    {NULL, ".nt .nq", "N-Triples", BY_RDFLIB, is_triple},
    {NULL, ".tgf", "the Trivial Graph Format", "keep only the lines below the one with #", is_tgf},
    {NULL, NULL, "NetworkX's multiline adjacency list",
     "convert it with networkx.read_multiline_adjlist and write_graphml", is_multiline},
    {"<!doctype html|<html|<head", NULL,
     "an HTML page, perhaps an error page saved in place of the data", "download the file again"},
    {"404: not found|404 not found", NULL, "an error page saved in place of the data",
     "download the file again"},
    {"version https://git-lfs", NULL, "a Git LFS pointer in place of the data", "run git lfs pull"},
    {"<?xml|<!doctype", ".xgmml", "XML, but neither GraphML nor GEXF", "export it as GraphML"},
    {"nodedef>|edgedef>", ".gdf", "GDF", BY_GEPHI},
    {"*node data|*tie data", ".vna", "Netdraw's VNA", BY_GEPHI},
    {"(tlp", ".tlp", "Tulip's format", BY_GEPHI},
    {"@prefix|@base", ".ttl", "RDF Turtle", BY_RDFLIB},
    {"LEDA.GRAPH", ".leda", "LEDA's format",
     "convert it with networkx.read_leda and write_graphml"},
    {">>graph6", ".g6", "graph6", "convert it with networkx.read_graph6 and write_graphml"},
    {">>sparse6", ".s6", "sparse6", "convert it with networkx.read_sparse6 and write_graphml"},
    {"adjacencygraph|weightedadjacencygraph", NULL, "Ligra's format",
     "give the edge list that it was made from"},
    {"flowchart |graph TD|graph LR", ".mmd", "a Mermaid diagram",
     "write it as DOT, or as an edge list"},
    {"create (", ".cypher", "Cypher", "load it into Neo4j, and export the relationships as CSV"},
    {"[(", NULL, "a Python list on one line", "write one pair on each line"},
    {0},
};

static bool has_start(wg_span text, const char *starts) {
    for (size_t size; starts && *starts; starts += size + (starts[size] == '|'))
        if ((size = strcspn(starts, "|")) <= wg_span_size(text) &&
            strncasecmp(text.begin, starts, size) == 0)
            return true;
    return false;
}

// `row` is the first line of `head` that is not void. LGL has its vertices in comments.
static wg_status refuse(const foreign *known, const wg_stream *stream, wg_span head, wg_span row,
                        uint64_t line) {
    for (; known->kind; known++)
        if (has_start(row, known->starts) || wg_has_ending(stream->name, known->endings) ||
            (known->fits && known->fits(known->fits == is_lgl ? head : row)))
            return wg_fail(stream->error, WG_BAD_INPUT,
                           "%s%s%.0" PRIu64 ": this is %s, which Wedge does not read; %s",
                           stream->label, line ? ":" : "", line, known->kind, known->way_out);
    return WG_OK;
}

// Bare records can start with any bytes.
wg_status wg_refuse_foreign_binary(const wg_stream *stream, wg_span head) {
    return wg_has_ending(stream->name, ".bin") ? WG_OK : refuse(binaries, stream, head, head, 0);
}

wg_status wg_refuse_foreign_text(const wg_stream *stream, wg_span head) {
    wg_span row = head;
    uint64_t line = 1;
    for (; wg_at_void_line(row); line++)
        row.begin = wg_next_line(row.begin, row.end);
    while (row.begin < row.end && wg_is_blank(*row.begin))
        row.begin++;
    return refuse(texts, stream, head, row, line);
}
