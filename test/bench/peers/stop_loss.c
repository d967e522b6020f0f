// The grid for a parent with a stop loss on each of two subsidiaries, as one vectorised loop on
// every core. It settles every path at every cell, and so shows the limit of tuning alone.

#include <math.h>
#include <stdlib.h>

// Paths come in a whole number of blocks.
enum { ENTITIES = 3, BLOCK = 512, PILOT = 32 * BLOCK };

// The value of this rank from 0, with the lower ones moved before it. The partition has no branch.
static double nth(double *values, int count, int rank) {
  for (int start = 0, end = count; end - start > 1;) {
    double pivot = values[start + (end - start) / 2];
    int below = start;
    for (int i = start; i < end; i++) {
      double value = values[i];
      values[i] = values[below], values[below] = value, below += value < pivot;
    }
    if (rank < below) { end = below; continue; }
    if (below == start) {
      for (int i = start; i < end; i++) {
        double value = values[i];
        values[i] = values[below], values[below] = value, below += value <= pivot;
      }
      if (rank < below) break;
    }
    start = below;
  }
  return values[rank];
}

// Fills `out`, an entity a row of `stride`, and marks each path that is below some cut-off.
static inline void settle(const double *restrict values, int paths, const double *tied, const double *cutoff,
                          double *restrict out, int stride, long *restrict low) {
  const double t0 = tied[0], t1 = tied[1], t2 = tied[2], c0 = cutoff[0], c1 = cutoff[1], c2 = cutoff[2];
  for (int i = 0; i < BLOCK; i++) {
    double first = values[paths + i], second = values[2 * paths + i];
    double gap1 = fmax(t1 - first, 0), gap2 = fmax(t2 - second, 0), due = gap1 + gap2;
    double funds = values[i] + fmax(first - t1, 0) + fmax(second - t2, 0);
    double paid = fmin(due, fmax(funds - t0, 0)), unpaid = (due - paid) / fmax(due, 1e-300);
    double p0 = fmax(funds - due, fmin(funds, t0)), p1 = t1 - gap1 * unpaid, p2 = t2 - gap2 * unpaid;
    out[i] = p0, out[stride + i] = p1, out[2 * stride + i] = p2;
    low[i] = (p0 < c0) | (p1 < c1) | (p2 < c2);
  }
}

// The sum over the entities of the lowest value that counts, or of the mean up to it.
static double cell(const double *values, int paths, const double *tied, int tail, int mean, double *kept) {
  double block[ENTITIES * BLOCK], cutoff[ENTITIES] = {0}, total = 0;
  long low[BLOCK];
  int counts[ENTITIES] = {0}, found[BLOCK], pilot = paths < PILOT ? paths : PILOT;

  for (int start = 0; start < pilot; start += BLOCK) settle(values + start, paths, tied, cutoff, kept + start, paths, low);
  double expected = (double)tail * pilot / paths;
  for (int e = 0; e < ENTITIES; e++) cutoff[e] = nth(kept + e * paths, pilot, expected + 4.5 * sqrt(expected));

  for (int start = 0; start < paths; start += BLOCK) {
    settle(values + start, paths, tied, cutoff, block, BLOCK, low);
    int hits = 0;
    for (int i = 0; i < BLOCK; i++) found[hits] = i, hits += low[i];
    for (int e = 0; e < ENTITIES; e++) {
      double *list = kept + e * paths;
      int count = counts[e];
      for (int hit = 0; hit < hits; hit++) {
        double position = block[e * BLOCK + found[hit]];
        list[count] = position, count += position < cutoff[e];
      }
      counts[e] = count;
    }
  }

  for (int e = 0; e < ENTITIES; e++) {
    // Where too few lie below the cut-off, the rest of the tail is an atom on it.
    double *list = kept + e * paths, last = counts[e] < tail ? cutoff[e] : nth(list, counts[e], tail - 1);
    int known = counts[e] < tail ? counts[e] : tail;
    double sum = (tail - known) * last;
    for (int i = 0; mean && i < known; i++) sum += list[i];
    total += mean ? sum / tail : last;
  }
  return total;
}

void grid(const double *values, const double *tied, double *out, int paths, int cells, int tail, int mean) {
#pragma omp parallel
  {
    double *kept = malloc(sizeof(double) * ENTITIES * (paths + 1));
#pragma omp for schedule(dynamic)
    for (int at = 0; at < cells; at++) out[at] = cell(values, paths, tied + ENTITIES * at, tail, mean, kept);
    free(kept);
  }
}
