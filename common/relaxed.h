// For values that threads read and write at once, where any recent one will do.
#pragma once

#define WG_LOAD(place) __atomic_load_n(&(place), __ATOMIC_RELAXED)
#define WG_STORE(place, value) __atomic_store_n(&(place), value, __ATOMIC_RELAXED)

// Gives the sum.
#define WG_ADD(place, value) __atomic_add_fetch(&(place), value, __ATOMIC_RELAXED)
