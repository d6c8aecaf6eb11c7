// Counts one pair of blocks on a device; OpenCL C 1.2. A block is its offsets and then its entries.
//
// A resident row goes into local memory. For each entry that has its row in the partner, adjacent
// work-items read that row, which coalesces, and each looks its entries up by bisection. Every
// work-item adds to a total of its own, so no 64-bit atomics are needed. The host defines:
//
//   GROUP   work-items in a group, a power of two
//   TEAM    of them that share a short row
//   SHORT   entries of the longest short row
//   WAVE    work-items that share a partner's row, against a long one
//   TILE    entries of a long row that local memory holds

typedef struct {
    global const ulong *offsets;
    global const uint *entries;
} block;

block open_block(global const ulong *bytes, uint row_count) {
    block rows = {bytes, (global const uint *)(bytes + row_count + 1)};
    return rows;
}

// How many of one work-item's entries of a row are in the list, which is not empty.
uint count_shared(block rows, uint row, uint lane, uint lanes, local const uint *list,
                  uint length) {
    uint count = 0;
    for (ulong at = rows.offsets[row] + lane, end = rows.offsets[row + 1]; at < end; at += lanes) {
        uint entry = rows.entries[at];
        uint base = 0;
        for (uint left = length; left > 1; left -= left / 2)
            base += list[base + left / 2] <= entry ? left / 2 : 0;
        count += list[base] == entry;
    }
    return count;
}

uint count_below(global const uint *list, uint length, uint value) {
    uint low = 0;
    for (uint high = length; low < high;) {
        uint middle = (low + high) / 2;
        low = list[middle] < value ? middle + 1 : low;
        high = list[middle] < value ? high : middle;
    }
    return low;
}

// A team takes a row. All teams take as many turns, since they share the barriers.
kernel void count_short(global const ulong *own_bytes, uint own_count,
                        global const ulong *partner_bytes, uint first, uint partner_count,
                        global ulong *totals) {
    local uint lists[GROUP / TEAM][SHORT + 1]; // the odd length spreads them over the banks
    block own = open_block(own_bytes, own_count);
    block partner = open_block(partner_bytes, partner_count);
    uint team = get_local_id(0) / TEAM;
    uint lane = get_local_id(0) % TEAM;
    ulong count = 0;
    for (uint turn = get_group_id(0) * (GROUP / TEAM); turn < own_count;
         turn += get_num_groups(0) * (GROUP / TEAM)) {
        uint row = min(turn + team, own_count - 1);
        ulong start = own.offsets[row];
        uint length = own.offsets[row + 1] - start;
        length = turn + team < own_count && length <= SHORT ? length : 0;
        for (uint i = lane; i < length; i += TEAM)
            lists[team][i] = own.entries[start + i];
        barrier(CLK_LOCAL_MEM_FENCE);
        for (uint i = 1; i < length; i++)
            if (lists[team][i] - first < partner_count)
                count += count_shared(partner, lists[team][i] - first, lane, TEAM, lists[team], i);
        barrier(CLK_LOCAL_MEM_FENCE);
    }
    totals[get_global_id(0)] += count;
}

// A whole group takes a row, a tile at a time. No row from `long_end` on is long.
kernel void count_long(global const ulong *own_bytes, uint own_count,
                       global const ulong *partner_bytes, uint first, uint partner_count,
                       global ulong *totals, uint long_end) {
    local uint tile[TILE];
    block own = open_block(own_bytes, own_count);
    block partner = open_block(partner_bytes, partner_count);
    uint wave = get_local_id(0) / WAVE;
    uint lane = get_local_id(0) % WAVE;
    ulong count = 0;
    for (uint row = get_group_id(0); row < long_end; row += get_num_groups(0)) {
        global const uint *entries = own.entries + own.offsets[row];
        uint length = own.offsets[row + 1] - own.offsets[row];
        length = length > SHORT ? length : 0;
        uint begin = count_below(entries, length, first);
        uint end = count_below(entries, length, first + partner_count);
        end = begin < end ? end : 0;
        for (uint start = 0; start < end; start += TILE) {
            for (uint i = get_local_id(0); i < min((uint)TILE, end - start); i += GROUP)
                tile[i] = entries[start + i];
            barrier(CLK_LOCAL_MEM_FENCE);
            for (uint i = max(begin, start + 1) + wave; i < end; i += GROUP / WAVE)
                count += count_shared(partner, entries[i] - first, lane, WAVE, tile,
                                      min((uint)TILE, i - start));
            barrier(CLK_LOCAL_MEM_FENCE);
        }
    }
    totals[get_global_id(0)] += count;
}
