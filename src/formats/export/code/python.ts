import type { PackedFile } from '../../../core/compiler/packed.ts';
import type { Program } from '../../../core/compiler/program.ts';
import type { Exported, NotExported } from '../formats.ts';
import { titleOf, type ExportInput } from '../subject.ts';
import { generatedMark, lineLiterals, literal } from './literal.ts';
import { pack } from './pack.ts';
import { pythonTypes, takenInModule } from './python-types.ts';
import runner from './runner.py?raw';
import { freeName, wordsOf } from './signature.ts';

/** Of the function, and of the module, which must be one that `import` can name and that hides none of those it imports. */
function pythonName(program: Program): string {
  return freeName(wordsOf(titleOf(program)).join('_'), (name) => takenInModule.has(name));
}

function printFile({ path, text, base64 }: PackedFile): string {
  if (text === undefined) return `    ${literal(path)}: base64.b64decode(${literal(base64!)}),\n`;
  return `    ${literal(path)}: (\n${lineLiterals(text)
    .map((line) => `        ${line}\n`)
    .join('')}    ),\n`;
}

/** A prompt's types as Pydantic models, and a function that has the `parlance` command run it. */
export function pythonModule(subject: ExportInput): Exported | NotExported {
  const packed = pack(subject, true);
  if ('problem' in packed) return packed;
  const name = pythonName(subject.program);
  const parameters = '(inputs: Inputs, **options: typing_extensions.Unpack[RunOptions]) -> Output:';
  const text = `# ${generatedMark}
${runner.replaceAll('\r\n', '\n')}

${pythonTypes(subject.program, [name, `${name}_async`])}
_OUTPUT: pydantic.TypeAdapter[Output] = pydantic.TypeAdapter(Output)

_PATH = ${literal(packed.path)}
_FILES: dict[str, str | bytes] = {
${packed.files.map(printFile).join('')}}


def ${name}${parameters}
    """Runs the prompt. It gives only a value that has passed the prompt's checks, and otherwise raises PromptError."""
    return _OUTPUT.validate_python(_run(_PATH, _FILES, inputs, options))


async def ${name}_async${parameters}
    """The same, for asyncio. Cancelling it ends the run."""
    return _OUTPUT.validate_python(await _run_async(_PATH, _FILES, inputs, options))
`;
  return { text, name: `${name}.py`, notes: packed.notes };
}
