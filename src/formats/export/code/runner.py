"""Needs Python 3.10, Pydantic 2, and Node 20.19 with the `parlance` command, which makes the calls and checks the replies."""

from __future__ import annotations

import asyncio
import base64
import contextlib
import datetime
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import typing

import pydantic
import typing_extensions


class RunOptions(typing.TypedDict, total=False):
    model: str
    """As provider/id. It beats the prompt's own."""
    base_url: str
    """Another address for the model's provider. It is sent PARLANCE_API_KEY, and no other key."""
    env: typing.Mapping[str, str]
    """Variables for the command besides this process's own, such as a key."""
    files: typing.Mapping[str, str | bytes]
    """The documents, images and recordings that inputs name, by their paths from the prompt's folder."""
    allow: typing.Sequence[str]
    """The tools that may reach the network."""
    max_calls: int
    command: typing.Sequence[str]
    """What starts parlance. By default the one in the nearest node_modules, or else on PATH."""


class PromptError(Exception):
    """The run gave no value. `result` is what `parlance run --json` printed, if it got that far."""

    def __init__(self, message: str, code: str = "failed", result: dict[str, typing.Any] | None = None) -> None:
        super().__init__(message)
        self.code = code
        self.result = result


class _Model(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(populate_by_name=True, extra="allow")


class _Inputs(pydantic.BaseModel):
    model_config = pydantic.ConfigDict(populate_by_name=True, extra="forbid")


def _command() -> list[str]:
    folders = pathlib.Path(__file__).resolve().parents
    installed = (folder / "node_modules/parlance/dist/cli.js" for folder in folders)
    script = next((each for each in installed if each.is_file()), None)
    program = shutil.which("node" if script else "parlance")
    if program is None:
        raise PromptError("This needs Node, and Parlance in a node_modules around this file or on PATH.", "no-command")
    return [program, str(script)] if script else [program]


@contextlib.contextmanager
def _prepared(
    path: str, files: typing.Mapping[str, str | bytes], options: RunOptions
) -> typing.Iterator[tuple[list[str], dict[str, str]]]:
    """Lays the prompt out in a folder that lasts for the run, and gives the command with its variables."""
    for option in options:
        if option not in RunOptions.__annotations__:
            raise ValueError(f"There is no option {option!r}.")
    with tempfile.TemporaryDirectory(prefix="parlance-") as temporary:
        root = pathlib.Path(temporary).resolve() / "workspace"
        prompt = root / path
        for folder, contents in ((root, files), (prompt.parent, options.get("files", {}))):
            for name, content in contents.items():
                file = (folder / name).resolve()
                if not file.is_relative_to(root):
                    raise ValueError(f"The file {name!r} would lie outside the prompt's workspace.")
                file.parent.mkdir(parents=True, exist_ok=True)
                file.write_bytes(content.encode() if isinstance(content, str) else content)
        flags = [("model", options.get("model")), ("base-url", options.get("base_url")), ("max-calls", options.get("max_calls"))]
        flags += [("allow", tool) for tool in options.get("allow", [])]
        command = [*(options.get("command") or _command()), "run", str(prompt), f"--workspace={root}", "--inputs=-"]
        command += ["--json", "--quiet", "--no-history", "--no-library"]
        command += [f"--{flag}={value}" for flag, value in flags if value is not None]
        # The command's cache and kept values end with the folder, so no input or reply stays on disk.
        yield command, {**os.environ, **options.get("env", {}), "XDG_CACHE_HOME": temporary, "XDG_DATA_HOME": temporary}


def _value(status: int | None, out: bytes, err: bytes) -> typing.Any:
    try:
        result = json.loads(out)
    except ValueError:
        raise PromptError(err.decode(errors="replace").strip() or f"parlance ended with {status}.", "not-run") from None
    if result["ok"]:
        return result["output"]
    error = result.get("error", {"code": "stopped", "message": "The run was stopped."})
    raise PromptError(error["message"], error["code"], result)


def _json(inputs: _Inputs) -> bytes:
    # Not Pydantic's own JSON, in which NaN becomes null.
    return json.dumps(inputs.model_dump(by_alias=True, exclude_unset=True), allow_nan=False, default=_iso).encode()


def _iso(value: object) -> str:
    if isinstance(value, datetime.date):
        return value.isoformat()
    raise ValueError(f"{value!r} is not JSON.")


def _run(path: str, files: typing.Mapping[str, str | bytes], inputs: _Inputs, options: RunOptions) -> typing.Any:
    with _prepared(path, files, options) as (command, env):
        done = subprocess.run(command, input=_json(inputs), env=env, capture_output=True)
    return _value(done.returncode, done.stdout, done.stderr)


async def _run_async(path: str, files: typing.Mapping[str, str | bytes], inputs: _Inputs, options: RunOptions) -> typing.Any:
    given = _json(inputs)
    with _prepared(path, files, options) as (command, env):
        pipe = subprocess.PIPE
        process = await asyncio.create_subprocess_exec(*command, env=env, stdin=pipe, stdout=pipe, stderr=pipe)
        try:
            out, err = await process.communicate(given)
        finally:
            if process.returncode is None:
                process.kill()
                await process.wait()
    return _value(process.returncode, out, err)
