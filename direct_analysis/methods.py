"""The built-in design methods, by name."""

from collections.abc import Mapping
from typing import Any

from direct_analysis.aci_318 import Aci318
from direct_analysis.aisc_2010 import Aisc2010
from direct_analysis.aisc_2022 import Aisc2022
from direct_analysis.denavit_2012 import Denavit2012
from direct_analysis.ec4 import Ec4
from direct_analysis.effective_length import EffectiveLength
from direct_analysis.method import DesignMethod
from sections.errors import look_up

METHODS: dict[str, DesignMethod] = {
    m.name: m for m in (Denavit2012(), Aisc2010(), Aisc2022(), EffectiveLength(), Ec4(), Aci318())
}


def design_method(name: str) -> DesignMethod:
    """A built-in method. Its `replace` makes a variant."""
    return look_up("method", name, METHODS)


def method_table(method: DesignMethod) -> dict[str, Any]:
    """A method's parameters and its built-in `base`. That is None for a user's own class, which no file can hold."""
    base = next((name for name, known in METHODS.items() if type(known) is type(method)), None)
    return {"base": base} | (dict(method) if base else {"name": method.name})


def method_from_table(table: Mapping[str, Any]) -> DesignMethod:
    values = dict(table)
    return look_up("base", values.pop("base", "denavit-2012"), METHODS).replace(**values)
