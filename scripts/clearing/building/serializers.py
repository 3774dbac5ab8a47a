"""Has mashumaro write a dbt class's serializers when they are first used. A run uses few of the 300 classes."""

from threading import RLock
from typing import Any

PUBLIC_METHODS = ("to_dict", "from_dict", "to_msgpack", "from_msgpack")
# One class's serializer calls another's by the longer name.
METHODS = (*PUBLIC_METHODS, *(f"__mashumaro_{name}__" for name in PUBLIC_METHODS))
# dbt's threads may ask for the same class at once.
_writing = RLock()


def defer_serializers() -> None:
    """Call it before dbt is imported."""
    from mashumaro.config import BaseConfig

    # A class's first use then writes only the method that it calls.
    BaseConfig.lazy_compilation = True
    from dbt_common.dataclass_schema import dbtClassMixin
    from mashumaro.mixins.dict import DataClassDictMixin

    def stand_in(owner: Any, /, **options: Any) -> None:
        # Other bases, such as Generic, must not wait.
        super(DataClassDictMixin, owner).__init_subclass__(**options)
        for name in METHODS:
            setattr(owner, name, _Unwritten(owner, name))

    dbtClassMixin.__init_subclass__ = classmethod(stand_in)  # type: ignore[method-assign, assignment]


class _Unwritten:
    """Stands for one method of one class, until mashumaro puts its own there."""

    def __init__(self, owner: Any, name: str) -> None:
        self._owner, self._name = owner, name

    def __get__(self, instance: object, kind: type) -> Any:
        from dbt_common.dataclass_schema import dbtClassMixin

        owner = self._owner
        with _writing:
            if vars(owner)[self._name] is self:
                super(dbtClassMixin, owner).__init_subclass__()  # type: ignore[misc]
        return vars(owner)[self._name].__get__(instance, kind)
