/* parasail behind calls that each do a whole job, so that no time goes to crossing from .NET. */
#include <parasail.h>
#include <string.h>

/* Sequence k of a set is letters[starts[k]] up to letters[starts[k + 1]]. A saturated score is reported as this. */
#define SATURATED (-2147483647 - 1)

void *load_matrix(const char *path) { return parasail_matrix_from_file(path); }

static int take_score(parasail_result_t *result)
{
    int score = parasail_result_is_saturated(result) ? SATURATED : parasail_result_get_score(result);
    parasail_result_free(result);
    return score;
}

/* One query against every target, from a profile that is built once. */
void scan(const char *function, const parasail_matrix_t *matrix, int first, int extend,
          const char *query, int length, const char *letters, const int *starts, int count, int *scores)
{
    parasail_pfunction_t *align = parasail_lookup_pfunction(function);
    parasail_profile_t *profile = parasail_lookup_pcreator(function)(query, length, matrix);
    for (int k = 0; k < count; k++)
        scores[k] = take_score(align(profile, letters + starts[k], starts[k + 1] - starts[k], first, extend));
    parasail_profile_free(profile);
}

/* Sequence 2k against sequence 2k + 1, with a CIGAR where the function keeps a trace. */
void pairs(const char *function, const parasail_matrix_t *matrix, int first, int extend,
           const char *letters, const int *starts, int count, int *scores)
{
    parasail_function_t *align = parasail_lookup_function(function);
    for (int k = 0; k < count; k++, starts += 2) {
        const char *query = letters + starts[0], *target = letters + starts[1];
        int rows = starts[1] - starts[0], columns = starts[2] - starts[1];
        parasail_result_t *result = align(query, rows, target, columns, first, extend, matrix);
        if (strstr(function, "trace") && !parasail_result_is_saturated(result))
            parasail_cigar_free(parasail_result_get_cigar(result, query, rows, target, columns, matrix));
        scores[k] = take_score(result);
    }
}
