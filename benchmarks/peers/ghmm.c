/* GHMM's algorithms behind calls that take flat arrays. */
#include <stdlib.h>
#include <string.h>
#include <ghmm/ghmm.h>
#include <ghmm/model.h>
#include <ghmm/foba.h>
#include <ghmm/reestimate.h>
#include <ghmm/viterbi.h>

/* Only transitions above 0 are made, so that GHMM gains from a sparse model too. */
ghmm_dmodel *peer_create(int n, int letters, const double *start, const double *a, const double *b)
{
    int *degrees = malloc(n * sizeof(int));
    for (int i = 0; i < n; i++)
        degrees[i] = n;
    ghmm_dmodel *model = ghmm_dmodel_calloc(letters, n, GHMM_kDiscreteHMM, degrees, degrees);
    free(degrees);
    model->prior = -1;
    for (int i = 0; i < n; i++) {
        ghmm_dstate *state = &model->s[i];
        state->pi = start[i];
        memcpy(state->b, b + i * letters, letters * sizeof(double));
        state->in_states = state->out_states = 0;
        for (int j = 0; j < n; j++) {
            if (a[i * n + j] > 0) {
                state->out_id[state->out_states] = j;
                state->out_a[state->out_states++] = a[i * n + j];
            }
            if (a[j * n + i] > 0) {
                state->in_id[state->in_states] = j;
                state->in_a[state->in_states++] = a[j * n + i];
            }
        }
    }
    return model;
}

void peer_free(ghmm_dmodel *model) { ghmm_dmodel_free(&model); }

double peer_viterbi(ghmm_dmodel *model, int *codes, int length)
{
    double log_p;
    int path_length;
    free(ghmm_dmodel_viterbi(model, codes, length, &path_length, &log_p));
    return log_p;
}

double peer_forward(ghmm_dmodel *model, int *codes, int length, int is_lean)
{
    double log_p;
    (is_lean ? ghmm_dmodel_forward_lean : ghmm_dmodel_logp)(model, codes, length, &log_p);
    return log_p;
}

/* The caller lends room for 2 * length row pointers and for (n + 1) * length numbers, so that no allocation is timed. */
double peer_posterior(ghmm_dmodel *model, int *codes, int length, double *posterior, double **rows, double *scratch)
{
    double log_p, **alpha = rows, **beta = rows + length, *scale = scratch + (size_t)length * model->N;
    for (size_t t = 0; t < length; t++) {
        alpha[t] = posterior + t * model->N;
        beta[t] = scratch + t * model->N;
    }
    ghmm_dmodel_forward(model, codes, length, alpha, scale, &log_p);
    ghmm_dmodel_backward(model, codes, length, beta, scale);
    for (size_t i = 0; i < (size_t)length * model->N; i++)
        posterior[i] *= scratch[i];
    return log_p;
}

/* Returns the probability that the first state follows itself after one iteration. */
double peer_baum_welch(ghmm_dmodel *model, int *codes, int length)
{
    double weight = 1;
    ghmm_dseq sequences = { .seq = &codes, .seq_len = &length, .seq_w = &weight, .seq_number = 1, .total_w = 1 };
    ghmm_dmodel *copy = ghmm_dmodel_copy(model);
    ghmm_dmodel_baum_welch_nstep(copy, &sequences, 1, 0);
    double result = ghmm_dmodel_get_transition(copy, 0, 0);
    ghmm_dmodel_free(&copy);
    return result;
}
