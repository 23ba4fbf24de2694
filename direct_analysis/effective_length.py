"""The effective length method of AISC 360-22, Appendix 7."""

from direct_analysis import aisc_2022
from direct_analysis.method import DesignMethod
from femodels.closed_form import Column
from sections.properties import Properties
from sections.spec import number
from sections.units import Array


class EffectiveLength(DesignMethod):
    """AISC 360-22 with unreduced stiffness, no notional load, and K from the elastic buckling load."""

    name: str = "effective-length"
    stiffness_factor: float = number(1.0, 0.05, 2)
    notional: float = number(0.0, 0, 0.1)

    def EI_eff(self, section: Properties) -> float:
        return aisc_2022.EI_eff(section)

    def tau_b(self, section: Properties, P: Array) -> Array | float:
        return 1.0

    def effective_length(self, section: Properties, column: Column) -> float:
        return column.K(self.EI_eff(section)) * column.L
