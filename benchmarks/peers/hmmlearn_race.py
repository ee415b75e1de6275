"""Times hmmlearn on the model and values in a JSON file, and prints seconds and log-likelihoods as JSON."""
import json
import os
import sys
import time

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"

import numpy
from hmmlearn import hmm

job = json.load(open(sys.argv[1]))
means = numpy.array(job["means"])
values = numpy.fromfile(job["values"]).reshape(-1, means.shape[1])


def create(implementation):
    settings = dict(n_components=len(means), n_iter=1, init_params="", implementation=implementation)
    if job["isPoisson"]:
        model = hmm.PoissonHMM(**settings)
        model.lambdas_ = means.copy()
    else:
        model = hmm.GaussianHMM(covariance_type="diag", covars_prior=0, **settings)
        model.means_ = means.copy()
        model.covars_ = numpy.ones_like(means)
    model.n_features = means.shape[1]
    model.startprob_ = numpy.full(len(means), 1 / len(means))
    model.transmat_ = numpy.array(job["transitions"])
    return model


def race(work):
    """The best of three runs of the scaled implementation, which is hmmlearn's faster one."""
    runs = []
    for _ in range(3):
        model = create("scaling")
        start = time.perf_counter()
        result = work(model)
        runs.append(time.perf_counter() - start)
    return [min(runs), result if isinstance(result, float) else result.score(values)]


if job["isPoisson"]:
    values = values.astype(int)
print(json.dumps({
    "Viterbi": race(lambda model: float(model.decode(values)[0])),
    "forward": race(lambda model: float(model.score(values))),
    "posterior": race(lambda model: float(model.score_samples(values)[0])),
    "Baum-Welch": race(lambda model: model.fit(values)),
}))
