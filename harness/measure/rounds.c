#include "harness/measure/rounds.h"

#include <signal.h>
#include <sys/wait.h>

#include "harness/measure/record.h"
#include "harness/measure/serve.h"
#include "harness/results/results.h"
#include "harness/support/program.h"
#include "harness/support/progress.h"

typedef struct {
    assignment work;
    size_t index;
    worker child;
    json_t *record, *timed, *counted, *stacks;
    samples seconds;
    double spent;
    bool finished;
} contender;

static bool is_ok(const json_t *reply) {
    return same(text_at(reply, "status"), "ok");
}

static json_t *reply_for_death(contender *row) {
    int ending = end_worker(&row->child);
    json_t *reply = json_object();
    if (WIFSIGNALED(ending) && WTERMSIG(ending) == SIGALRM)
        fail_record(reply, "timeout",
                    format("a sample took over %g s; --timeout allows more", row->work.timeout));
    else
        fail_record(reply, "crashed", format("its process %s", describe_ending(ending)));
    return reply;
}

// Returns NULL only after an interrupt.
static json_t *ask(contender *row, json_t *message) {
    if (!row->child.pid)
        row->child = start_worker(serve_row, &row->work);
    resume_worker(&row->child);
    send_message(row->child.link, message);
    json_t *reply = interrupted() ? NULL : receive_message(row->child.link);
    if (interrupted()) {
        end_worker(&row->child);
        return NULL;
    }
    if (!reply)
        return reply_for_death(row);
    pause_worker(&row->child);
    return reply;
}

// Returns the reply if it is a verified sample. Any other outcome becomes the row's.
static json_t *take_sample(contender *row, const sampling *how, size_t pass) {
    json_t *events = json_array_get(json_object_get(how->counters, "passes"), pass);
    json_t *reply = ask(row, json_pack("{ss sO*}", "do", "sample", "events", events));
    if (!reply || is_ok(reply))
        return reply;
    fail_record(row->record, text_at(reply, "status"), text_at(reply, "reason"));
    json_put(row->record, "answer", json_incref(json_object_get(reply, "answer")));
    json_decref(reply);
    return NULL;
}

static void add_profile(contender *row, const sampling *how) {
    const job *task = row->work.task;
    if ((task->solver && task->asked->traces) || task->inspect_order) {
        json_t *reply = ask(row, json_pack("{ss}", "do", "trace"));
        json_object_update(row->record, json_object_get(reply, "trace"));
        json_decref(reply);
    }
    if (how->asked.no_flame)
        return;
    json_t *reply =
        ask(row, json_pack("{ss sf}", "do", "profile", "seconds", median(row->seconds)));
    if (is_ok(reply))
        row->stacks = json_incref(json_object_get(reply, "stacks"));
    else
        json_put(row->record, "no_flame", json_text(text_at(reply, "reason")));
    json_decref(reply);
}

static void finish(contender *row, const sampling *how, channel parent) {
    size_t passes = runs_outside(row->work.task)
                        ? 1
                        : json_array_size(json_object_get(how->counters, "passes"));
    for (size_t pass = 1; pass < passes && is_ok(row->record) && !interrupted(); pass++)
        json_array_append_new(row->counted, take_sample(row, how, pass));
    if (is_ok(row->record) && row->seconds.count > 0) {
        fill_record(row->record, row->work.task, row->timed, row->counted,
                    json_object_get(how->counters, "missing"));
        if (row->work.task->profiled && !interrupted())
            add_profile(row, how);
    }
    end_worker(&row->child);
    if (!is_ok(row->record) || row->seconds.count > 0)
        send_message(parent, json_pack("{sO sI so*}", "row", row->record, "index",
                                       (json_int_t)row->index, "stacks", row->stacks));
    json_decref(row->record);
    json_decref(row->timed);
    json_decref(row->counted);
    row->finished = true;
}

static bool has_enough(const contender *row, const sampling *how) {
    if (how->asked.repeat)
        return row->seconds.count >= (size_t)how->asked.repeat;
    return row->seconds.count >= LEAST_SAMPLES && row->spent >= how->row_budget;
}

// Rows stop together. If a steady one left early, the machine's later drift would fall on the
// others alone, and pass for a difference.
static bool are_all_steady(const contender *all, size_t count) {
    for (size_t i = 0; i < count; i++)
        if (!all[i].finished && !is_steady(all[i].seconds))
            return false;
    return true;
}

// Round 0 is the warm-up: verified, but not kept.
static void take_turn(contender *row, size_t round, const sampling *how, channel parent) {
    const job *task = row->work.task;
    show_progress("%s  %s/%s on %d thread%s, %s", how->place, task->kernel, label_of(row->record),
                  task->options.threads, task->options.threads == 1 ? "" : "s",
                  round ? format("sample %zu", round) : "warm-up");
    double start = wg_now();
    if (task->left_out)
        fail_record(row->record, "skipped", task->left_out);
    json_t *reply = task->left_out ? NULL : take_sample(row, how, 0);
    if (reply && round > 0) {
        row->spent += wg_now() - start;
        APPEND(row->seconds, reply_seconds(reply));
        json_array_append(row->timed, reply);
    }
    if (!reply || has_enough(row, how))
        finish(row, how, parent);
    json_decref(reply);
}

// What needs a launcher or a compiler may take most of the usual limit just to start.
static double timeout_for(const job *task, const sampling *how) {
    enum { SLOW_START = 10 };
    return how->asked.timeout ? how->asked.timeout
                              : USUAL_TIMEOUT * (is_launched(task) ? SLOW_START : 1);
}

void measure_in_rounds(jobs rows, size_t first_index, const subject *input, sampling *how,
                       channel parent) {
    contender *all = allocate(rows.count, sizeof *all);
    uint32_t *order = allocate(rows.count, sizeof *order);
    for (size_t i = 0; i < rows.count; i++)
        all[i] = (contender){
            .work = {&rows.items[i], input, timeout_for(&rows.items[i], how)},
            .index = first_index + i,
            .record = new_record(input->entry->name, &rows.items[i]),
            .timed = json_array(),
            .counted = json_array(),
        };
    for (size_t i = 0; i < rows.count; i++)
        json_put(all[i].record, "edges", json_count(input->graph.edge_count));
    for (size_t round = 0, left = rows.count; left > 0; round++) {
        wg_random_permutation(&how->shuffle, order, (uint32_t)rows.count, 0);
        bool steady = !how->asked.repeat && are_all_steady(all, rows.count);
        for (size_t i = 0; i < rows.count; i++) {
            contender *row = &all[order[i]];
            if (row->finished)
                continue;
            if (steady || interrupted())
                finish(row, how, parent);
            else
                take_turn(row, round, how, parent);
            left -= row->finished;
        }
    }
}
