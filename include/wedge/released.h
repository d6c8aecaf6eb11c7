// Names from the first release that something else has since replaced. They keep working, as thin
// wrappers; new code should use what each comment names.
#pragma once

#include "wedge/variant.h"

WG_BEGIN_API

// wg_all_variants. Programs have the size of this array compiled in, so it never grows.
extern const wg_variant *const wg_variants[];
extern const size_t wg_variant_count;

// wg_solve and wg_solve_file. These take the options as they are, without wg_prepare, and give the
// answer in the form that the kernel's variants do.
wg_status wg_count_triangles(const wg_variant *counter, const wg_graph *graph, wg_run *run,
                             struct wg_triangles *answer);
wg_status wg_count_triangles_file(const wg_variant *counter, const char *path, wg_run *run,
                                  wg_graph *graph, struct wg_triangles *answer);
wg_status wg_find_communities(const wg_variant *finder, const wg_graph *graph, wg_run *run,
                              struct wg_communities *answer);
wg_status wg_score(const wg_variant *variant, const wg_graph *graph, wg_run *run,
                   struct wg_scores *answer);
wg_status wg_score_file(const wg_variant *variant, const char *path, wg_run *run, wg_graph *graph,
                        struct wg_scores *answer);

// wg_result_free.
void wg_triangles_free(struct wg_triangles *answer);
void wg_communities_free(struct wg_communities *answer);
void wg_scores_free(struct wg_scores *answer);

// A member that also has the name that it was released with.
#define WG_RENAMED(type, name, released)                                                           \
    union {                                                                                        \
        type name;                                                                                 \
        type released;                                                                             \
    }

// wg_message_buffer, wg_inboxes, WG_MESSAGE_LOOKAHEAD, wg_send_message and wg_send_broadcast.
typedef struct wg_message_buffer wg_letters;
typedef struct wg_inboxes wg_mailboxes;
enum { WG_LETTER_LOOKAHEAD = 48 };
struct wg_visit;
void wg_post(struct wg_visit *visit, wg_vertex to, const void *message);
void wg_post_said(struct wg_visit *visit, wg_vertex slot);

WG_END_API
