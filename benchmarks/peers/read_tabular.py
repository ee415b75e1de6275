"""Prints how many alignments Biopython finds in a tabular file, and in a commented one."""
import sys

from Bio import SearchIO

for path, comments in zip(sys.argv[1:], (False, True)):
    print(sum(len(query.hsps) for query in SearchIO.parse(path, "blast-tab", comments=comments)))
