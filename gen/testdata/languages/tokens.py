"""Prints what tokenize makes of the standard library, a line of JSON for each file.

The argument says how many files to take one of. Any others are texts to add.
"""
import io
import itertools
import json
import pathlib
import sys
import sysconfig
import tokenize


def tokens_of(text):
    lines = io.StringIO(text, newline="\n").readlines() + [""]
    starts = [0, *itertools.accumulate(len(line.encode()) for line in lines)]

    def offset(row, column):
        row = min(row, len(lines)) - 1
        return starts[row] + len(lines[row][:column].encode())

    for t in tokenize.generate_tokens(iter(lines).__next__):
        if t.type == tokenize.ERRORTOKEN:
            raise SyntaxError(f"ERRORTOKEN at {t.start}")
        if t.type == tokenize.DEDENT and not t.line:  # at the end, but before a last line of mere space
            yield {"Kind": "DEDENT", "Start": starts[-1], "End": starts[-1]}
        elif t.type != tokenize.ENDMARKER:
            yield {"Kind": tokenize.tok_name[t.type], "Start": offset(*t.start), "End": offset(*t.end)}


def show(name, data):
    try:
        text = data.decode(tokenize.detect_encoding(io.BytesIO(data).readline)[0])
        print(json.dumps({"Name": name, "Text": text, "Tokens": list(tokens_of(text))}))
    except (SyntaxError, UnicodeError, tokenize.TokenError) as e:
        print(json.dumps({"Name": name, "Refused": str(e)}))


library = pathlib.Path(sysconfig.get_path("stdlib"))
paths = sorted(p for p in library.rglob("*.py") if "site-packages" not in p.parts)
for path in paths[:: int(sys.argv[1])]:
    show(str(path), path.read_bytes())
for text in sys.argv[2:]:
    show(repr(text), text.encode())
