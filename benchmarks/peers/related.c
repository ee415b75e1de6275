/* WFA2 and edlib on a list of pairs: sequence 2k against sequence 2k + 1, which is letters[starts[2k + 1]] onwards. */
#include <edlib.h>
#include <stdbool.h>
#include "utils/commons.h"
#include "wavefront/wavefront_align.h"

/* An exact aligner that is used again for every pair. Penalties are those of the gap-affine model, with a match at 0. */
wavefront_aligner_t *wfa_new(int mismatch, int open, int extend, int low_memory, int with_cigar)
{
    wavefront_aligner_attr_t attributes = wavefront_aligner_attr_default;
    attributes.distance_metric = gap_affine;
    attributes.affine_penalties = (affine_penalties_t){ .match = 0, .mismatch = mismatch, .gap_opening = open, .gap_extension = extend };
    attributes.heuristic.strategy = wf_heuristic_none;
    attributes.memory_mode = low_memory ? wavefront_memory_ultralow : wavefront_memory_high;
    attributes.alignment_scope = with_cigar ? compute_alignment : compute_score;
    return wavefront_aligner_new(&attributes);
}

void wfa_free(wavefront_aligner_t *aligner) { wavefront_aligner_delete(aligner); }

void wfa_pairs(wavefront_aligner_t *aligner, const char *letters, const int *starts, int count, int *penalties)
{
    for (int k = 0; k < count; k++, starts += 2) {
        wavefront_align(aligner, letters + starts[0], starts[1] - starts[0], letters + starts[1], starts[2] - starts[1]);
        bool lacks_score = aligner->memory_mode == wavefront_memory_ultralow && aligner->alignment_scope == compute_alignment;
        penalties[k] = abs(lacks_score ? cigar_score_gap_affine(aligner->cigar, &(affine_penalties_t){
            .mismatch = aligner->penalties.mismatch, .gap_opening = aligner->penalties.gap_opening1,
            .gap_extension = aligner->penalties.gap_extension1 }) : aligner->cigar->score);
    }
}

void edlib_pairs(int with_cigar, const char *letters, const int *starts, int count, int *distances)
{
    EdlibAlignConfig config = edlibNewAlignConfig(-1, EDLIB_MODE_NW, with_cigar ? EDLIB_TASK_PATH : EDLIB_TASK_DISTANCE, NULL, 0);
    for (int k = 0; k < count; k++, starts += 2) {
        EdlibAlignResult result =
            edlibAlign(letters + starts[0], starts[1] - starts[0], letters + starts[1], starts[2] - starts[1], config);
        distances[k] = result.editDistance;
        edlibFreeAlignResult(result);
    }
}
