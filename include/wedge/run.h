// One use of a variant: the options that go in, and the times and notes that come out.
#pragma once

#include <stdbool.h>
#include <stdint.h>

#include "wedge/cpu.h"
#include "wedge/released.h"

WG_BEGIN_API

struct wg_variant;
struct wg_ranks;
struct wg_parameter;
struct wg_setting;

typedef enum { WG_READ, WG_BUILD, WG_ORDER, WG_KERNEL, WG_PHASE_COUNT } wg_phase;

// Stands for the time before, between and after runs.
#define WG_NO_PHASE WG_PHASE_COUNT

typedef enum {
    WG_EDGES_OR,  // a and b are joined if a→b or b→a
    WG_EDGES_AND, // only if both
} wg_edge_rule;

typedef enum {
    WG_BY_EDGES, // ranges of vertices with even shares of the edges
    WG_BY_RANGE, // ranges with even shares of the vertices
    WG_BY_HASH,
} wg_partitioner;

typedef enum {
    WG_FORMAT_AUTO,
    WG_FORMAT_EDGES, // any table with an arc on each line, CSV included
    WG_FORMAT_MTX,
    WG_FORMAT_METIS,
    WG_FORMAT_DIMACS,
    WG_FORMAT_GRAPHALYTICS,
    WG_FORMAT_ADJACENCY,
    WG_FORMAT_SG,
    WG_FORMAT_WSG,
    WG_FORMAT_BIN,
    WG_FORMAT_WG,
    WG_FORMAT_GML,
    WG_FORMAT_GRAPHML,
    WG_FORMAT_GEXF,
    WG_FORMAT_PAJEK,
    WG_FORMAT_DOT,
    WG_FORMAT_JSON,
    WG_FORMAT_SIF,
    WG_FORMAT_DL,
    WG_FORMAT_MATRIX,     // dense, as text or in a .npy file
    WG_FORMAT_EDGE_INDEX, // a row of tails above a row of heads, likewise
    WG_FORMAT_NPY,
    WG_FORMAT_NPZ,
    WG_FORMAT_BIN64,
    WG_FORMAT_BIN_WEIGHTED,
    WG_FORMAT_PARTS, // a folder
} wg_format;

typedef enum { WG_HEADER_AUTO, WG_HEADER_YES, WG_HEADER_NO } wg_header;
typedef enum { WG_DECIMAL_AUTO, WG_DECIMAL_POINT, WG_DECIMAL_COMMA } wg_decimal;
typedef enum { WG_ZEROS_AUTO, WG_ZEROS_KEEP, WG_ZEROS_DROP } wg_zero_weights;
typedef enum { WG_MISSING_AUTO, WG_MISSING_KEEP, WG_MISSING_DROP } wg_missing;
typedef enum { WG_COMMENTS_AUTO, WG_COMMENTS_YES, WG_COMMENTS_NO } wg_comments;

typedef enum {
    WG_IDS_AUTO,
    WG_IDS_TEXT,  // ids are names, even where they look like numbers
    WG_IDS_LABEL, // vertices go by the labels that the file has beside their ids
} wg_ids;
typedef enum { WG_UNDECLARED_REFUSE, WG_UNDECLARED_ADD } wg_undeclared;

// As delimiters, these stand for "::" and "->".
enum { WG_DOUBLE_COLON = 1, WG_ARROW = 2 };

// What a file may leave open. All zero tells everything from the file.
typedef struct {
    wg_format format;
    wg_header header;
    wg_decimal decimal;
    char delimiter; // ' ' is any run of spaces and tabs
    union {
        bool text_ids; // the same as WG_IDS_TEXT
        uint8_t ids;   // a wg_ids
    };
    bool undirected;     // each line stands for both directions
    bool any_weight;     // allow negative weights, as for converting
    const char *columns; // "from,to" or "from,to,weight", by heading or by number from 1
    const char *member;  // a file in a zip or tar archive, or one of a file's several networks
    bool directed;       // each line is one arc, whatever the file says
    bool bipartite;      // the two columns number different vertices, named left:ID and right:ID
    wg_zero_weights zero_weights; // whether a row of weight 0 is an edge
    wg_missing missing;           // whether NA is a name, or its row is no edge
    wg_comments comments;         // whether a line that starts like #word is a comment
    wg_undeclared undeclared;     // whether an end that the file does not declare becomes a vertex
    uint32_t reserved[3];
} wg_input_options;

enum { WG_HEADING_BYTES = 128 };

// A column goes by its heading, or else by its number from 1. An empty text means none.
typedef struct {
    char from[WG_HEADING_BYTES], to[WG_HEADING_BYTES], weight[WG_HEADING_BYTES];
} wg_column_names;

// How a file was understood.
typedef struct {
    wg_format format;
    bool directed;
    bool weighted; // the weights are in use; `columns` names them even if they are not
    bool bipartite;
    char delimiter; // of a table, or 0
    wg_column_names columns;
    char remarks[3712]; // as wg_run.remark, with room for all
    char rules[384];    // a line "question: rule" for each that decided, also if one refused
} wg_reading;

