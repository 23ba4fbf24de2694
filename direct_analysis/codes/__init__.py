"""Member checks, one module for each code, behind `Check`."""

from direct_analysis.codes.aci_318 import Aci318
from direct_analysis.codes.aisc_360 import Aisc2010, Aisc2016, Aisc2022
from direct_analysis.codes.aisc_1986 import Aisc1986
from direct_analysis.codes.check import Check
from direct_analysis.codes.csa_a23_3 import CsaA233
from direct_analysis.codes.deflection_limit import DeflectionLimit
from direct_analysis.codes.denavit_2012 import Denavit2012
from direct_analysis.codes.ec4 import Ec4
from direct_analysis.codes.ecp import Ecp
from direct_analysis.codes.load_contour import LoadContour
from direct_analysis.codes.mahmoud import Mahmoud
from direct_analysis.codes.reciprocal_load import ReciprocalLoad
from direct_analysis.codes.ssrc_1979 import Ssrc1979

_ALL = (
    Aisc2022,
    Aisc2016,
    Aisc2010,
    Denavit2012,
    Aisc1986,
    Ssrc1979,
    Ec4,
    Mahmoud,
    Aci318,
    CsaA233,
    Ecp,
    ReciprocalLoad,
    LoadContour,
    DeflectionLimit,
)

CODES: dict[str, type[Check]] = {code.name: code for code in _ALL}
