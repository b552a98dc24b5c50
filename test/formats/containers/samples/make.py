"""Writes the samples in this folder with h5py, openpyxl, scikit-rf, pandas and NumPy: python3 make.py"""

import gzip
import os

import h5py
import numpy as np
import openpyxl
import pandas
import skrf

os.chdir(os.path.dirname(os.path.abspath(__file__)))
h = np.array([[1 + 2j, 3 - 4j, 5j], [-6, 7 + 8j, 9]])
rays = np.array([(0, 1 + 2j), (2.5, 3 - 4j)], dtype=[("delay_ns", "f8"), ("gain", "c16")])

for name, version in (("earliest", "earliest"), ("latest", "latest")):
    with h5py.File(f"{name}.h5", "w", libver=version) as file:
        packed = dict(compression="gzip", shuffle=True, fletcher32=True)
        file.create_dataset("scan/cir", data=h.astype("c8"), **packed).attrs["fs"] = 2e9
        file["scan/big"] = h.real.astype(">i2")
        file["scan/big"].attrs["units"] = "mV"
        file["rays"] = rays
        ragged = file.create_dataset("ragged", (2,), h5py.vlen_dtype("f4"))
        ragged[0], ragged[1] = [1, 2, 3], [4]
        file["scan/loop"] = file["scan"]

with h5py.File("lzf.h5", "w") as file:
    file.create_dataset("h", data=np.ones(99), compression="lzf")

with h5py.File("vast.h5", "w") as file:
    file.create_dataset("h", (10**6, 10**6), "f8", chunks=(10, 10))


def matlab(group, name, array):
    """As MATLAB stores an array: transposed, with its class, and complex as a compound."""
    stored = np.atleast_2d(array).T.copy()
    if np.iscomplexobj(stored):
        stored = stored.view([("real", "f8"), ("imag", "f8")])
    group[name] = stored
    group[name].attrs["MATLAB_class"] = np.bytes_("double")
    return group[name].ref


with h5py.File("version-7.3.mat", "w", userblock_size=512) as file:
    matlab(file, "h", h)
    cells = file.create_group("#refs#")
    file["c"] = [[matlab(cells, "a", [1.0, 2])], [matlab(cells, "b", [3.0, 4, 5])]]
    file["c"].attrs["MATLAB_class"] = np.bytes_("cell")
with open("version-7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\x02IM")

book = openpyxl.Workbook()
book.active.title = "Remarks"
book.active["A1"] = "Room 3 & hall"
sheet = book.create_sheet("Rays")
for row, cells in enumerate([("Delay <ns>", "gain; \"dB\""), (0, -3.5), (2.5, "-7")]):
    for column, cell in enumerate(cells):
        sheet.cell(3 + row, 2 + column, cell)
book.save("book.xlsx")

# S(to, from) is 10·to + from, turned by the frequency's index.
for name, ports, form, version in (
    ("two.s2p", 2, "ma", "1.0"),
    ("five.s5p", 5, "db", "1.0"),
    ("two.ts", 2, "ri", "2.0"),
    ("three.ts", 3, "ma", "2.0"),
):
    count = np.arange(1, ports + 1)
    s = (10 * count[:, None] + count) * np.array([1, 1j])[:, None, None]
    network = skrf.Network(frequency=skrf.Frequency.from_f([3100, 3200], unit="mhz"), s=s)
    with open(name, "w") as file:
        options = dict(form=form, version=version, return_string=True, skrf_comment=False)
        file.write(network.write_touchstone("s", **options))

np.save("records.npy", rays)
pandas.DataFrame({"id": [4, 5], "cir": [2 * row.tolist() for row in h]}).to_csv("lists.csv")
pandas.DataFrame({"id": [4, 5], "cir": [np.arange(40.0), -np.arange(40.0)]}).to_csv("arrays.csv")
with open("members.csv.gz", "wb") as file:
    file.write(gzip.compress(b"a,b\n1,2\n", mtime=0) + gzip.compress(b"3.5,4\n", mtime=0))
