#include "harness/plan/study.h"

#include "harness/files/files.h"
#include "harness/files/toml.h"
#include "harness/plan/peers.h"
#include "harness/plan/properties.h"
#include "harness/plan/selection.h"
#include "wedge.h"

enum { STUDY_FORMAT = 1 };

static const wg_variant *parse_variant(toml table, const char *key, const wg_kernel *kernel,
                                       const wg_variant *by_default) {
    const char *complaint = "";
    const wg_variant *variant = toml_text(table, key)
                                    ? lookup_variant(kernel, toml_text(table, key), &complaint)
                                    : by_default;
    if (!variant && toml_text(table, key))
        toml_fault(table, key, "%s", complaint);
    return variant;
}

static bool parse_flag(toml table, const char *key, bool by_default) {
    return toml_member(table, key).node ? toml_flag(table, key) : by_default;
}

// Such a pipeline has no stage of Wedge's.
static bool is_of_peers(const benchmark *row) {
    return !row->reader && !row->builder && !row->solver;
}

// Any parameter is a key, and a list of values sweeps it.
static void parse_settings(toml table, benchmark *row) {
    strings keys = split("name group kernel read build order variant save_and_read cold threads "
                         "kernel_threads ranks inspect_order sources repeat algorithm properties "
                         "peers datasets random_weights",
                         ' ');
    parameters all = parameters_of(row->asked);
    parameters others = parameters_of(NULL);
    // A plugin may read any member of its options.
    EACH (other, others)
        if ((*other)->size)
            add_parameters(&all, WG_PARAMETERS(*other));
    EACH (each, all) {
        if ((*each)->one_answer || contains(keys, (*each)->name))
            continue;
        APPEND(keys, (*each)->name);
        strings values = toml_values(table, *each);
        if (values.count == 0)
            continue;
        if (!(*each)->size && !is_of_peers(row) &&
            !wg_parameter_of(row->asked, row->solver, (*each)->name))
            toml_fault(table, (*each)->name, "'%s' is a parameter of another variant",
                       (*each)->name);
        put_setting(&row->given, (setting){(*each)->name, values, true});
        wg_parse_parameter(*each, "", values.items[0], &row->options, &(wg_error){0});
    }
    toml_check_keys(table, join(keys, " "));
}

// `row` comes with the values for what the table leaves out.
static benchmark parse_pipeline(toml table, benchmark row) {
    wg_options *options = &row.options;
    row.reader = parse_variant(table, "read", &wg_read_kernel, row.reader);
    row.builder = parse_variant(table, "build", &wg_build_kernel, row.builder);
    row.solver = parse_variant(table, "variant", row.asked->kernel, row.solver);
    options->order = parse_variant(table, "order", &wg_order_kernel, options->order);
    row.save_and_read = parse_flag(table, "save_and_read", row.save_and_read);
    row.cold = parse_flag(table, "cold", row.cold);
    row.inspect_order = parse_flag(table, "inspect_order", row.inspect_order);
    row.kernel_threads =
        (int)toml_integer(table, "kernel_threads", 0, MOST_THREADS, row.kernel_threads);
    options->threads = (int)toml_integer(table, "threads", 0, MOST_THREADS, options->threads);
    row.ranks = (int)toml_integer(table, "ranks", 1, MOST_THREADS, row.ranks);
    row.sources = (int)toml_integer(table, "sources", 1, INT32_MAX, row.sources);
    if (row.sources && !(kernel_named(row.kernel) && takes_sources(&row)))
        toml_fault(table, "sources", "'sources' is for kernels that start from a vertex");
    row.repeat = (int)toml_integer(table, "repeat", 1, INT32_MAX, row.repeat);
    row.algorithm = parse_algorithm(table, &row);
    row.random_weights =
        (int)toml_integer(table, "random_weights", 1, INT32_MAX, row.random_weights);
    if (row.random_weights &&
        (row.builder || starts_from_file(&row) || !row.asked->kernel->weighted))
        toml_fault(table, "random_weights",
                   "'random_weights' is for a kernel that uses weights, from the built graph");
    if (toml_text(table, "group"))
        row.contest = format("%s, %s", row.kernel, printable(toml_text(table, "group")));
    parse_settings(table, &row);
    if (is_of_peers(&row) && toml_texts(table, "peers").count)
        return row;

    const wg_variant *last = row.solver ? row.solver : row.builder ? row.builder : row.reader;
    if (!last || !same(last->kernel->name, row.kernel))
        toml_fault(table, NULL, "a pipeline of this study must end with its kernel, %s: give '%s'",
                   row.kernel, kernel_named(row.kernel) ? "variant" : row.kernel);
    if (starts_from_file(&row) && (row.reader || row.builder))
        toml_fault(table, "variant", "%s reads the file itself, so it takes no 'read' or 'build'",
                   row.solver->name);
    if (row.reader && row.solver && !row.builder)
        toml_fault(table, "read", "between 'read' and 'variant' there must be a 'build'");
    bool bare_edges = row.solver && !row.asked->kernel->directed && !row.asked->kernel->weighted &&
                      !row.asked->has_source &&
                      (!row.asked->values || row.asked->values_on_request);
    if ((row.save_and_read && !(row.reader && bare_edges)) || (row.cold && !row.reader))
        toml_fault(table, NULL,
                   "'cold' needs 'read', and 'save_and_read' needs 'read' and a kernel that uses "
                   "nothing but the edges");
    row.variant =
        toml_text(table, "name") ? printable(toml_required_text(table, "name")) : last->name;
    return row;
}

