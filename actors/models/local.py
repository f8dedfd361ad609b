"""LOCAL: in each round, a message of any size on each port."""

from actors.models.synchronous import Synchronous


class Local(Synchronous):
    name, title = "local", "LOCAL"

    def refusals(self) -> dict[str, str]:
        text = "LOCAL has no bandwidth. Add --model congest or asynchronous, or drop --bandwidth."
        return super().refusals() | {"bandwidth": text}
