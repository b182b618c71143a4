"""Writes many small files with GDAL, xarray, NumPy, pandas and R, and checks how each is read.

Each module called write_*.py has a function cases(folder). Name some of them to run only those.
CLASSPATH says where Roughcast's jars are. The check fails if a file is misread, or is refused
without a case that expects it.
"""

import importlib
import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from cases import Answer, Case
from osgeo import gdal

HERE = Path(__file__).resolve().parent


def fault(case: Case, answer: Answer) -> str | None:
    """Says what is wrong with the way a file was read or refused."""
    if "crashed" in answer:
        return f"crashed: {answer['crashed']}"
    if "refused" in answer:
        expected = case.refusal and re.search(case.refusal, answer["refused"])
        return None if expected else f"refused: {answer['refused']}"
    if case.refusal:
        return "was read, but should have been refused"
    if case.warning and not any(re.search(case.warning, text) for text in answer["warnings"]):
        return f"lacks the warning {case.warning!r}"
    return case.misread(answer)


def main(modules: list[str]) -> int:
    gdal.UseExceptions()
    with tempfile.TemporaryDirectory() as scratch:
        cases: list[Case] = []
        for name in modules:
            Path(scratch, name).mkdir()
            cases += importlib.import_module(name).cases(Path(scratch, name))
        requests = Path(scratch, "requests.json")
        requests.write_text(json.dumps([case.request() for case in cases]))
        quiet = "-Dorg.slf4j.simpleLogger.log.io.jhdf=off"  # or it logs among the answers
        answers = json.loads(
            subprocess.check_output(["java", quiet, HERE / "ReadFiles.java", requests])
        )
    wrong = refused = 0
    for case, answer in zip(cases, answers, strict=True):
        problem = fault(case, answer)
        if problem:
            wrong += 1
            print(f"WRONG {case.path.name} {dict(case.keys)}: {problem}")
        elif "refused" in answer:
            refused += 1
            print(f"refused, as expected: {case.path.name}")
    right = len(cases) - wrong - refused
    print(f"{len(cases)} files: {right} read rightly, {refused} refused, {wrong} wrong")
    return 1 if wrong else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:] or sorted(path.stem for path in HERE.glob("write_*.py"))))
