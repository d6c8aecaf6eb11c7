// DOT, through Graphviz's own parser.
#include "common/lazy.h"
#include "common/locks.h"
#include "common/read/formats/documents/document.h"
#include "format_config.h"

// The next word, string or sign, past any comments. Empty at the end.
static wg_field next_token(wg_span *text) {
    const char *end = text->end;
    const char *at = text->begin;
    while (at < end &&
           (wg_is_space(*at) || *at == '#' || wg_starts_with((wg_span){at, end}, "//") ||
            wg_starts_with((wg_span){at, end}, "/*"))) {
        const char *close =
            *at == '/' && at[1] == '*' ? memmem(at + 2, (size_t)(end - at - 2), "*/", 2) : NULL;
        at = close ? close + 2 : wg_is_space(*at) ? at + 1 : wg_next_line(at, end);
    }
    const char *begin = at;
    if (at < end && *at == '"') {
        for (at++; at < end && *at != '"'; at++)
            at += *at == '\\' && at + 1 < end;
    } else if (at < end && *at == '<') {
        for (size_t depth = 1; depth && ++at < end;)
            depth += (size_t)(*at == '<') - (*at == '>');
    } else if (at + 1 < end && *at == '-' && (at[1] == '-' || at[1] == '>')) {
        at++;
    } else {
        while (at < end && (wg_is_letter(*at) || wg_is_digit(*at) || *at == '_' || *at == '.' ||
                            (unsigned char)*at >= 0x80))
            at++;
        at -= at > begin;
    }
    text->begin = at + (at < end);
    return wg_field_between(begin, text->begin);
}

static bool recognise(const wg_stream *stream, wg_span head) {
    (void)stream;
    wg_field token = next_token(&head);
    if (wg_field_is(token, "strict"))
        token = next_token(&head);
    if (!wg_field_is_among(token, "graph digraph"))
        return false;
    bool unnamed = wg_field_is(next_token(&head), "{");
    return unnamed || wg_field_is(next_token(&head), "{");
}

#if WG_HAS_CGRAPH
#include <cgraph.h>
#include <stdio.h>
#include <stdlib.h>

// Older versions go on counting lines from the last file, unless they are told.
#if WG_HAS_AGREADLINE
#define LINE_FUNCTION(X) X(agreadline)
#else
#define LINE_FUNCTION(X)
#endif

// clang-format off
#define CGRAPH_FUNCTIONS(X)                                                                        \
    X(agread) X(agclose) LINE_FUNCTION(X) X(agseterrf) X(agisdirected) X(agfstnode) X(agnxtnode)   \
    X(agfstout) X(agnxtout) X(agnameof) X(agnxtattr) X(agxget)
// clang-format on
WG_LAZY_LIBRARY(cgraph, CGRAPH_FUNCTIONS)

static const char SEVERAL_GRAPHS[] = "it holds several graphs; keep one in each file";

// What an edge takes in cgraph, which ends the process if it runs out of memory.
enum { BYTES_PER_EDGE = 400 };

// Its parser's stack holds a chain of so many nodes. Each new name of an attribute makes it copy
// all that it has, so that 4,000 take 6 s. From a million edges on, its own speed is what a user
// waits for.
enum { LONGEST_CHAIN = 2499, MOST_ATTRIBUTE_NAMES = 4096, MANY_EDGES = 1000000 };

static void check_attribute_names(wg_document *document) {
    wg_interner names;
    wg_number_reserve reserve = {0};
    uint32_t number = 0;
    wg_span text = document->text;
    wg_interner_begin(&names);
    for (wg_field last = {0}, token;
         number < MOST_ATTRIBUTE_NAMES && (token = next_token(&text)).size; last = token)
        if (wg_field_is(token, "=") && last.size && last.size <= WG_LONGEST_NAME &&
            !wg_intern_names(&names, &reserve, &(wg_span){last.begin, last.begin + last.size}, 1,
                             &number))
            break;
    wg_interner_end(&names);
    document->place = text.begin;
    if (number >= MOST_ATTRIBUTE_NAMES)
        wg_reject(document,
                  "it has over %d names of attributes, and the time that Graphviz's cgraph takes "
                  "grows faster than their square; remove those that are not needed",
                  MOST_ATTRIBUTE_NAMES);
}

