#!/usr/bin/env python3
"""Runs every block of code in the README and the manual, and checks the scenarios and the links.

Each page runs in a folder of its own that looks like the checkout. A YAML block that starts with
"# NAME.yaml" is saved there. A page's Python blocks run as one script, and so do its R blocks; both
packages must be installed.
"""

import json
import re
import subprocess
import sys
import tempfile
from pathlib import Path

import jsonschema
import yaml

ROOT = Path(__file__).resolve().parent.parent
SCHEMA = json.loads(subprocess.check_output([ROOT / "roughcast", "schema"]))
PACKAGES = [
    "java.util",
    "java.nio.file",
    "dev.roughcast.engine",
    "dev.roughcast.api",
    *(f"dev.roughcast.api.{name}" for name in ("domain", "estimate", "kernel", "plan")),
]
# Maven on the checkout itself is left to .ci/run, which must have the same command.
MAVEN = (
    'mvn() { if [[ $1 == -f ]]; then command mvn -B -q "$@"; '
    f'else grep -qF -- "maven $*" "{ROOT}/.ci/run"; fi; }}\n'
)


class Loader(yaml.SafeLoader):
    """Reads 1e7 as a number and a date as text, as YAML 1.2 does."""


Loader.add_constructor("tag:yaml.org,2002:timestamp", Loader.construct_scalar)
Loader.add_implicit_resolver(
    "tag:yaml.org,2002:float", re.compile(r"^[-+]?[\d.]+[eE][-+]?\d+$"), list("-+0123456789.")
)


def run(folder, name, text, *command):
    Path(folder, name).write_text(text)
    subprocess.run([*command, name], cwd=folder, check=True, stdout=subprocess.DEVNULL)


def check_block(folder, language, text):
    if language == "sh":
        run(folder, "block.sh", MAVEN + text, "bash", "-e")
    elif language == "java":
        imports = "".join(f"import {package}.*;" for package in PACKAGES)
        run(
            folder,
            "Block.java",
            f"{imports} class Block {{ public static void main(String[] args) {{\n{text}}} }}",
            "java",
            "-cp",
            f"{ROOT}/runner/target/lib/*",
        )
    elif language == "python":
        run(folder, "block.py", text, sys.executable)
    elif language == "r":
        run(folder, "block.R", text, "Rscript")
    elif language == "yaml" and "model:" in text:
        jsonschema.validate(yaml.load(text, Loader), SCHEMA)
        named = re.match(r"# (\S+\.yaml)", text)
        run(folder, named[1] if named else "block.yaml", text, "./roughcast", "explain")


def check_links(page, text):
    for target, anchor in re.findall(r'(?:\]\(|src=")([^)"#:]*)(?:#([^)]*))?[)"]', text):
        linked = page.parent / target if target else page
        headings = re.findall(r"^#+ (.*)", linked.read_text(), re.M) if anchor else []
        if not linked.exists() or (
            anchor
            and anchor
            not in (
                re.sub(r"[^\w-]", "", heading.lower().replace(" ", "-")) for heading in headings
            )
        ):
            sys.exit(f"{page}: the link to {target}#{anchor} is broken")


for example in [*ROOT.glob("examples/*.yaml"), *ROOT.glob("compatibility/*/*.yaml")]:
    jsonschema.validate(yaml.load(example.read_text(), Loader), SCHEMA)
wrong = {
    "model": {"type": "gaussian", "covariance": {"type": "exponential", "scale": -1}},
    "sites": {"points": [0]},
}
if jsonschema.Draft7Validator(SCHEMA).is_valid(wrong):
    sys.exit("the schema accepts a negative scale")

for page in [Path(name).resolve() for name in sys.argv[1:]] or [
    ROOT / "README.md",
    *sorted(ROOT.glob("docs/*.md")),
]:
    print("==", page.name, flush=True)
    check_links(page, re.sub(r"^```.*?^```", "", page.read_text(), flags=re.M | re.S))
    with tempfile.TemporaryDirectory() as scratch:
        for entry in ("roughcast", "roughcast-spark", "examples"):
            Path(scratch, entry).symlink_to(ROOT / entry)
        scripts = {"python": "", "r": ""}
        for language, text in re.findall(r"^```(\w+)\n(.*?)^```", page.read_text(), re.M | re.S):
            if language in scripts:
                scripts[language] += text
            else:
                check_block(scratch, language, text)
        for language, text in scripts.items():
            if text:
                check_block(scratch, language, text)
