"""The library's calls as a user would write them in batched NumPy, in 64-bit floats.

Reads a line of JSON and then its arrays from standard input. For each further line it repeats the
call, and prints the seconds of the fastest. At the end it prints the output, as 64-bit floats in base64.
"""
import base64
import json
import sys
import time

import numpy as np

job = json.loads(sys.stdin.buffer.readline())


def read(shape):
    return np.frombuffer(sys.stdin.buffer.read(8 * int(np.prod(shape)))).reshape(shape).copy()


# C is [word][cell][antenna], H [antenna][branch] and Y [block][cell][branch].
C, H, Y, sent = (read(shape) for shape in job["shapes"])
size, cells, tx = C.shape
branches = H.shape[1]
variance = job["noiseDensity"] / 2
words = np.arange(size)
changes = ((words[None, :] - words[:, None]) % size).ravel()
bits = (words[:, None] >> np.arange(size.bit_length() - 1)) & 1
by_bit = np.hstack([1 - bits, bits]).astype(float)
pair_table = np.einsum("aip,bjp->ijab", C, C).reshape(cells**2, size**2)
own_table = np.einsum("aip,ajp->ija", C, C).reshape(cells**2, size) / 2
cell_table = (C != 0).any(axis=2).T.astype(float)
shift_table = np.sign(pair_table @ np.eye(size)[changes])
single_pulses = np.count_nonzero(C[-1]) == tx


def energies(y):
    return np.einsum("...b,...b->...", y, y)


def correlations():
    return (Y[:-1] @ Y[1:].transpose(0, 2, 1)).reshape(-1, cells**2)


def state_energies(y):
    if single_pulses:
        return energies(y) @ (cell_table / 2)
    return (y @ y.swapaxes(-1, -2)).reshape(*y.shape[:-2], -1) @ own_table


def glrt_scores():
    own = state_energies(Y)
    scores = (correlations() @ pair_table).reshape(-1, size, size)
    scores += own[:-1, :, None]
    scores += own[1:, None, :]
    return scores.reshape(-1, size**2)


def nearest_scores():
    signals = (C @ H).reshape(size, -1)
    return Y.reshape(len(Y), -1) @ signals.T - energies(signals) / 2


def feedback():
    """All frames side by side."""
    frames = Y.reshape(-1, job["frame"], cells, branches)
    own, rows, table = state_energies(frames), C.transpose(0, 2, 1).copy(), C.reshape(size, -1).T
    states = np.zeros(frames.shape[:2], int)
    estimate = rows[0] @ frames[:, 0]
    for t in range(1, job["frame"]):
        matches = (frames[:, t] @ estimate.transpose(0, 2, 1)).reshape(len(frames), -1) @ table
        states[:, t] = (matches + own[:, t]).argmax(axis=1)
        estimate += rows[states[:, t]] @ frames[:, t]
    return np.diff(states) % size


def symbols(decided):
    return np.stack(np.divmod(decided, job["alphabet"])[::-1], axis=1)


def weights(logs):
    return np.exp(logs - logs.max(axis=1, keepdims=True))


def llrs(logs, table=by_bit):
    zeros, ones = np.hsplit(weights(logs) @ table, 2)
    return np.log(zeros / ones)


def signal_energy():
    length = cells * branches
    least = variance * np.sqrt(2 * length / len(Y))
    return max(np.vdot(Y, Y) / len(Y) - length * variance, least)


def shift_llrs():
    scale = 1 / (variance * (2 + variance * cells * branches / signal_energy()))
    return llrs(correlations() @ (scale * shift_table))


def pair_llrs():
    order = (tx * branches - 1) / 2
    radius = np.sqrt((order + 1) ** 2 + 2 * signal_energy() / variance**2 * glrt_scores())
    return llrs(radius - order * np.log(order + radius), by_bit[changes])


def energy_llrs():
    """Four rounds of expectation and maximisation on each antenna's received energy."""
    heard, table = energies(Y) / variance, (C != 0).reshape(size, -1).astype(float)
    least = np.sqrt(2 * branches / (len(Y) * tx))
    pulses = np.full(tx, max(least, (heard - branches).sum() / (len(Y) * tx * tx)))
    order = (branches - 1) / 2
    for rounds_left in (3, 2, 1, 0):
        root = np.sqrt((order + 1) ** 2 + heard[:, :, None] * pulses)
        logs = (root - order * np.log(order + root)).reshape(len(Y), -1) @ table.T
        if rounds_left == 0:
            return llrs(logs)
        shares = weights(logs)
        shares /= shares.sum(axis=1, keepdims=True)
        sums = np.einsum("wc,wcp->p", shares.T @ heard, table.reshape(C.shape))
        pulses = np.maximum(least, sums / (len(Y) * tx) - branches)


generator = np.random.default_rng(1)
sent = sent.astype(int)


def transmit():
    received = generator.standard_normal(Y.shape)
    received *= np.sqrt(variance)
    received += (C @ H)[sent]
    return received


call = {
    "decode shift": lambda: (correlations() @ shift_table).argmax(axis=1),
    "decode pair": lambda: changes[(correlations() @ pair_table).argmax(axis=1)],
    "decode energy": lambda: (energies(Y) @ cell_table).argmax(axis=1),
    "decode nearest": lambda: symbols(nearest_scores().argmax(axis=1)),
    "glrt": lambda: changes[glrt_scores().argmax(axis=1)],
    "feedback": feedback,
    "llrs shift": shift_llrs,
    "llrs pair": pair_llrs,
    "llrs energy": energy_llrs,
    "llrs nearest": lambda: llrs(nearest_scores() / variance),
    "transmit": transmit,
}[job["call"]]

while sys.stdin.buffer.readline():
    times = []
    while len(times) < 2 or sum(times) < job["seconds"]:
        started = time.process_time()
        output = call()
        times.append(time.process_time() - started)
    print(min(times), flush=True)
print(base64.b64encode(output.astype(float).tobytes()).decode())
