"""Loads the model and values of a JSON file. For each line of input it runs that algorithm and prints its result."""
import json
import os
import sys

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
from hmmlearn import hmm

job = json.load(open(sys.argv[1]))
emissions = numpy.array(job["emissions"])
values = numpy.fromfile(job["values"]).reshape(-1, 1 if job["family"] == "Category" else emissions.shape[1])
if job["family"] != "Normal":
    values = values.astype(int)


def create():
    """The scaled implementation is hmmlearn's faster one."""
    settings = dict(n_components=len(emissions), n_iter=1, init_params="", implementation="scaling")
    if job["family"] == "Category":
        model = hmm.CategoricalHMM(**settings)
        model.emissionprob_ = emissions.copy()
    elif job["family"] == "Poisson":
        model = hmm.PoissonHMM(**settings)
        model.lambdas_ = emissions.copy()
    else:
        model = hmm.GaussianHMM(covariance_type="diag", covars_prior=0, **settings)
        model.means_ = emissions.copy()
        model.covars_ = numpy.ones_like(emissions)
    model.n_features = emissions.shape[1]
    model.startprob_ = numpy.array(job["start"])
    model.transmat_ = numpy.array(job["transitions"])
    return model


algorithms = {
    "Viterbi": lambda model: model.decode(values)[0],
    "forward": lambda model: model.score(values),
    "posterior": lambda model: model.score_samples(values)[0],
    # Ours also scores the new numbers.
    "Baum-Welch": lambda model: model.fit(values).score(values),
}
for line in sys.stdin:
    print(float(algorithms[line.strip()](create())), flush=True)