// Each node of one group gets an edge to each of the next, as in {a b} -> {c d}. A group's words
// stand in for its nodes. The text is cut behind the graph, since a quote or a comment left open
// there would stay open in cgraph for every later file.
static void check_limits(wg_document *document) {
    uint64_t opened_at[WG_DEEPEST_NESTING + 1];
    uint64_t tails[WG_DEEPEST_NESTING + 1] = {0}; // that wait for their heads
    uint64_t words = 0;
    uint64_t last = 1; // nodes in the last operand
    uint64_t edges = 0;
    size_t depth = 0;
    size_t graphs = 0;
    wg_span text = document->text;
    for (wg_field token; wg_is_sound(document) && (token = next_token(&text)).size;) {
        document->place = token.begin;
        if (wg_field_is(token, "{")) {
            // Newer versions of cgraph would drop one that starts on the last line of another.
            if (depth == 0 && graphs++)
                wg_reject(document, "%s", SEVERAL_GRAPHS);
            else if (depth == WG_DEEPEST_NESTING)
                wg_reject(document, "its subgraphs are nested over %d deep", WG_DEEPEST_NESTING);
            else
                opened_at[++depth] = words;
            tails[depth] = 0;
        } else if (wg_field_is_among(token, "-- ->")) {
            tails[depth] = last;
            edges += last;
        } else if (wg_field_is(token, "}") && depth > 0) {
            last = words - opened_at[depth--];
            edges += tails[depth] * last;
            tails[depth] = 0;
            document->text.end = depth ? document->text.end : text.begin;
        } else {
            words++;
            last = 1;
        }
    }
    wg_field more = next_token(&(wg_span){document->text.end, text.end});
    document->place = more.begin;
    if (more.size && !wg_field_is_among(more, "; \x1a"))
        wg_reject(document, "the DOT is broken: '%s' follows the graph", WG_SHOW(more));
    if (wg_is_sound(document))
        document->status = wg_check_room(document->reader, edges, BYTES_PER_EDGE);
    if (edges >= MANY_EDGES)
        wg_add_remark(
            document->reader->run,
            "DOT is read by Graphviz's cgraph, which takes seconds for each million edges; "
            "convert it to .wg if it is read often");
}

// Under WG_CGRAPH_LOCK.
static char messages[400];

static int keep_message(char *text) {
    size_t used = strlen(messages);
    snprintf(messages + used, sizeof messages - used, "%s", text);
    return 0;
}

// A message goes: "Error: syntax error in line 3 near 'x'".
static void explain_failure(wg_document *document) {
    const char *cause = strstr(messages, "Error: ")
                            ? strstr(messages, "Error: ") + strlen("Error: ")
                            : "there is no graph";
    const char *line = strstr(cause, "line ");
    document->place = line ? document->text.begin : NULL;
    for (long left = line ? strtol(line + strlen("line "), NULL, 10) : 0;
         left > 1 && document->place < document->text.end; left--)
        document->place = wg_next_line(document->place, document->text.end);
    if (strstr(cause, "memory exhausted"))
        wg_reject(
            document,
            "Graphviz's cgraph reads a chain such as a -> b -> c of up to %d nodes, and fewer "
            "inside subgraphs; split this one into several statements",
            LONGEST_CHAIN);
    wg_reject(document, "the DOT is broken: %.*s", (int)strcspn(cause, "\n"), cause);
}

static uint32_t vertex_of(wg_document *document, Agnode_t *node) {
    return wg_declare_vertex(document, wg_field_of(cgraph.agnameof(node)), false);
}

// `dir` says at which ends an edge has arrowheads.
static wg_direction direction_of(wg_field dir) {
    return wg_field_is_among(dir, "none both") ? WG_BOTH_WAYS
           : wg_field_is(dir, "back")          ? WG_BACKWARD
           : wg_field_is(dir, "forward")       ? WG_FORWARD
                                               : WG_NO_DIRECTION;
}

