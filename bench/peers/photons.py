"""Photon counting in vectorised NumPy, as a careful user would write it.

Reads a job as JSON, and prints its CPU seconds and each batch's symbol errors.
"""
import json
import sys
import time

import numpy as np

job = json.load(sys.stdin)
book = np.array(job["book"])  # [word][cell][laser], in photons at the intensity 1
words, cells, lasers = book.shape
apertures, background, variance = job["rx"], job["background"], job["turbulence"]
count, alphabet = job["batch"], job["alphabet"]
rng = np.random.default_rng(1)
rows = np.arange(count)
digits = np.arange(words)[:, None] // alphabet ** np.arange(job["symbols"]) % alphabet

# Words share their cells' mixes of lasers, so each mix needs one logarithm.
beams, beam_of = np.unique(book.reshape(-1, lasers), axis=0, return_inverse=True)
beam_of = beam_of.reshape(words, cells)
lit = np.flatnonzero(beams.any(axis=1))
members = (beam_of[:, :, None] == lit).astype(float)  # [word][cell][lit beam]
to_words = members.reshape(words, -1).T
beam_uses = members.sum(axis=1).T
plain_ppm = len(lit) == 1 and words == cells


def batch():
    sent = rng.integers(words, size=count)
    if variance:
        intensities = rng.lognormal(-variance / 2, variance**0.5, (count, apertures, lasers))
    else:
        intensities = np.ones((count, apertures, lasers))
    signals = (intensities.reshape(-1, lasers) @ beams.T).reshape(count, apertures, -1)
    if plain_ppm and apertures == 1:
        counts = rng.poisson(background, (count, cells))
        counts[rows, sent] += rng.poisson(signals[:, 0, lit[0]])
        # The slots are alike, so the first of tied ones errs as often as a random one.
        return np.count_nonzero(counts.argmax(axis=1) != sent)
    means = np.take_along_axis(signals, beam_of[sent][:, None, :], axis=2)
    counts = rng.poisson(means + background)
    weights = np.log1p(signals[:, :, lit] / background)
    terms = np.einsum("nqc,nqb->ncb", counts, weights).reshape(count, -1)
    scores = terms @ to_words - signals[:, :, lit].sum(axis=1) @ beam_uses
    return np.count_nonzero(digits[scores.argmax(axis=1)] != digits[sent])


batch()
errors = []
started = time.process_time()
while time.process_time() - started < job["seconds"] or len(errors) < 16:
    errors.append(batch())
print(time.process_time() - started, *errors)
