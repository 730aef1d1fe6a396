// A configuration's providers. The first becomes `@model`, and no address or key is written anywhere.

import { isObject, own, type Json, type JsonObject } from '../../../core/base/json.ts';
import { listNames } from '../../../core/base/names.ts';
import { fieldsOf, itemsOf } from '../template/data.ts';
import type { Tell } from '../template/notes.ts';
import { settingLines } from '../template/settings.ts';
import { Untranslatable } from '../template/typing.ts';
import { isProvider, modelLine } from '../write-settings.ts';
import type { References } from './references.ts';

const ours: Record<string, string> = { azureopenai: 'azure', alibaba: 'dashscope' };

function modelOf(id: string): string | undefined {
  if (id === 'echo') return id;
  const [, prefix = '', name = ''] = /^(\w+):(?:(?:chat|messages|responses|completion):)?(?!\/)(.+)$/.exec(id) ?? [];
  const provider = own(ours, prefix) ?? prefix;
  const isChat =
    !/^(embeddings?|image|assistant|realtime|moderation|agents?|video|transcription|live|claude-agent-sdk|codex-sdk)(:|$)/.test(
      name,
    );
  return isProvider(provider) && provider !== 'browser' && isChat
    ? modelLine(`${provider}/${name}`)?.slice('@model '.length)
    : undefined;
}

/** As `id`, `{ id, config }` or `{ [id]: { config } }`. */
function opened(written: Json): JsonObject {
  if (!isObject(written)) return { id: written };
  const [id = '', fields] = Object.entries(written)[0] ?? [];
  return written.id ? written : { ...fieldsOf(fields), id };
}

/** One whose file is not read, such as a script, stays as its name. */
function listed(written: Json, references: References): Json[] {
  try {
    return itemsOf(references.resolved(written));
  } catch (thrown) {
    if (thrown instanceof Untranslatable) return [written];
    throw thrown;
  }
}

/** `gaps` are those of every case. */
export function readProviders(
  written: Json | undefined,
  references: References,
  tell: Tell,
): { lines: string[]; gaps: string[] } {
  const providers = itemsOf(written)
    .flatMap((each) => listed(each, references))
    .map(opened)
    .map((fields) => ({ fields, model: modelOf(String(fields.id)) }));
  for (const [index, { model }] of providers.entries())
    if (!model)
      tell(
        `Provider ${index + 1} is no chat model that Parlance has, and is left out. Choose a model when you run it.`,
      );
  const models = providers.flatMap(({ model }) => model ?? []);
  if (models.length > 1)
    tell(
      `\`@model\` and the settings are those of the first provider. To compare ${listNames(models)}, give each a column, or a \`--model\`.`,
    );
  const { fields = {}, model } = providers.find(({ model }) => model) ?? {};
  const settings = settingLines(fieldsOf(fields.config), (key) => tell(`The provider's \`${key}\` is left out.`));
  if (fields.prompts) tell("The provider's `prompts` is left out, so it gets every prompt.");
  const gaps = providers.some(({ fields }) => fields.transform)
    ? ["A provider's `transform` was not carried over: its code is never run."]
    : [];
  for (const gap of gaps) tell(`${gap} Each case is an error until you replace its \`@expect false\`.`);
  return { lines: [...(model ? [`@model ${model}`] : []), ...settings], gaps };
}
