#include "harness/measure/against.h"

#include <inttypes.h>
#include <math.h>

#include "common/random.h"
#include "harness/base/progress.h"
#include "harness/files/files.h"
#include "harness/measure/build.h"
#include "harness/measure/experiment.h"
#include "harness/measure/resident.h"
#include "harness/plan/provenance.h"
#include "harness/results/folder.h"
#include "harness/results/verdict.h"

enum { LOOKS = 7 };

// The usual budget, in seconds: for each row, and its bounds.
static const double ROW_BUDGET = 27, LEAST_BUDGET = 45, MOST_BUDGET = 540;

// Less of a data set's budget than this share is not worth another look.
static const double REMNANT = 0.05;

typedef struct {
    const plan *chosen;
    build sides[2]; // this one, and the other
    double noise;
    int fixed_rounds; // 0 if the verdicts decide
    int looks;
    size_t rows; // on each graph
    const char *pairing;
    wg_random shuffle;
    // The look in hand.
    short_run asked;
    int first_round, end_round;
    double row_seconds;
} duel;

static bool is_measured(const benchmark *row) {
    return !row->program && !row->left_out;
}

// At first the plan's that the build has, and later those that still have a row in doubt.
static strings variants_for(const duel *state, const build *side) {
    const char *kernel = state->asked.kernel;
    const build *own = state->sides;
    strings names = {0};
    EACH (row, state->chosen->rows)
        if (!state->first_round && same(row->kernel, kernel) && is_measured(row) &&
            contains(side->listing, format("%s/%s", kernel, row->variant)))
            add_once(&names, format("%s/%s", kernel, row->variant));
    // So that a variant which has gone is missed.
    EACH (name, side->listing)
        if (!state->first_round && state->chosen->has_all_variants && kernel &&
            has_prefix(*name, format("%s/", kernel)) && !contains(own->listing, *name))
            add_once(&names, *name);
    for (size_t i = 0; state->first_round && i < own->run->rows.count; i++) {
        const result_row *row = &own->run->rows.items[i];
        if (same(row->kernel, kernel) && same(row->dataset, state->asked.entry->name) &&
            !contains(state->asked.decided, row_key(row)))
            add_once(&names, format("%s/%s", kernel, row->name));
    }
    return names;
}

static bool has_time(const duel *state, int round, double spent) {
    return !interrupted() && round < state->end_round &&
           (state->fixed_rounds || round < LEAST_ROUNDS || spent < state->row_seconds);
}

static void show_round(const duel *state, const char *what, int round) {
    show_progress("%s  %s, pair %d", state->asked.entry->name, what ? what : "the study",
                  round + 1);
}

// Returns whether the build has made another offer.
static bool order_turn(build *side, turn_order order, turn_offer *offer) {
    *offer = (turn_offer){0};
    if (!side->running.link.pid || interrupted())
        return false;
    send_message(side->running.link, &order_shape, &order);
    return receive_message(side->running.link, &offer_shape, offer);
}

static void order_rounds(duel *state, turn_offer offers[2]) {
    strings keys = {0};
    for (int side = 0; side < 2; side++)
        EACH (key, offers[side].keys)
            if (!contains(state->asked.decided, *key))
                add_once(&keys, *key);
    double *spent = allocate(keys.count, sizeof *spent);
    uint32_t *order = allocate(keys.count, sizeof *order);
    for (int round = state->first_round; has_time(state, round, 0); round++) {
        wg_random_permutation(&state->shuffle, order, (uint32_t)keys.count, 0);
        for (const uint32_t *at = order; at < order + keys.count; at++) {
            if (!has_time(state, round, spent[*at]))
                continue;
            show_round(state, keys.items[*at], round);
            spent[*at] -= wg_now();
            uint64_t first = wg_random_next(&state->shuffle) >> 63;
            for (uint64_t side = first, i = 0; i < 2; side ^= 1, i++)
                if (contains(offers[side].keys, keys.items[*at]))
                    order_turn(&state->sides[side], (turn_order){keys.items[*at], round},
                               &offers[side]);
            spent[*at] += wg_now();
        }
    }
}

static void alternate_turns(duel *state) {
    turn_offer offers[2] = {0};
    bool offered = false;
    state->asked.round = state->first_round;
    for (int side = 0; side < 2 && !interrupted(); side++) {
        build *own = &state->sides[side];
        start_short_run(own, &state->asked, variants_for(state, own));
        offered |= own->running.link.pid &&
                   receive_message(own->running.link, &offer_shape, &offers[side]);
    }
    while (offered) {
        order_rounds(state, offers);
        offered = order_turn(&state->sides[0], (turn_order){0}, &offers[0]);
        offered |= order_turn(&state->sides[1], (turn_order){0}, &offers[1]);
    }
    end_short_run(&state->sides[0], &state->asked);
    end_short_run(&state->sides[1], &state->asked);
}

// For a build that cannot stay resident, each pair is a short run of each build.
static void alternate_runs(duel *state, size_t rows) {
    double start = wg_now();
    for (int round = state->first_round; has_time(state, round, (wg_now() - start) / (double)rows);
         round++) {
        show_round(state, state->asked.kernel, round);
        state->asked.round = round;
        uint64_t first = wg_random_next(&state->shuffle) >> 63;
        for (uint64_t side = first, i = 0; i < 2 && !interrupted(); side ^= 1, i++) {
            start_short_run(&state->sides[side], &state->asked,
                            variants_for(state, &state->sides[side]));
            end_short_run(&state->sides[side], &state->asked);
        }
    }
}

