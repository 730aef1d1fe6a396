// A folder's prompts, as MCP prompts.

import { ErrorCode, McpError, type GetPromptResult, type Prompt } from '@modelcontextprotocol/sdk/types.js';
import { isPromptPath, libraryFolder, toBase64, type Message } from '../../api/internal/base.ts';
import { printType, summaryOf, type Program, type Workspace } from '../../api/internal/language.ts';
import { refusalOf } from '../../api/internal/runtime.ts';
import { readInputs } from '../files/inputs.ts';

const nameOf = (path: string): string => path.replace(/\.parl$/i, '');

function programAt(path: string, folder: Workspace): Program | string {
  const text = folder.files.read(path);
  if (typeof text !== 'string') return text?.problem ?? 'It has gone.';
  const program = folder.check(path, text);
  const error = program.diagnostics.find(({ severity }) => severity === 'error');
  if (error) return `Line ${error.line}: ${error.message}`;
  if (program.flow) return 'It takes several calls, and an MCP prompt is one.';
  return program.isPart ? 'It is only a part of other prompts.' : program;
}

function pathsIn({ files }: Workspace): string[] {
  return files
    .list()
    .filter((path) => isPromptPath(path) && !path.startsWith(libraryFolder))
    .sort();
}

/** `leftOut` says why each other `.parl` file is not offered. */
export function listPrompts(folder: Workspace): { prompts: Prompt[]; leftOut: { file: string; reason: string }[] } {
  const all = pathsIn(folder).map((path) => ({ path, program: programAt(path, folder) }));
  return {
    prompts: all.flatMap(({ path, program }) => (typeof program === 'string' ? [] : describe(path, program))),
    leftOut: all.flatMap(({ path, program }) => (typeof program === 'string' ? { file: path, reason: program } : [])),
  };
}

function describe(path: string, { source, inputs }: Program): Prompt {
  return {
    name: nameOf(path),
    description: summaryOf({ text: source }) || undefined,
    arguments: inputs.map(({ name, required, help, type, undeclared }) => ({
      name,
      required,
      description:
        [help, !undeclared && type.kind !== 'string' && `(${printType(type)})`].filter(Boolean).join(' ') || undefined,
    })),
  };
}

export async function getPrompt(
  folder: Workspace,
  name: string,
  given: Record<string, string> = {},
): Promise<GetPromptResult> {
  const refuse = (message: string): never => {
    throw new McpError(ErrorCode.InvalidParams, message);
  };
  const path = pathsIn(folder).find((each) => nameOf(each) === name) ?? refuse(`There is no prompt \`${name}\`.`);
  const program = programAt(path, folder);
  if (typeof program === 'string') return refuse(`\`${name}\` cannot be used. ${program}`);
  // Clients send an empty text for an argument that was left blank, and a value must never name a file to read.
  const pairs = Object.entries(given).flatMap(([key, text]) =>
    text && !key.includes('=') ? `${key}=${text.replace(/^@/, '@@')}` : [],
  );
  const { inputs } = await readInputs(pairs, program).catch((error: Error) => refuse(error.message));
  const compiled = await folder.settle(() => folder.compile(program, inputs));
  const refusal = refusalOf(compiled);
  return refusal
    ? refuse(refusal.message)
    : { messages: compiled.messages.flatMap((message) => turnsOf(message, folder)) };
}

/** MCP has no system role, and an image is a message of its own. */
function turnsOf({ role: own, text, images = [] }: Message, { files }: Workspace): GetPromptResult['messages'] {
  const role = own === 'assistant' ? own : 'user';
  return [
    { role, content: { type: 'text', text } },
    ...images.map(({ path, mediaType }) => ({
      role: 'user' as const,
      content: { type: 'image' as const, mimeType: mediaType, data: toBase64(files.bytes!(path)!) },
    })),
  ];
}