// Most attributes are for drawing, and say nothing of the graph.
static void take_attribute(wg_document *document, wg_field name, wg_field value) {
    if (wg_field_is(name, "dir"))
        wg_direct_edge(document, direction_of(value));
    else if (value.size &&
             (wg_same_field(name, document->asked_for) || wg_field_is(name, "label") ||
              (wg_role_of(name) != WG_UNKNOWN_ROLE &&
               !wg_field_is_among(name, "len labeldistance"))))
        wg_add_attribute(document, name, value);
}

static void take_graph(wg_document *document, Agraph_t *graph) {
    document->undirected = !cgraph.agisdirected(graph);
    document->unlabelled = true;
    for (Agnode_t *node = cgraph.agfstnode(graph); node && wg_is_sound(document);
         node = cgraph.agnxtnode(graph, node)) {
        uint32_t from = vertex_of(document, node);
        for (Agsym_t *key = NULL; (key = cgraph.agnxtattr(graph, AGNODE, key));)
            if (strcmp(key->name, "label") == 0 && strcmp(cgraph.agxget(node, key), "\\N") != 0)
                wg_label_vertex(document, from, wg_field_of(cgraph.agxget(node, key)));
        for (Agedge_t *edge = cgraph.agfstout(graph, node); edge;
             edge = cgraph.agnxtout(graph, edge)) {
            wg_add_edge(document, from, vertex_of(document, aghead(edge)), document->undirected);
            for (Agsym_t *key = NULL; (key = cgraph.agnxtattr(graph, AGEDGE, key));)
                take_attribute(document, wg_field_of(key->name),
                               wg_field_of(cgraph.agxget(edge, key)));
        }
    }
}

// All graphs are read, so that none of this text is left in the parser for the next.
static void parse_file(wg_document *document, FILE *file) {
    *messages = '\0';
    agusererrf before = cgraph.agseterrf(keep_message);
#if WG_HAS_AGREADLINE
    cgraph.agreadline(1);
#endif
    size_t count = 0;
    for (Agraph_t *graph; (graph = cgraph.agread(file, NULL)); cgraph.agclose(graph)) {
        if (count++)
            wg_reject(document, "%s", SEVERAL_GRAPHS);
        else if (!strstr(messages, "Error: "))
            take_graph(document, graph);
    }
    if (count == 0 || strstr(messages, "Error: "))
        explain_failure(document);
    cgraph.agseterrf(before);
}

static void parse(wg_document *document) {
    wg_error missing;
    if (load_cgraph(WG_CGRAPH_FILE, &missing) != WG_OK)
        wg_reject(document, "reading DOT needs Graphviz's cgraph: %s", missing.message);
    if (!recognise(NULL, document->text) ||
        memchr(document->text.begin, '\0', wg_span_size(document->text)))
        wg_reject(document, "it is not text that starts with graph { or digraph {, as DOT does");
    check_limits(document);
    check_attribute_names(document);
    document->place = NULL;
    if (!wg_is_sound(document))
        return;
    FILE *file = fmemopen((char *)document->text.begin, wg_span_size(document->text), "r");
    if (!file) {
        document->status = wg_out_of_memory(&document->reader->run->error);
        return;
    }
    wg_lock(WG_CGRAPH_LOCK);
    parse_file(document, file);
    wg_unlock(WG_CGRAPH_LOCK);
    fclose(file);
}
#else
static void parse(wg_document *document) {
    wg_reject(document, "this build lacks Graphviz's cgraph, which reading DOT needs");
}
#endif

static wg_status read_dot(wg_reader *reader) {
    return wg_read_document(reader, 20, parse);
}

const wg_format_descriptor wg_format_dot = {
    .id = WG_FORMAT_DOT,
    .names = "dot gv graphviz",
    .title = "DOT",
    .endings = ".dot .gv",
    .has_labels = true,
    .in_memory = true,
    .recognise = recognise,
    .read = read_dot,
};
