"""Prints Biopython's global score under a gap cost of 11 + 4 ln k, and the seconds that it took."""
import math
import sys
import time

from Bio import Align

aligner = Align.PairwiseAligner(match_score=2, mismatch_score=-3)
aligner.gap_score = lambda start, length: -(11 + 4 * math.log(length))
began = time.perf_counter()
score = aligner.score(sys.argv[1], sys.argv[2])
print(repr(score), time.perf_counter() - began)
