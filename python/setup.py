"""Builds the engine's jars and the type stubs into the package, if this is a checkout."""

import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
CHECKOUT = HERE.parent
JAVA = HERE / "roughcast" / "java"
BUILD_FOLDER = "target/client"


def build_engine() -> None:
    """Refreshes the jars. A source distribution has them already, and no checkout around it."""
    if not (CHECKOUT / "runner" / "pom.xml").is_file():
        if not JAVA.is_dir():
            sys.exit("the engine's sources are missing; install from a whole clone of Roughcast")
        return
    maven = shutil.which("mvn")
    if maven is None:
        sys.exit("building Roughcast needs Maven and a JDK, 17 or newer; install them, or a wheel")
    options = ["--batch-mode", "--quiet", "-Dunchecked", "-Dmaven.test.skip"]
    goal = [f"-Dbuild.folder={BUILD_FOLDER}", "--projects", "runner", "--also-make", "package"]
    # An exception would not do, since setuptools passes over one in an editable install.
    if subprocess.call([maven, *options, *goal], cwd=CHECKOUT):
        sys.exit("Maven could not build the engine; its messages are above")
    built = CHECKOUT / "runner" / BUILD_FOLDER
    shutil.rmtree(JAVA, ignore_errors=True)
    shutil.copytree(built / "lib", JAVA / "lib")
    for jar in built.glob("roughcast-runner-*.jar"):
        shutil.copy(jar, JAVA / "lib")
    for name in ("bin/java.options", "bin/serve.options", "EPSG-NOTICE.md"):
        shutil.copy(CHECKOUT / "distribution" / name, JAVA)
    subprocess.run([sys.executable, HERE / "stubs.py"], check=True)


class BuildWithEngine(build_py):
    def run(self) -> None:
        build_engine()
        # An earlier build may have left other versions of the jars.
        shutil.rmtree(Path(self.build_lib, "roughcast"), ignore_errors=True)
        super().run()


class SourcesWithEngine(sdist):
    def run(self) -> None:
        build_engine()
        super().run()


setup(cmdclass={"build_py": BuildWithEngine, "sdist": SourcesWithEngine})
