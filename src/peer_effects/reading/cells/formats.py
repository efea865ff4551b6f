"""Which format a file is in, and how to convert one that is not read."""

import re

from ...files import InputError, unicode_encoding
from .unpacking import WORKBOOK, File

TABLES = {
    "Parquet": rb"PAR1",
    "workbook": WORKBOOK,
    "Stata": rb"<stata_dta>|[\x68-\x73][\x01\x02]\x01",
    "SPSS": rb"\$FL[23]@",
    "SPSS portable": rb"(?s).{0,200}SPSS PORT FILE",
    "SAS": rb"\0{12}\xc2\xea\x81\x60",
    "SAS transport": rb"HEADER RECORD\*{7}",
}
NETWORKS = {
    "Matrix Market": r"(?i)\A\s*%%MatrixMarket",
    "GraphML": r"(?s)\A\s*<.*<graphml|\A\s*<graphml",
    "GEXF": r"(?s)\A\s*<.*<gexf|\A\s*<gexf",
    "GML": r"(?m)^[ \t]*graph\s*\[",
    "Pajek": r"(?im)^[ \t]*\*vertices[ \t]+\d",
    "networkx edge list": r"\A(\s*#.*\n)*\s*[^\s,;]+[ \t,;][^\s,;]+[ \t,;]\{('.*)?\}\s",
}
TO_CSV = '.to_csv("new.csv", index=False)'
SAVE = "Save it as CSV or xlsx from the program that opens it."
OTHERS = {
    rb"RD[XAB][23]\n|X\n\0\0\0": "an R data file. Load it in R, and save it with write.csv.",
    rb"ARROW1|FEA1": f"a Feather file. In Python: pandas.read_feather(FILE){TO_CSV}",
    rb"\x93NUMPY": 'a NumPy array. In Python: numpy.savetxt("new.txt", numpy.load(FILE))',
    rb"MATLAB \d\.\d MAT": "a MATLAB file. In MATLAB, save it with writematrix or writetable.",
    rb"\x89HDF": f"an HDF5 file. {SAVE}",
    rb"SQLite format 3|\0\x01\0\0Standard (Jet|ACE)": "a database. Export the table as CSV.",
    rb"\0\0\x27\x0a|[\x03\x83\x30].[\x01-\x0c][\x01-\x1f].{8}\0\0": (
        "part of a shapefile, or a dBase table. Export it as CSV from your GIS."
    ),
    rb"%PDF-": "a PDF. Ask for the table as CSV or xlsx.",
    rb"7z\xbc\xaf|Rar!\x1a|\x28\xb5\x2f\xfd|.{257}ustar[\0 ]": (
        "a 7z, RAR, Zstandard or tar archive. Unpack it first."
    ),
}
OTHER_TEXTS = {
    r'\s*(\{\s*"|\[\s*[{\[])': f"JSON. For records, in Python: pandas.read_json(FILE){TO_CSV}",
    r"(?i)\s*<(\?xml|!doctype|html|table)": f"XML or a web page. {SAVE}",
    r"\s*(strict )?(di)?graph\b.*\{": "a Graphviz file. Graphviz's gv2gml turns it into GML.",
    r"(?i)\s*dl[\s,]+n\s*=": "a UCINET DL file. Export it from UCINET as Pajek, or as a matrix.",
}


def format_of(file: File) -> str:
    """A key of TABLES or NETWORKS, or "text". The contents decide, and not the name."""
    data = file.start()
    text = data.decode(unicode_encoding(data), errors="replace")
    found = [name for name, mark in TABLES.items() if re.match(mark, data)]
    found += [name for name, mark in NETWORKS.items() if re.search(mark, text)]
    if found:
        return found[0]
    advice = [say for mark, say in OTHERS.items() if re.match(mark, data, re.DOTALL)]
    advice += [say for mark, say in OTHER_TEXTS.items() if re.match(mark, text)]
    if kind := _spatial_weights(file, text):
        advice.append(
            f"a {kind} file of spatial weights. In Python, with libpysal: "
            'libpysal.io.open(FILE).read().to_adjlist().to_csv("new.csv", index=False, '
            'header=["source", "target", "weight"]). Then give --network new.csv --directed, '
            "with --weight none if the weights are distances."
        )
    if advice:
        raise InputError(f"{file.name}: convert it first, as it is {advice[0]}")
    return "text"


def _spatial_weights(file: File, text: str) -> str | None:
    """GAL and GWT could pass for an edge list. Both start with `0 n layer key`, or with n alone."""
    first, *rows = [line.split() for line in text.splitlines()[:21]] or [[]]
    is_long_form = bool(re.fullmatch(r"0 \d+ \S+ \D\S*", " ".join(first)))
    if not (is_long_form or len(first) == 1 and first[0].isdigit()):
        return None
    pairs = zip(rows[::2], rows[1::2], strict=False)  # a home and its count, then its neighbours
    if len(rows) >= 4 and all(home[1:] == [str(len(others))] for home, others in pairs):
        return "GAL"
    # After n alone, only its name tells GWT, which often holds distances, from an edge list.
    is_marked = is_long_form or file.inner.suffix.lower() == ".gwt"
    return "GWT" if is_marked and rows and all(len(row) == 3 for row in rows if row) else None
