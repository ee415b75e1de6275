/* The global score under a concave gap cost, by Miller and Myers's (1988) candidate lists over the whole table. */
#include <math.h>
#include <stdlib.h>

/* A gap that opens at `origin` from a cell with that score, and is the best one up to position `until`. */
typedef struct { double score; int origin, until; } Opening;

/* A stack, with the youngest opening on top. */
typedef struct { Opening *items; int count, room; } List;

static inline double at(Opening gap, int position, const double *costs) { return gap.score - costs[position - gap.origin]; }

static inline double best_at(List *list, int position, const double *costs)
{
    while (list->count > 0 && list->items[list->count - 1].until < position)
        list->count--;
    return list->count > 0 ? at(list->items[list->count - 1], position, costs) : -INFINITY;
}

static inline void offer(List *list, int position, double score, int last, const double *costs)
{
    Opening young = { score, position, last };
    if (position == last || score - costs[1] <= best_at(list, position + 1, costs))
        return;

    int wins = position + 1;
    for (; list->count > 0; list->count--) {
        Opening old = list->items[list->count - 1];
        if (at(young, old.until, costs) >= at(old, old.until, costs)) {
            wins = old.until;
            continue;
        }
        for (int loses = old.until, step = 1; loses - wins > 1; step = step < last ? 2 * step : step) {
            int half = (loses - wins) / 2, probe = wins + (step < half ? step : half);
            if (at(young, probe, costs) >= at(old, probe, costs))
                wins = probe;
            else
                loses = probe;
        }
        young.until = wins;
        break;
    }
    if (list->count == list->room)
        list->items = realloc(list->items, (list->room = 2 * list->room + 4) * sizeof(Opening));
    list->items[list->count++] = young;
}

static inline double larger(double a, double b) { return a > b ? a : b; }

/* costs[k] is the cost of a gap of k letters. */
double concave_score(const char *query, int rows, const char *target, int columns, double match, double mismatch,
                     const double *costs)
{
    List *of_row = calloc(rows + 1, sizeof(List)), of_column = { 0 };
    double *h = calloc(rows + 1, sizeof(double)), pairs[2] = { mismatch, match };
    for (int j = 0; j <= columns; j++) {
        double diagonal = -INFINITY;
        of_column.count = 0;
        for (int i = 0; i <= rows; i++) {
            double best = i > 0 && j > 0 ? diagonal + pairs[query[i - 1] == target[j - 1]] : i + j > 0 ? -INFINITY : 0;
            best = larger(best, larger(best_at(&of_row[i], j, costs), best_at(&of_column, i, costs)));
            offer(&of_row[i], j, best, columns, costs);
            offer(&of_column, i, best, rows, costs);
            diagonal = h[i];
            h[i] = best;
        }
    }

    double score = h[rows];
    for (int i = 0; i <= rows; i++)
        free(of_row[i].items);
    free(of_row);
    free(of_column.items);
    free(h);
    return score;
}
