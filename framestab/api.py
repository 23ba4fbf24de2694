"""Everything that `import framestab` offers. Each name here is a promise to users."""

from benchmarks_frames.catalogue import benchmark_frame, benchmark_section
from direct_analysis.method import DesignMethod
from direct_analysis.methods import design_method
from direct_analysis.strength import StrengthCurve
from femodels.frames import BracedFrame, SwayFrame
from femodels.options import ModelOptions
from framestab.case_file import read_case, read_method, read_section
from framestab.listing import catalogue
from framestab.results.comparison import Comparison, compare
from framestab.results.elastic import ElasticSolution, elastic_solution, load_response
from framestab.results.section import SectionAnalysis, analyse_section
from framestab.results.stiffness import Stiffness, stiffness
from sections.errors import AnalysisError, InputError
from sections.families import CCFT, RCFT, SRC, WShape

__all__ = [
    "CCFT",
    "RCFT",
    "SRC",
    "AnalysisError",
    "BracedFrame",
    "Comparison",
    "DesignMethod",
    "ElasticSolution",
    "InputError",
    "ModelOptions",
    "SectionAnalysis",
    "Stiffness",
    "StrengthCurve",
    "SwayFrame",
    "WShape",
    "analyse_section",
    "benchmark_frame",
    "benchmark_section",
    "catalogue",
    "compare",
    "design_method",
    "elastic_solution",
    "load_response",
    "read_case",
    "read_method",
    "read_section",
    "stiffness",
]
