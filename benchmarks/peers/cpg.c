/* The two-state CpG model as a C programmer would write it for that one model: a letter a step, states in variables.
   a[from * 2 + to] are the transitions, e[state * 16 + previous * 4 + base] the emissions; the first base has 1/4. */
#include <math.h>

/* A, C, G and T in either case. */
static inline int code(unsigned char base) { return ((base >> 1) & 3) ^ ((base >> 2) & 1); }

double peer_forward(const double *start, const double *a, const double *e, const unsigned char *dna, int length)
{
    double island = start[0] / 4, ocean = start[1] / 4, total = 0;
    for (int t = 1, pair = code(dna[0]); t < length; t++) {
        pair = (pair & 3) * 4 + code(dna[t]);
        double next = (island * a[0] + ocean * a[2]) * e[pair];
        ocean = (island * a[1] + ocean * a[3]) * e[16 + pair];
        island = next;
        if (t % 128 == 0) {
            double sum = island + ocean;
            total += log(sum);
            island /= sum;
            ocean /= sum;
        }
    }
    return total + log(island + ocean);
}

/* The path's own bytes hold the back pointers until they are traced. */
double peer_viterbi(const double *start, const double *transitions, const double *emissions, const unsigned char *dna,
                    int length, unsigned char *path)
{
    double a[4], e[32], island = log(start[0] / 4), ocean = log(start[1] / 4);
    for (int i = 0; i < 4; i++)
        a[i] = log(transitions[i]);
    for (int i = 0; i < 32; i++)
        e[i] = log(emissions[i]);
    for (int t = 1, pair = code(dna[0]); t < length; t++) {
        pair = (pair & 3) * 4 + code(dna[t]);
        double ii = island + a[0], io = island + a[1], oi = ocean + a[2], oo = ocean + a[3];
        path[t - 1] = (oi > ii) | (oo > io) << 1;
        island = (oi > ii ? oi : ii) + e[pair];
        ocean = (oo > io ? oo : io) + e[16 + pair];
    }
    int state = path[length - 1] = ocean > island;
    for (int t = length - 2; t >= 0; t--)
        path[t] = state = path[t] >> state & 1;
    return ocean > island ? ocean : island;
}
