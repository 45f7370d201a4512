"""Has CMake build the Python package's module. REGULA_BUILD_DIR may name a build that has it."""

import importlib.util
import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_ext import build_ext

ROOT = Path(__file__).resolve().parent


def build(folder: Path) -> None:
    flags = ["-DREGULA_PYTHON=ON", "-DREGULA_CLI=OFF", "-DREGULA_INSTALL=OFF",
             f"-DPython_EXECUTABLE={sys.executable}"]
    if (pybind11 := importlib.util.find_spec("pybind11")) and pybind11.origin:
        flags.append(f"-DCMAKE_PREFIX_PATH={Path(pybind11.origin).parent}")
    subprocess.run(["cmake", "-S", str(ROOT), "-B", str(folder), *flags], check=True)
    subprocess.run(["cmake", "--build", str(folder), "--target", "regula_python", "--parallel",
                    str(os.cpu_count())], check=True)


class BuildWithCMake(build_ext):  # type: ignore[misc]
    def build_extension(self, extension: Extension) -> None:
        folder = Path(os.environ.get("REGULA_BUILD_DIR", self.build_temp))
        if "REGULA_BUILD_DIR" not in os.environ:
            build(folder)
        target = Path(self.get_ext_fullpath(extension.name))
        target.parent.mkdir(parents=True, exist_ok=True)
        shutil.copy(folder / "python" / "regula" / target.name, target)


setup(version=re.findall(r"regula VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0],
      ext_modules=[Extension("regula._native", sources=[])],
      cmdclass={"build_ext": BuildWithCMake})