// Returns the kernel of each row that is still in doubt.
static strings look_at_rows(duel *state) {
    strings open = {0};
    results *new = state->sides[0].run;
    results *old = state->sides[1].run;
    pool_rows(&state->sides[0]);
    pool_rows(&state->sides[1]);
    if (!old || !new)
        return open;
    old->paired = new->paired = state->pairing;
    comparison terms = new_comparison(
        old, new, state->noise, state->rows * state->chosen->graphs.count * (size_t)state->looks);
    judgements all = judge_rows(&terms);
    EACH (own, all) {
        const result_row *row = own->after ? own->after : own->before;
        if (!same(row->dataset, state->asked.entry->name))
            continue;
        // A change has to show in a second start of the builds.
        if (own->verdict == VERDICT_INCONCLUSIVE ||
            (own->verdict <= VERDICT_FASTER && state->first_round == 0))
            APPEND(open, row->kernel);
        else
            add_once(&state->asked.decided, row_key(row));
    }
    return open;
}

static void take_look(duel *state, strings open) {
    bool study = state->chosen->study.type;
    strings kernels = {0};
    EACH (kernel, open)
        add_once(&kernels, study ? *open.items : *kernel);
    EACH (kernel, kernels) {
        size_t rows = 0;
        EACH (other, open)
            rows += study || same(*other, *kernel);
        state->asked.kernel = study ? NULL : *kernel;
        if (state->asked.resident)
            alternate_turns(state);
        else
            alternate_runs(state, rows);
    }
}

static void measure_dataset(duel *state, const dataset *entry, double budget) {
    double deadline = wg_now() + budget;
    state->asked = (short_run){entry, open_source(entry), .counters = state->chosen->how.counters,
                               .resident = state->sides[1].can_reside};
    strings open = {0};
    EACH (row, state->chosen->rows)
        if (is_measured(row))
            APPEND(open, row->kernel);
    state->end_round = 0;
    for (int look = 0; look < state->looks && open.count && !interrupted() &&
                       (look == 0 || deadline - wg_now() > REMNANT * budget);
         look++) {
        state->first_round = state->end_round;
        state->end_round = state->fixed_rounds ? state->fixed_rounds : FIRST_LOOK << look;
        state->row_seconds = fmax(deadline - wg_now(), REMNANT * fabs(budget)) / (double)open.count;
        take_look(state, open);
        open = look_at_rows(state);
    }
    close_source(&state->asked.file);
}

static results *save_side(const duel *state, const build *side, const char *folder) {
    results *run = side->run;
    run->folder = folder;
    run->looks = state->looks;
    run->command = state->chosen->how.command;
    run->complete = !interrupted();
    run->sittings.count = run->materials.count = 0;
    APPEND(run->sittings, new_sitting(run->command));
    run->sittings.items->started = run->started;
    put(&run->settings, "baseline", member(state->chosen->settings, "baseline"));
    make_folder(folder);
    if (side == state->sides)
        keep_materials(folder, &run->materials);
    save_results(run);
    return run;
}

static const char *claimed;

static int give_up(int exit_status, const char *message) {
    abandon_folder(claimed);
    note("harness: %s", message);
    return exit_status;
}

paired_runs run_against(const plan *chosen, double noise) {
    const method *how = &chosen->how;
    duel state = {chosen, .noise = noise,
                  .fixed_rounds = how->repeat ? how->repeat : how->processes,
                  .pairing = format("%016" PRIx64, wg_new_salt()),
                  .shuffle = {how->order_seed >= 0 ? (uint64_t)how->order_seed : wg_new_salt()}};
    state.looks = state.fixed_rounds ? 1 : LOOKS;
    EACH (row, chosen->rows)
        state.rows += is_measured(row);
    open_builds(how, &state.sides[0], &state.sides[1]);
    size_t graphs = chosen->graphs.count;
    for (size_t i = 0; i < graphs; i++)
        locate_source(&chosen->graphs.items[i]);
    trace_materials(chosen);
    claimed = claim_folder(how->out);
    take_over_dying(give_up);
    catch_interrupts(0);
    double by_default =
        fmin(fmax(ROW_BUDGET * (double)(state.rows * graphs), LEAST_BUDGET), MOST_BUDGET);
    double deadline = wg_now() + (how->budget > 0 ? how->budget : by_default);
    for (size_t i = 0; i < graphs && !interrupted(); i++)
        measure_dataset(&state, &chosen->graphs.items[i],
                        (deadline - wg_now()) / (double)(graphs - i));
    clear_progress();
    if (!state.sides[0].run || !state.sides[1].run)
        die(interrupted() ? EXIT_RUN_FAILED : EXIT_BAD_INPUT, "%s",
            interrupted() ? "interrupted before any row was measured"
                          : format("%s has none of these variants", how->against));
    take_over_dying(NULL);
    return (paired_runs){save_side(&state, &state.sides[0], claimed),
                         save_side(&state, &state.sides[1], format("%s/against", claimed))};
}
