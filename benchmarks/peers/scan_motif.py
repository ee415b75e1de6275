"""Prints the seconds that Biopython takes to scan both strands of a genome, and the number of hits."""
import sys
import time

from Bio import SeqIO, motifs

with open(sys.argv[1]) as file:
    scores = motifs.read(file, "jaspar").counts.normalize(pseudocounts=0.25).log_odds()
genome = SeqIO.read(sys.argv[2], "fasta").seq
start = time.perf_counter()
hits = sum(1 for _ in scores.search(genome, threshold=float(sys.argv[3])))
print(time.perf_counter() - start, hits)
