"""AISC 360-22."""

from direct_analysis.method import DesignMethod
from sections.properties import Properties
from sections.spec import number
from sections.units import Array


def EI_eff(section: Properties) -> float:
    """Es Is + Es Isr + C Ec Ic, with C1 = 0.25 + 3ρ ≤ 0.7 if encased and C3 = 0.45 + 3ρ ≤ 0.9 if filled (I2)."""
    rho = (section.As + section.Asr) / section.Ag
    C = min(0.25 + 3 * rho, 0.7) if section.kind == "encased" else min(0.45 + 3 * rho, 0.9)
    return section.EsIs + section.EsIsr + C * section.EcIc


class Aisc2022(DesignMethod):
    """Direct Analysis by AISC 360-22, with 0.64 EI_eff for composite members."""

    name: str = "aisc-2022"
    composite_tau_b: float = number(0.8, 0.05, 2)

    def EI_eff(self, section: Properties) -> float:
        return EI_eff(section)

    def tau_b(self, section: Properties, P: Array) -> Array | float:
        """I1.5 for composite members, and C2.3 for steel."""
        return super().tau_b(section, P) if section.kind == "steel" else self.composite_tau_b
