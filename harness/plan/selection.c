#include "harness/plan/selection.h"

#include <omp.h>
#include <stdlib.h>

#include "common/bits.h"
#include "compat/compat.h"
#include "harness/files/files.h"
#include "harness/machine/pinning.h"
#include "harness/plan/peers.h"
#include "wedge/build.h"
#include "wedge/order.h"
#include "wedge/read.h"
#include "wedge/registry.h"

int parse_threads(const char *text) {
    static const wg_parameter count = {.least = 1, .most = MOST_THREADS, .size = sizeof(int)};
    int threads;
    wg_error error;
    require(wg_parse_parameter(&count, "--threads", text, &threads, &error), &error);
    return threads;
}

static variants variants_of_kernels(strings names) {
    strings known = {0};
    variants found = {0};
    variants all = known_variants();
    EACH (variant, all) {
        add_once(&known, (*variant)->kernel->name);
        if (names.count == 0 || contains(names, (*variant)->kernel->name))
            APPEND(found, *variant);
    }
    EACH (kernel, names)
        choice_among("--kernel", *kernel, known);
    return found;
}

// With --kernel a short name stands for all that have it, and without its file for all its builds.
static variants variants_called(variants offered, const char *name, const request *wanted) {
    variants matches = {0};
    variants senior = {0};
    variants older = {0};
    strings names = {0};
    EACH (variant, offered) {
        add_once(&names, (*variant)->name);
        add_once(&names, full_name(*variant));
        if (!is_called(*variant, name) && !has_prefix((*variant)->name, format("%s@", name)) &&
            !has_prefix(full_name(*variant), format("%s@", name)))
            continue;
        APPEND(matches, *variant);
        if (has_seniority(*variant))
            APPEND(senior, *variant);
        if (!wg_is_newer_than_plugins((*variant)->kernel))
            APPEND(older, *variant);
    }
    if (matches.count == 0)
        die(EXIT_BAD_INPUT, "unknown variant '%s'%s%s", name,
            wanted->kernels.count ? format(" of %s", join(wanted->kernels, ", ")) : "",
            suggestion(name, names));
    if (wanted->kernels.count)
        return matches;
    variants meant = senior.count ? senior : older.count ? older : matches;
    strings full_names = {0};
    EACH (variant, matches)
        APPEND(full_names, full_name(*variant));
    if (meant.items[0]->kernel != meant.items[meant.count - 1]->kernel)
        die(EXIT_BAD_INPUT, "'%s' could be %s; give the full name, or --kernel", name,
            join(full_names, " or "));
    return meant;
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

benchmark new_benchmark(const char *kernel, const request *wanted) {
    benchmark row = {kernel, .asked = kernel_behind(kernel), .options = wanted->options,
                     .given = wanted->given};
    if (wanted->order)
        row.options.order = variant_of_kernel(&wg_order_kernel, wanted->order);
    return row;
}

static benchmark benchmark_for(const wg_variant *variant, const request *wanted) {
    benchmark row = new_benchmark(variant->kernel->name, wanted);
    row.variant = variant->name;
    if (variant->kernel == &wg_read_kernel) {
        row.reader = variant;
    } else if (variant->kernel == &wg_build_kernel) {
        row.builder = variant;
    } else if (variant->kernel == &wg_order_kernel) {
        // An ordering is worth what it saves the kernel after it.
        row.options.order = variant;
        row.solver = wg_find_variant(row.asked->kernel, row.asked->kernel->baseline);
    } else {
        row.solver = variant;
    }
    return row;
}

bool names_graphs(const request *wanted) {
    return wanted->datasets.count || wanted->suites.count || wanted->inputs.count;
}

strings members_of(const char *name, const request *wanted) {
    suites all = load_suites(wanted->catalogue);
    strings names = {0};
    EACH (each, all)
        APPEND(names, each->name);
    return all.items[choice_among("--suite", name, names)].members;
}

datasets choose_datasets(const request *wanted, strings by_default) {
    datasets known = load_catalogue(wanted->catalogue);
    datasets chosen = {0};
    strings names = names_graphs(wanted) ? (strings){0} : by_default;
    EACH (name, wanted->suites) {
        strings members = members_of(*name, wanted);
        EACH (member, members)
            add_once(&names, *member);
    }
    EACH (name, wanted->datasets)
        add_once(&names, *name);
    EACH (name, names)
        APPEND(chosen, find_dataset(known, *name));
    EACH (path, wanted->inputs) {
        dataset entry = dataset_from_file(*path);
        EACH (other, chosen)
            if (same(other->name, entry.name))
                entry.name = format("%s-%zu", entry.name, chosen.count + 1);
        APPEND(chosen, entry);
    }
    if (chosen.count == 0)
        EACH (entry, known)
            if (entry->by_default)
                APPEND(chosen, *entry);
    return chosen;
}

static const char *contest_key(const benchmark *row) {
    return row->contest ? row->contest : row->kernel;
}

const char *title_of_row(const benchmark *row) {
    return format("%s/%s", contest_key(row), row->label ? row->label : row->variant);
}

void add_rows(benchmarks *rows, benchmark row, bool serial, thread_counts counts) {
    benchmarks swept = expand_settings(row, row.given);
    size_t earlier = rows->count;
    EACH (each, swept) {
        for (size_t i = 0; i < earlier; i++)
            if (same(title_of_row(&rows->items[i]), title_of_row(each)))
                die(EXIT_BAD_INPUT, "two rows are called %s", title_of_row(each));
        if (each->program && !each->left_out)
            each->left_out = why_peer_cannot(each) ? why_peer_cannot(each) : each->program->lack;
        for (size_t i = serial ? counts.count - 1 : 0; i < counts.count; i++) {
            each->options.threads = serial ? 1 : counts.items[i];
            each->profiled = i == counts.count - 1 && !runs_outside(each);
            APPEND(*rows, *each);
        }
    }
}

thread_counts provide_for(benchmark *row, bool named, const request *wanted, thread_counts counts) {
    static int one_thread = 1;
    const wg_dependency *need = row->solver ? row->solver->needs : NULL;
    if (!need)
        return counts;
    bool on_ranks = need == &wg_needs_mpi;
    if (on_ranks && !row->ranks)
        row->ranks = wanted->ranks ? wanted->ranks : (int)allowed_cpus().count;
    if (!named && !(on_ranks && wanted->ranks))
        row->left_out = format("it needs %s, so it runs only if --variant names it%s", need->name,
                               on_ranks ? " or --ranks is given" : "");
    if (on_ranks && (wanted->threads.count == 0 || row->left_out))
        return (thread_counts){&one_thread, 1};
    return row->left_out || wanted->threads.count == 0
               ? (thread_counts){counts.items + counts.count - 1, 1}
               : counts;
}

// Stable, by where each key first appears.
static benchmarks group_by(benchmarks rows, const char *(*key_of)(const benchmark *)) {
    strings keys = {0};
    strings distinct = {0};
    EACH (row, rows) {
        APPEND(keys, key_of(row));
        add_once(&distinct, keys.items[keys.count - 1]);
    }
    benchmarks grouped = {0};
    EACH (key, distinct)
        for (size_t i = 0; i < keys.count; i++)
            if (same(keys.items[i], *key))
                APPEND(grouped, rows.items[i]);
    return grouped;
}

static bool has_row_called(benchmarks rows, const char *name) {
    EACH (row, rows)
        if (same(row->variant, name) || same(row->label, name) ||
            same(format("%s/%s", row->kernel, row->variant), name))
            return true;
    return false;
}

static bool has_kernel(benchmarks rows, const wg_kernel *kernel) {
    EACH (row, rows)
        if (!row->program && same(row->kernel, kernel->name))
            return true;
    return false;
}

// A description may cover more kernels than the run. One that covers none of them is a mistake, and
// its rows say so.
static void add_peers(benchmarks *rows, strings names, const request *wanted,
                      thread_counts counts) {
    peers programs = load_peers(names);
    strings in_use = {0};
    EACH (program, programs)
        if (has_kernel(*rows, program->asked->kernel))
            add_once(&in_use, program->file);
    EACH (program, programs) {
        benchmark row = new_benchmark(program->asked->kernel->name, wanted);
        row.variant = program->name;
        row.program = program;
        // In a study, it takes the trials of the kernel's own rows.
        EACH (own, *rows) {
            if (own->asked == row.asked && (own->sources || own->repeat || own->algorithm)) {
                row.sources = own->sources;
                row.repeat = own->repeat;
                row.algorithm = own->algorithm;
                row.given = own->given;
                row.random_weights = own->random_weights;
            }
        }
        if (!contains(in_use, program->file))
            row.left_out = format("the run has no variant of %s", row.kernel);
        if (row.left_out || has_kernel(*rows, program->asked->kernel))
            add_rows(rows, row, program->serial, counts);
    }
}

static benchmarks for_each_source(benchmarks rows, int asked) {
    benchmarks all = {0};
    bool any = false;
    EACH (row, rows) {
        int sources = asked ? asked : row->options.source ? 0 : row->sources;
        bool starts = sources && takes_sources(row) && !row->left_out;
        if (starts && row->options.source)
            die(EXIT_BAD_INPUT, "give --source or --sources, and not both");
        if (starts && row->algorithm)
            die(EXIT_BAD_INPUT, "this study takes its sources from the data set");
        any |= starts;
        for (int number = starts; number <= (starts ? sources : 0); number++) {
            row->source_number = number;
            row->profiled &= number <= 1;
            APPEND(all, *row);
        }
    }
    if (asked && !any)
        die(EXIT_BAD_INPUT, "--sources is for kernels that start from a vertex; the run has none");
    return all;
}

plan finish_plan(const request *wanted, benchmarks rows, datasets graphs, thread_counts counts) {
    const char *baseline = wanted->baseline;
    add_peers(&rows, wanted->peers, wanted, counts);
    if (baseline && !has_row_called(rows, baseline) && contains(embedded_names("peers"), baseline))
        add_peers(&rows, (strings){&baseline, 1}, wanted, counts);
    if (baseline && !has_row_called(rows, baseline)) {
        strings names = {0};
        EACH (row, rows)
            add_once(&names, row->variant);
        die(EXIT_BAD_INPUT, "--baseline: the run has no variant or peer '%s'%s", baseline,
            suggestion(baseline, names));
    }
    check_settings_are_heeded(rows, wanted->given);
    if (wanted->how.repeat && wanted->how.processes > wanted->how.repeat)
        die(EXIT_BAD_INPUT, "each process takes a sample, so --processes cannot exceed --repeat");
    rows = for_each_source(group_by(group_by(rows, contest_key), graph_key), wanted->sources);
    plan made = {wanted->how, graphs, rows, describe_settings(wanted->given),
                 describe_unread(rows, wanted->given)};
    put(&made.settings, "order", as_text(wanted->order));
    put(&made.settings, "baseline", as_text(baseline));
    return made;
}

// Those that --variant names, and the baseline where its kernel is among theirs.
static strings named_variants(variants offered, const request *wanted) {
    strings named = {0};
    strings covered = {0};
    bool all = wanted->variants.count == 0 || contains(wanted->variants, "all");
    EACH (name, wanted->variants) {
        variants called =
            same(*name, "all") ? (variants){0} : variants_called(offered, *name, wanted);
        EACH (variant, called) {
            APPEND(named, full_name(*variant));
            APPEND(covered, (*variant)->kernel->name);
        }
    }
    EACH (variant, offered)
        if ((all || contains(covered, (*variant)->kernel->name)) &&
            is_called(*variant, wanted->baseline))
            APPEND(named, full_name(*variant));
    return named;
}

// A run of everything, on no graphs of the user's, is a first look at the machine.
static bool is_first_look(const request *wanted, datasets graphs) {
    EACH (entry, graphs)
        if (!entry->built_in)
            return false;
    return contains(wanted->variants, "all") && !names_graphs(wanted) && !wanted->how.against;
}

plan plan_benchmark(const request *wanted) {
    variants offered = variants_of_kernels(wanted->kernels);
    strings named = named_variants(offered, wanted);
    thread_counts counts = choose_threads(wanted->threads);
    bool all = wanted->variants.count == 0 || contains(wanted->variants, "all");
    benchmarks rows = {0};
    EACH (variant, offered) {
        bool is_named = contains(named, full_name(*variant));
        if (!is_named && !all)
            continue;
        benchmark row = benchmark_for(*variant, wanted);
        thread_counts own = provide_for(&row, is_named, wanted, counts);
        add_rows(&rows, row, (*variant)->serial, own);
    }
    plan made = finish_plan(wanted, rows, choose_datasets(wanted, (strings){0}), counts);
    made.has_all_variants = all;
    made.has_main_run = is_first_look(wanted, made.graphs);
    if (made.has_main_run)
        made.graphs = choose_datasets(wanted, members_of("first-look", wanted));
    return made;
}
