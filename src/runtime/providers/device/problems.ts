// What can go wrong with a model on this device, from its download to its reply. Codes are stable.

import type { Problem } from '../../../core/base/problem.ts';
import { count, fileSize } from '../../../core/text/figures.ts';

/** The engine seeks in a file with 32 bits. */
export const largestFile = 2 ** 31 - 1;

function problem(code: string, message: string, said?: string): Problem {
  return { code, message: said ? `${message} The engine said: “${said.slice(0, 300)}”` : message };
}

// The browser

export function noWebAssembly(): Problem {
  return problem(
    'no-webassembly',
    'WebAssembly is turned off in this browser, and a model needs it. Turn it on, or use Copy and paste.',
  );
}

export function noStorage(): Problem {
  return problem(
    'no-storage',
    'This browser gives the page nowhere to keep a model. Open the site over https, in a window that is not private.',
  );
}

export function storageFull(bytes: number): Problem {
  return problem(
    'storage-full',
    `There is no room in this browser for ${fileSize(bytes)}. Remove another model or free some space. A private window has very little.`,
  );
}

// The download

export function hubUnreachable(host: string): Problem {
  return problem(
    'unreachable',
    `Could not reach ${host}. Check that you are online, and whether this network wants you to log in or blocks that site. A file from disk needs no network.`,
  );
}

export function hubRefused(host: string, status: number): Problem {
  return problem('download-refused', `${host} did not give the file (HTTP ${status}). Try later, or choose a file.`);
}

export function loginPage(): Problem {
  return problem(
    'web-page',
    'A web page came in place of the model. If this network wants you to log in, do that, and download it again.',
  );
}

export function downloadBroke(received: number, bytes: number): Problem {
  return problem(
    'download-broke',
    `The download broke off at ${fileSize(received)} of ${fileSize(bytes)}, and nothing was kept. Check the network, and download it again.`,
  );
}

export function largerThanAgreed(bytes: number): Problem {
  return problem(
    'download-refused',
    `The file is larger than the ${fileSize(bytes)} that you agreed to, so it was not kept.`,
  );
}

export function wrongHash(host: string): Problem {
  return problem(
    'download-refused',
    `What came from ${host} is not the file that this model was published as, so it was not kept. Download it again, or on another network.`,
  );
}

// The file

export function notGguf(): Problem {
  return problem(
    'not-gguf',
    'This is not a model in GGUF format. Look for a `.gguf` file among the model’s downloads.',
  );
}

export function splitFile(): Problem {
  return problem(
    'bad-model',
    'This is one part of a model that was split. Join the parts with `llama-gguf-split --merge`.',
  );
}

export function fileTooLarge(bytes: number): Problem {
  return problem(
    'model-too-large',
    `This file has ${fileSize(bytes)}, and a page can run one of at most ${fileSize(largestFile)}. Choose a smaller one, or serve it with Ollama, LM Studio or llama.cpp.`,
  );
}

export function fileUnreadable(): Problem {
  return problem(
    'file-unreadable',
    'The file could not be read to its end. Copy it to this device, and choose it again.',
  );
}

// A request

export function browserModelFailed(said: string): Problem {
  return problem('device-failed', 'This browser’s model could not answer.', said);
}

export function removedInUse(): Problem {
  return problem('not-on-device', 'The model was removed from this device before it had answered.');
}

export function beyondContext(size: string, context: number): Problem {
  return problem(
    'prompt-too-long',
    `The prompt has ${size}, and the model on this device takes ${count(context, 'token')}, reply included. Shorten it, set a \`@budget\`, or choose another model.`,
  );
}

export function contextFilled(tokens: number): Problem {
  return problem(
    'cut-off',
    `The reply was cut off when it and the prompt filled this model’s context of ${count(tokens, 'token')}. Shorten the prompt, or ask for less.`,
  );
}

const outOfMemory =
  /failed to allocate|unable to allocate|bad_alloc|out of memory|\bOOM\b|(cannot|could not) (allocate|enlarge)|insufficient memory/i;
const cutShort = /within the file bounds|incomplete|failed to read|end of file|exceeds remaining/i;

/** The engine fails with no code, so this goes by the errors that it logged, earliest first. */
export function engineProblem(during: 'loading' | 'replying', errors: readonly string[]): Problem {
  const find = (pattern: RegExp): string | undefined => errors.find((line) => pattern.test(line));
  if (find(outOfMemory))
    return problem(
      'out-of-memory',
      'There is too little memory to run this model. Close other tabs, or choose a smaller one.',
    );
  if (during === 'loading' && find(cutShort))
    return problem('bad-model', 'The model’s file is cut off or damaged. Download or copy it again.');
  if (during === 'loading' || find(/logits computation/))
    return problem('bad-model', 'This file is not a chat model that the page can run.', errors[0]);
  const [, size, context] = find(/context size/)?.match(/\((\d+) tokens\)\D+(\d+)/) ?? [];
  if (size) return beyondContext(count(Number(size), 'token'), Number(context));
  return problem('device-failed', 'The model on this device could not answer.', find(/schema|grammar/i) ?? errors[0]);
}