static datum describe_study(toml root, strings names) {
    if (names.count == 0)
        toml_fault(root, NULL, "there is no [[pipeline]]");
    const char *baseline =
        toml_text(root, "baseline") ? printable(toml_text(root, "baseline")) : names.items[0];
    if (!contains(names, baseline))
        toml_fault(root, "baseline", "no pipeline is called '%s'%s", baseline,
                   suggestion(baseline, names));
    return MAP({"title", as_text(toml_text(root, "title") ? toml_text(root, "title") : root.file)},
               {"summary", as_text(toml_text(root, "summary"))}, {"baseline", as_text(baseline)},
               {"cumulative", as_flag(toml_flag(root, "cumulative"))});
}

// A row with nothing chosen but the table's kernel.
static benchmark first_row(toml table, const char *by_default, const request *wanted) {
    strings names = split("read build", ' ');
    kernels all = known_kernels();
    EACH (kernel, all)
        APPEND(names, (*kernel)->kernel->name);
    benchmark row = new_benchmark(
        names.items[toml_choice(table, "kernel", names, choice_among("kernel", by_default, names))],
        wanted);
    row.options.threads = 0;
    return row;
}

// Those of their programs that can do the pipeline's job.
static void add_own_peers(benchmarks *rows, toml table, benchmark row, thread_counts counts) {
    row.reader = row.builder = row.solver = NULL;
    strings names = toml_texts(table, "peers");
    EACH (name, names) {
        peers programs = load_peers((strings){name, 1});
        size_t before = rows->count;
        EACH (each, programs) {
            row.variant = each->name;
            row.program = each;
            if (same(each->asked->kernel->name, row.kernel) && !why_peer_cannot(&row))
                add_rows(rows, row, each->serial, counts);
        }
        if (rows->count == before)
            toml_fault(table, "peers", "%s has no program for this job", *name);
    }
}

static toml load_study(const char *name) {
    toml root = toml_find("studies", STUDY_FILE, name, STUDY_FORMAT);
    toml_check_keys(root, "format title summary kernel datasets inputs plugins peers baseline "
                          "cumulative sweep_threads pipeline");
    return root;
}

static strings listed_files(toml root, const char *key) {
    strings paths = toml_texts(root, key);
    EACH (path, paths)
        *path = path_beside(root.file, *path);
    return paths;
}

strings plugins_of_study(const char *name) {
    return listed_files(load_study(name), "plugins");
}

plan plan_study(const char *name, const request *wanted) {
    toml root = load_study(name);
    datasets known = load_catalogue(wanted->catalogue);
    strings graphs = listed_datasets(root, known);
    benchmark start = first_row(root, kernel_behind(NULL)->kernel->name, wanted);
    thread_counts counts = choose_threads(wanted->threads);
    if (!toml_flag(root, "sweep_threads") && wanted->threads.count == 0)
        counts = (thread_counts){counts.items + counts.count - 1, 1};

    benchmarks rows = {0};
    toml_list tables = toml_tables(root, "pipeline");
    strings names = {0};
    strings full_names = {0};
    bool reads_properties = false;
    EACH (table, tables) {
        benchmark fresh = first_row(*table, start.kernel, wanted);
        benchmark row = parse_pipeline(*table, same(fresh.kernel, start.kernel) ? start : fresh);
        row.only_on = listed_datasets(*table, known);
        thread_counts own = provide_for(&row, true, wanted, counts);
        own = row.options.threads ? (thread_counts){&row.options.threads, 1} : own;
        reads_properties |= row.algorithm != NULL;
        if (!is_of_peers(&row) && contains(full_names, title_of_row(&row)))
            toml_fault(*table, "name", "two pipelines are called '%s'; give each its own 'name'",
                       row.variant);
        if (toml_flag(root, "cumulative"))
            start = row;
        bool serial = (!row.reader || row.reader->serial) &&
                      (!row.builder || row.builder->serial) &&
                      (!row.solver || row.solver->serial || row.kernel_threads == 1);
        if (!is_of_peers(&row)) {
            APPEND(full_names, title_of_row(&row));
            add_rows(&rows, row, serial, own);
        }
        add_own_peers(&rows, *table, row, own);
    }
    EACH (row, rows)
        add_once(&names, row->variant);
    request whole = *wanted;
    whole.peers = toml_texts(root, "peers");
    EACH (other, wanted->peers)
        add_once(&whole.peers, *other);
    peers programs = load_peers(whole.peers);
    for (size_t i = 0; names.count && i < programs.count; i++)
        APPEND(names, programs.items[i].name);
    datum study = describe_study(root, names);
    if (!names_graphs(wanted)) {
        whole.datasets = graphs;
        whole.inputs = listed_files(root, "inputs");
    }
    EACH (path, whole.inputs)
        protect_graph(*path);
    plan made = finish_plan(&whole, rows, choose_datasets(&whole, (strings){0}), counts);
    if (reads_properties && !names_graphs(&whole))
        die(EXIT_BAD_INPUT,
            "this study needs a Graphalytics data set: give --input NAME.properties");
    if (reads_properties)
        EACH (entry, made.graphs)
            read_properties(entry, made.rows);
    made.study = study;
    return made;
}
