// What steers the harness: a catalogue, a study, a peer's description or its output, or options.
#include "harness/cli/options.h"
#include "harness/plan/peers.h"
#include "harness/plan/study.h"
#include "tests/fuzz/fuzz.h"

enum { CATALOGUE, STUDY, PEER, OPTIONS, LABELS, SCORES, KIND_COUNT };

static void parse_options(const char *text) {
    static const command any = {"", (command_set)~0U, "", 0, SIZE_MAX, "", ""};
    strings words = split(format("harness %s", text), ' ');
    arguments given = parse_arguments(&any, (int)words.count, (char **)words.items);
    spell_options(&given.options, FOR_TRIANGLES | FOR_PROGRAMS, &words);
}

static void adopt_output(const problem *asked, const char *text) {
    uint64_t offsets[] = {0, 1, 3, 4};
    wg_vertex neighbours[] = {1, 0, 2, 1};
    uint64_t ids[] = {1, 2, 30};
    const wg_graph graph = {3, 2, false, offsets, neighbours, .ids = ids};
    wg_options options = wg_default_options();
    solution found = {&graph, &options};
    wg_error error;
    asked->adopt(&found, 1, text, &error);
    asked->release(&found);
}

void fuzz(fuzz_input input) {
    unsigned kind = choose(&input, KIND_COUNT);
    const char *text = format("%.*s", (int)input.size, (const char *)input.bytes);
    arguments given = default_arguments();
    given.operands = split("given.toml", ' ');
    put_file("given.toml", input);
    if (kind == CATALOGUE)
        load_catalogue("given.toml");
    else if (kind == STUDY)
        json_decref(plan_study(&given).study);
    else if (kind == PEER)
        load_peers(given.operands);
    else if (kind == OPTIONS)
        parse_options(text);
    else
        adopt_output(kind == LABELS ? &louvain_problem : &pagerank_problem, text);
}
