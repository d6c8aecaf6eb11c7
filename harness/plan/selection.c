#include "harness/plan/selection.h"

#include <omp.h>
#include <stdlib.h>
#include <string.h>

#include "common/bits.h"
#include "harness/measure/pinning.h"
#include "harness/plan/peers.h"
#include "wedge/build.h"
#include "wedge/order.h"
#include "wedge/read.h"
#include "wedge/registry.h"

int parse_threads(const char *text) {
    return (int)parse_integer("--threads", text, 1, MOST_THREADS);
}

wg_options kernel_options(const problem *asked, const arguments *given) {
    wg_options options = given->options;
    options.follow_weights &= asked == &pagerank_problem;
    options.weights = (asked->kernel->weighted || options.follow_weights) && !given->unweighted;
    options.directed = asked->kernel->directed;
    if (given->order)
        options.order = variant_of_kernel(&wg_order_kernel, given->order);
    return options;
}

static variants variants_of_kernels(strings kernels) {
    strings known = {0};
    variants found = {0};
    variants all = known_variants();
    EACH (variant, all) {
        add_once(&known, (*variant)->kernel->name);
        if (kernels.count == 0 || contains(kernels, (*variant)->kernel->name))
            APPEND(found, *variant);
    }
    EACH (kernel, kernels)
        parse_choice("--kernel", *kernel, known);
    return found;
}

// A short name that several kernels have is taken only if --kernel says which are meant.
static void check_name(variants offered, const char *name, const arguments *given) {
    strings matches = {0};
    strings names = {0};
    EACH (variant, offered) {
        if (is_called(*variant, name))
            APPEND(matches, full_name(*variant));
        add_once(&names, (*variant)->name);
        add_once(&names, full_name(*variant));
    }
    if (matches.count == 0)
        die(EXIT_BAD_INPUT, "unknown variant '%s'%s%s", name,
            given->kernels.count ? format(" of %s", join(given->kernels, ", ")) : "",
            suggestion(name, names));
    if (matches.count > 1 && given->kernels.count == 0)
        die(EXIT_BAD_INPUT, "'%s' could be %s; give the full name, or --kernel", name,
            join(matches, " or "));
}

static variants choose_variants(const arguments *given) {
    variants offered = variants_of_kernels(given->kernels);
    EACH (name, given->variants)
        if (!same(*name, "all"))
            check_name(offered, *name, given);
    variants chosen = {0};
    EACH (variant, offered) {
        bool wanted = given->variants.count == 0;
        EACH (name, given->variants)
            wanted |= same(*name, "all") || is_called(*variant, *name);
        if (wanted)
            APPEND(chosen, *variant);
    }
    return chosen;
}

static int ascending(const void *a, const void *b) {
    return *(const int *)a - *(const int *)b;
}

thread_counts choose_threads(strings asked) {
    thread_counts counts = {0};
    EACH (text, asked)
        APPEND(counts, parse_threads(*text));
    if (counts.count) {
        qsort(counts.items, counts.count, sizeof *counts.items, ascending);
        return counts;
    }
    int all = (int)wg_min(allowed_cpus().count, (uint64_t)omp_get_max_threads());
    for (int threads = 1; threads < all; threads *= 2)
        APPEND(counts, threads);
    APPEND(counts, all);
    return counts;
}

const problem *problem_behind(const char *kernel) {
    return find_problem(kernel) ? find_problem(kernel) : &triangles_problem;
}

static job job_for(const wg_variant *variant, const arguments *given) {
    job row = {.kernel = variant->kernel->name, .variant = variant->name};
    row.asked = problem_behind(row.kernel);
    row.options = kernel_options(row.asked, given);
    if (variant->kernel == &wg_read_kernel) {
        row.reader = variant;
    } else if (variant->kernel == &wg_build_kernel) {
        row.builder = variant;
    } else if (variant->kernel == &wg_order_kernel) {
        // An ordering is worth what it saves the kernel after it.
        row.options.order = variant;
        row.solver = wg_find_variant(&wg_triangles_kernel, wg_triangles_kernel.baseline);
    } else {
        row.solver = variant;
    }
    return row;
}

datasets choose_datasets(const arguments *given, strings usual) {
    datasets known = load_catalogue(given->catalogue);
    datasets chosen = {0};
    strings names = given->datasets.count || given->inputs.count ? given->datasets : usual;
    EACH (name, names)
        APPEND(chosen, find_dataset(known, *name));
    EACH (path, given->inputs) {
        dataset entry = dataset_from_file(*path);
        EACH (other, chosen)
            if (same(other->name, entry.name))
                entry.name = format("%s-%zu", entry.name, chosen.count + 1);
        APPEND(chosen, entry);
    }
    if (chosen.count == 0)
        EACH (entry, known)
            if (entry->usual)
                APPEND(chosen, *entry);
    return chosen;
}

void add_rows(jobs *rows, job row, bool serial, thread_counts counts) {
    size_t place = rows->count;
    for (size_t i = 0; i < rows->count; i++) {
        if (same(rows->items[i].kernel, row.kernel) && same(rows->items[i].variant, row.variant))
            die(EXIT_BAD_INPUT, "two rows are called %s/%s", row.kernel, row.variant);
        place = same(rows->items[i].kernel, row.kernel) ? i + 1 : place;
    }
    for (size_t i = serial ? counts.count - 1 : 0; i < counts.count; i++, place++) {
        row.options.threads = serial ? 1 : counts.items[i];
        row.profiled = i == counts.count - 1 && !runs_outside(&row);
        APPEND(*rows, row);
        memmove(rows->items + place + 1, rows->items + place,
                (rows->count - 1 - place) * sizeof row);
        rows->items[place] = row;
    }
}

thread_counts provide_for(job *row, bool named, const arguments *given, thread_counts counts) {
    static int one_thread = 1;
    const wg_need *need = row->solver ? row->solver->needs : NULL;
    if (!need)
        return counts;
    bool on_ranks = need == &wg_needs_mpi;
    if (on_ranks && !row->ranks)
        row->ranks = given->ranks ? given->ranks : (int)allowed_cpus().count;
    if (!named && !(on_ranks && given->ranks))
        row->left_out = format("it needs %s, so it runs only if --variant names it%s", need->name,
                               on_ranks ? " or --ranks is given" : "");
    if (on_ranks && (given->threads.count == 0 || row->left_out))
        return (thread_counts){&one_thread, 1};
    return row->left_out || given->threads.count == 0
               ? (thread_counts){counts.items + counts.count - 1, 1}
               : counts;
}

void add_peer_rows(plan *made, thread_counts counts, strings kernels) {
    peers programs = load_peers(made->given->peers);
    EACH (program, programs) {
        job row = {program->asked->kernel->name, program->name, program->asked, .program = program};
        row.options = kernel_options(row.asked, made->given);
        if (kernels.count == 0 || contains(kernels, row.kernel))
            add_rows(&made->rows, row, program->serial, counts);
    }
}

plan plan_benchmark(const arguments *given) {
    variants chosen = choose_variants(given);
    thread_counts counts = choose_threads(given->threads);
    plan made = {.given = given, .graphs = choose_datasets(given, (strings){0})};
    strings kernels = {0};
    EACH (variant, chosen) {
        bool named = false;
        EACH (name, given->variants)
            named |= is_called(*variant, *name);
        job row = job_for(*variant, given);
        thread_counts own = provide_for(&row, named, given, counts);
        add_rows(&made.rows, row, (*variant)->serial, own);
        add_once(&kernels, (*variant)->kernel->name);
    }
    add_peer_rows(&made, counts, kernels);
    return made;
}
