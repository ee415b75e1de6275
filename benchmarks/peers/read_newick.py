"""Prints the leaves of a Newick file as DendroPy reads them, and then the tree's length."""
import sys

import dendropy

with open(sys.argv[1], encoding="utf-8") as file:
    tree = dendropy.Tree.get(file=file, schema="newick")
sys.stdout.reconfigure(encoding="utf-8")
for leaf in tree.leaf_node_iter():
    print(leaf.taxon.label)
print(tree.length())