// What all kernels share. A kernel's or variant's own choices are parameters, given in `settings`.
// So are the deprecated members, under the same names, but for `master` in place of `spark_master`.
// NOLINTNEXTLINE(clang-analyzer-optin.performance.Padding): released programs fix the layout
typedef struct wg_options {
    int threads;
    wg_isa isa; // the highest level that may be used
    wg_input_options input;
    wg_edge_rule edges;
    // Build the graph that paths follow: arcs keep their direction unless the file is undirected,
    // and of repeated arcs the lightest counts.
    bool directed;
    bool weights;                   // read a third column as a weight
    const struct wg_variant *order; // NULL leaves the ordering to the kernel variant
    wg_schedule WG_DEPRECATED(schedule);
    bool per_vertex; // give the columns that a kernel has only on request
    double WG_DEPRECATED(resolution);
    uint64_t WG_DEPRECATED(seed);
    wg_effort WG_DEPRECATED(effort);
    bool WG_DEPRECATED(hierarchy);
    bool trace; // record every sweep of local moves, which is slow, and every superstep
    uint32_t WG_DEPRECATED(iterations);
    double WG_DEPRECATED(tolerance);
    wg_sinks WG_DEPRECATED(sinks);
    const char *source; // an id of the file; NULL takes the vertex with most arcs out
    wg_partitioner WG_DEPRECATED(partitioner);
    const char *WG_DEPRECATED(checkpoint);
    uint32_t WG_DEPRECATED(checkpoint_every);
    struct wg_ranks *ranks; // for the variants that run on MPI
    // A cap on resident memory, in bytes; 0 for none. With one, a kernel's `out_of_core` variant
    // takes over from its tuned one.
    uint64_t memory;
    const char *scratch; // the folder for scratch files; NULL for TMPDIR
    const char *WG_DEPRECATED(device);
    uint64_t WG_DEPRECATED(device_memory);
    wg_plan WG_DEPRECATED(plan);
    const char *WG_DEPRECATED(spark_master);
    wg_reading *reading; // if not NULL, reading a file fills it in
    bool follow_weights; // with `directed`: the weights of repeated arcs add up instead
    bool unweighted;     // wg_prepare leaves `weights` off, whatever the kernel
    // Where no setting says how much to do, do it all: iterate until the answer has converged, and
    // start from every source. Otherwise a kernel does the fixed amount that a benchmark compares.
    bool exhaustive;
    const struct wg_setting *settings; // values for parameters, or NULL; see wedge/parameters.h
    // NULL, or a function that is called on the caller's thread, up to 50 times a second while
    // there is work. `share_done` is of the stage, and NaN if it is not known. If the function
    // returns false, the work stops soon, with WG_CANCELLED.
    bool (*progress)(void *context, const char *stage, double share_done);
    void *progress_context;
    // NULL, or the parameters of a reader, builder or ordering that get the same settings.
    const struct wg_parameter *const *stage_parameters;
    uint64_t reserved[10]; // zeros; later options take their place, so that plugins keep working
} wg_options;

// A named part of a phase. Its time is counted in the phase too.
typedef struct {
    const char *name;
    wg_phase phase;
    double seconds;
} wg_step;

// Something measured beside the time, such as bytes sent.
typedef struct {
    const char *name;
    double value;
} wg_figure;

enum { WG_MAX_STEPS = 12, WG_MAX_FIGURES = 12 };

typedef struct wg_run {
    wg_options options;
    // Called between phases, while no clock runs.
    void (*observe)(void *observer, wg_phase ended, wg_phase next);
    void *observer;
    // For work out of core, as options.progress is, but without a way to cancel.
    void (*WG_DEPRECATED(show_progress))(const char *stage, double share_done);
    // Room for each thread's time in wg_count_at_vertices. The harness finds that for any variant.
    double *WG_DEPRECATED(thread_seconds);

    double seconds[WG_PHASE_COUNT];
    bool entered[WG_PHASE_COUNT];
    wg_step steps[WG_MAX_STEPS];
    int step_count;
    wg_figure figures[WG_MAX_FIGURES];
    int figure_count;
    char choice[160]; // what an adaptive variant chose
    char remark[640]; // lines on how the file was read, which its user should see
    wg_error error;

    struct {
        wg_phase phase;
        int step; // -1 for none
        double since;
        int caller_threads;
        bool cancelled;
        uint8_t nested; // calls that a variant has made with its own run, and that have not ended
    } clock;
} wg_run;

// All the threads that OpenMP offers, and the best instruction set.
wg_options wg_default_options(void);

// NULL stands for the default options. Threads may call the library at once, each with its own run.
wg_run wg_run_new(const wg_options *options);

// For variants: the time from here on belongs to `phase`. WG_NO_PHASE stops the clock, which in a
// benchmark costs the variant its rank.
void wg_enter(wg_run *run, wg_phase phase);

// For variants: the time up to the next step or phase also belongs to `name`, a string constant.
// A name that comes again adds up.
void wg_enter_step(wg_run *run, const char *name);

// For variants: a step of the current phase that another clock has timed, such as a device's. It
// may overlap others, and adds nothing to the phase's time.
void wg_add_step(wg_run *run, const char *name, double seconds);

// For variants: `name` is a string constant. One that ends in "bytes" is shown as a size.
void wg_add_figure(wg_run *run, const char *name, double value);

// Adds a line to run->remark.
__attribute__((format(printf, 2, 3))) void wg_add_remark(wg_run *run, const char *format, ...);

bool wg_report_progress(wg_run *run, const char *stage, double share_done);

// For variants: tells options.progress how far the work is, and returns false once that has
// cancelled it. The variant should then return soon, with any status. Every thread of a parallel
// region may call this, about once for each 10 µs of work or less often.
static inline bool wg_keep_going(wg_run *run, const char *stage, double share_done) {
    return !run->options.progress || wg_report_progress(run, stage, share_done);
}

const char *wg_phase_name(wg_phase phase);

// Seconds on a monotonic clock.
double wg_now(void);

// For the function that calls a kernel's variants: set the threads and start the clock, and undo
// it.
void wg_run_begin(wg_run *run, const struct wg_variant *variant, wg_phase phase);
void wg_run_end(wg_run *run);

// wg_run_end, which returns WG_CANCELLED if the run was, and otherwise `status`.
wg_status wg_run_finish(wg_run *run, wg_status status);

WG_END_API
