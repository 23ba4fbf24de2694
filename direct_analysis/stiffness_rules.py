"""Short-term flexural stiffness for a moment magnifier. Each rule takes a section, L/h and e/h, in kip and inch."""

from collections.abc import Callable

from sections.properties import Properties


def _EcIg(s: Properties) -> float:
    return s.EcIc / s.Ic * (s.Is + s.Isr + s.Ic)


def aci_gross(s: Properties, l_h: float, e_h: float) -> float:
    """0.4 Ec Ig (ACI 318-14, 6.6.4.4.4a)."""
    return 0.4 * _EcIg(s)


def aci_steel(s: Properties, l_h: float, e_h: float) -> float:
    """0.2 Ec Ig + Es Ise, with the shape and the bars in Ise (ACI 318-14, 6.6.4.4.4b)."""
    return 0.2 * _EcIg(s) + s.EsIs + s.EsIsr


def tikka_5_7(s: Properties, l_h: float, e_h: float) -> float:
    """(0.27 + 0.003 L/h − 0.2 e/h) Ec (Ig − Is) + 0.8 Es (Is + Isr) ≥ Es Is (Tikka 1991, Eq. 5.7)."""
    return max((0.27 + 0.003 * l_h - 0.2 * e_h) * s.EcIc / s.Ic * (s.Ic + s.Isr) + 0.8 * (s.EsIs + s.EsIsr), s.EsIs)


def tikka_5_8(s: Properties, l_h: float, e_h: float) -> float:
    """Eq. 5.7 at L/h = 10 (Tikka 1991, Eq. 5.8)."""
    return tikka_5_7(s, 10, e_h)


def mirza_5_9(s: Properties, l_h: float, e_h: float) -> float:
    """(0.27 + 0.003 L/h − 0.3 e/h) Ec Ig + Es I ≥ Es I (Mirza 1990; Tikka's Eq. 5.9).

    Mirza's columns had only bars; here I takes in a steel shape as well.
    """
    return max(0.27 + 0.003 * l_h - 0.3 * e_h, 0) * _EcIg(s) + s.EsIs + s.EsIsr


def mirza_5_10(s: Properties, l_h: float, e_h: float) -> float:
    """Eq. 5.9 at L/h = 10 (Tikka's Eq. 5.10)."""
    return mirza_5_9(s, 10, e_h)


STIFFNESS_RULES: dict[str, Callable[[Properties, float, float], float]] = {
    "aci-0.2": aci_steel,
    "aci-0.4": aci_gross,
    "tikka-5.7": tikka_5_7,
    "tikka-5.8": tikka_5_8,
    "mirza-5.9": mirza_5_9,
    "mirza-5.10": mirza_5_10,
}
