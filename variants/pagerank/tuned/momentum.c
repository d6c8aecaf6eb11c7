#include "variants/pagerank/tuned/momentum.h"

#include <math.h>
#include <string.h>

// Plain rounds that shrink the change faster than this, or that have so few left, are not worth the
// stricter target.
static const double LEAST_RATE = 0.6, LEAST_ROUNDS_LEFT = 16;

// The rate rises as the quick parts of the error die away. Once it rises by less, it can be judged.
static const double SETTLED_RISE = 0.035;

// A rate this near the damping factor shows that one part of the error is left, which a single long
// step takes away (Kamvar et al., 2003).
static const double LONE_PART = 0.975;

// The best for real eigenvalues up to a damping factor of 0.85, and one that few complex ones
// upset.
static const double BOLD = 0.31, CAUTIOUS = 0.2;

// Where this share of the arcs have their reverse, the eigenvalues lie near the real axis.
static const double MOSTLY_MUTUAL = 0.35;

double wg_default_momentum(double damping, double reciprocal) {
    double root = damping / (1 + sqrt(1 - damping * damping));
    return reciprocal > 0.99
               ? root * root
               : fmin(root * root, BOLD) * (reciprocal > MOSTLY_MUTUAL ? 1 : CAUTIOUS / BOLD);
}

// Bold momentum whose rate comes this near the damping factor is stirring up a complex part.
static const double SLOW = 0.85;

static double rounds_between(double change, double target, double rate) {
    return log(target / change) / log(rate);
}

static wg_next_round watch(wg_momentum *state) {
    const double *changes = state->changes;
    double d = state->damping;
    double rate = fmin(changes[0] / changes[1], d);
    bool judged =
        state->rounds >= state->start_round + 3 && rate - changes[1] / changes[2] < SETTLED_RISE;
    if (!judged || rate < LEAST_RATE ||
        rounds_between(changes[0], state->target, rate) < LEAST_ROUNDS_LEFT)
        return (wg_next_round){WG_GO_ON};
    bool first = state->start_round == 0;
    state->start_round = state->rounds;
    if (first) {
        state->target = state->tolerance * rate * rate * (1 - d) / (d * (1 + d));
        state->start_change = changes[0];
        state->plain_rate = rate;
    }
    if (first && rate > LONE_PART * d)
        return (wg_next_round){WG_SAVE_RANKS, rate * rate / (1 - rate * rate)};
    state->stage = WG_ACCELERATING;
    return (wg_next_round){first ? WG_SAVE_RANKS : WG_GO_ON, state->strength};
}

static wg_next_round accelerate(wg_momentum *state) {
    const double *changes = state->changes;
    double d = state->damping;
    double rate = cbrt(changes[0] / changes[3]);
    const bool judged = state->rounds >= state->start_round + 4;
    if (judged && state->can_undo && state->strength > CAUTIOUS && rate > SLOW * d) {
        state->strength = CAUTIOUS;
        state->start_round = state->rounds;
        return (wg_next_round){WG_GO_ON, state->strength};
    }
    if (!judged || rate < d)
        return (wg_next_round){WG_GO_ON,
                               changes[0] * fmin(rate, 1) < state->target ? 0 : state->strength};
    state->stage = WG_GIVEN_UP;
    if (!state->can_undo || changes[0] / state->target < state->start_change / state->tolerance)
        return (wg_next_round){WG_GO_ON};
    state->target = state->tolerance;
    return (wg_next_round){WG_RESTORE_RANKS};
}

wg_next_round wg_plan_round(wg_momentum *state, double change) {
    if (state->rounds++ == 0)
        state->target = state->tolerance;
    memmove(state->changes + 1, state->changes, sizeof state->changes - sizeof change);
    state->changes[0] = change;
    // A plain round can fail to shrink the change only through rounding.
    bool stalled =
        state->stage == WG_GIVEN_UP && change < state->tolerance && change >= state->changes[1];
    if (state->used == 0 && (change < state->target || stalled))
        return (wg_next_round){WG_CONVERGED};
    wg_next_round next = state->strength == 0 || state->stage == WG_GIVEN_UP
                             ? (wg_next_round){WG_GO_ON}
                         : state->stage == WG_WATCHING ? watch(state)
                                                       : accelerate(state);
    state->used = next.momentum;
    return next;
}
