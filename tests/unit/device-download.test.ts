import { createHash } from 'node:crypto';
import { test as base, expect } from 'vitest';
import { download } from '../../src/lib/features/models/device/download.ts';
import { checkFile, idOf, piecesOf } from '../../src/lib/features/models/device/model-file.ts';
import { offered } from '../../src/lib/features/models/device/offered.ts';
import { providers } from '../../src/runtime/providers/table.ts';
import { ModelHub, type Mishap } from '../support/model-hub.ts';
import { tinyModel } from '../support/tiny-model.ts';
import { TestClock } from './runtime/rig.ts';

const model = tinyModel();
const sha256 = createHash('sha256').update(model).digest('hex');
const { signal } = new AbortController();
const refused = (code: string) => ({ problem: { code } });

const test = base.extend<{ hub: ModelHub }>({
  // eslint-disable-next-line no-empty-pattern -- Vitest reads a fixture's needs from this pattern.
  hub: async ({}, use) => {
    const hub = await new ModelHub(model).start();
    await use(hub);
    hub.close();
  },
});

async function fetched({ url }: ModelHub, { bytes = model.length, silentAt = NaN } = {}) {
  const clock = new TestClock();
  let whole = Buffer.alloc(0);
  for await (const piece of download({ url, bytes, sha256, signal, host: { fetch, clock } })) {
    whole = Buffer.concat([whole, piece]);
    if (whole.length === silentAt) setImmediate(() => clock.advance(60_000));
  }
  return whole;
}

test('a download that breaks, is refused for a while or falls silent goes on from where it was', async ({ hub }) => {
  hub.mishaps.push({ upTo: 1000, then: 'break' }, { status: 503 }, { upTo: 9000, then: 'hang' });
  expect((await fetched(hub, { silentAt: 9000 })).equals(model)).toBe(true);
  expect(hub.requests.map(({ range }) => range)).toEqual([undefined, 'bytes=1000-', 'bytes=1000-', 'bytes=9000-']);
});

const login = { page: '\ufeff\n<!DOCTYPE html><title>Guest wifi</title>' };

test.for<[string, Mishap[]]>([
  ['web-page', [login]],
  ['web-page', [{ status: 511 }]],
  ['web-page', [{ page: '<p>Log in' }]],
  ['not-gguf', [{ page: 'Blocked' }]],
  ['download-refused', [{ status: 404 }]],
  ['download-broke', [{ upTo: 1000, then: 'break' }, login, login, login]],
])('%s: %j', async ([code, mishaps], { hub }) => {
  hub.mishaps.push(...mishaps);
  await expect(fetched(hub)).rejects.toMatchObject(refused(code));
});

test('a model of the right size with other bytes is refused', async ({ hub }) => {
  hub.file = tinyModel({ seed: 2 });
  await expect(fetched(hub)).rejects.toThrow('is not the file that this model was published as');
});

test('no more is taken than was agreed to, and a hub that is not there is named', async ({ hub }) => {
  await expect(fetched(hub, { bytes: 1000 })).rejects.toThrow('larger than');
  const { url } = hub;
  hub.close();
  await expect(fetched({ url } as ModelHub)).rejects.toThrow('Could not reach 127.0.0.1');
});

test('a file is known by its bytes, whatever it is called', async () => {
  const id = (bytes: Buffer, name: string, held: string[] = []) =>
    idOf(name, piecesOf(new File([bytes], name), signal), held);
  const first = await id(model, 'My Model (1).GGUF');
  expect(first).toMatch(/^my-model-1-[\da-f]{8}$/);
  expect(await id(model, 'copy.gguf', [first])).toBe(first);
  expect(await id(tinyModel({ seed: 2 }), 'My Model (1).GGUF', [first])).not.toBe(first);
  expect(await id(model, '模型.gguf')).toMatch(/^model-/);
});

test('a part of a split model, and a file past the limit, are refused unread', async () => {
  await expect(checkFile(new File([model], 'a-00001-of-00003.gguf'))).rejects.toThrow('was split');
  await checkFile(new File([model], 'a-00001-of-00001.gguf'));
  const huge = Object.defineProperty(new File([model], 'a.gguf'), 'size', { value: 4.7e9 });
  await expect(checkFile(huge)).rejects.toThrow('has 4.7 GB');
});

test('a bare `device` means the first model on offer', () => {
  expect(providers.device.defaultModel).toBe(offered[0].id);
});
