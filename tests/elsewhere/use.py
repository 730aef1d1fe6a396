"""Somebody's program. Under mypy --strict, a `type: ignore` that hides no error is itself one."""

import asyncio
import datetime
import sys
import typing

import pydantic

from made import class_
from made.sort_mail import Inputs, PromptError, RunOptions, sort_mail, sort_mail_async

options: RunOptions = {"model": "custom/m", "base_url": sys.argv[1]}
inputs = Inputs(ticket=sys.argv[2], class_="b", from_=datetime.date(2031, 3, 4))


def failure(call: typing.Callable[[], object]) -> str:
    try:
        call()
    except PromptError as error:
        return error.code
    except (pydantic.ValidationError, ValueError) as error:
        return type(error).__name__
    return "none"


async def side_by_side() -> None:
    assert list(await asyncio.gather(sort_mail_async(inputs, **options), sort_mail_async(inputs, **options))) == [value, value]
    waiting = asyncio.create_task(sort_mail_async(Inputs(ticket="Wait"), **options))
    # These start later and take as long, so by their end that request has been sent.
    await sort_mail_async(inputs, **options)
    await sort_mail_async(inputs, **options)
    waiting.cancel()
    await asyncio.wait([waiting])
    assert waiting.cancelled()


value = sort_mail(inputs, **options)
count: int = value.class__
assert (count, value.class_, value.odd_key, value.json_) == (1, "other", True, ["a", ["b"]])
assert value.str_ is not None and value.str_.when == datetime.date(2031, 3, 5)
asyncio.run(side_by_side())

numbers: list[int] = class_.class_(class_.Inputs(), **options)
assert numbers == [1, 2]

own = Inputs(ticket="twice", guide="own.md")
assert failure(lambda: sort_mail(own, model="custom/m", base_url=sys.argv[1], files={"own.md": b"Mine"})) == "none"
assert failure(lambda: sort_mail(own, **options)) == "compile-error"
assert failure(lambda: sort_mail(Inputs(ticket="No such words"), **options)) == "checks-failed"
assert failure(lambda: sort_mail(inputs, model="nobody/m")) == "not-run"
assert failure(lambda: sort_mail(inputs, files={"../../../out.md": ""})) == "ValueError"
assert failure(lambda: sort_mail(inputs, modle="echo")) == "ValueError"  # type: ignore[call-arg]
assert failure(lambda: Inputs(ticket=1)) == "ValidationError"  # type: ignore[arg-type]
assert failure(lambda: Inputs(ticket="", class_="c")) == "ValidationError"  # type: ignore[arg-type]

print(value.model_dump_json(by_alias=True))
