// The `model` of a Prompty file. Nothing of its connection is written anywhere, not even in a note.

import { isObject, own, type JsonObject } from '../../../core/base/json.ts';
import { fieldsOf } from '../template/data.ts';
import type { FrontMatter } from '../template/front-matter.ts';
import type { Notes } from '../template/notes.ts';
import { settingLines } from '../template/settings.ts';
import { modelLine } from '../write-settings.ts';

const providers: Record<string, string> = { azure_openai: 'azure', azure_openai_beta: 'azure', foundry: 'azure' };
const nameKeys = ['azure_deployment', 'name', 'model', 'model_name'];
const read = ['id', 'provider', 'api', 'apiType', 'configuration', 'connection', 'parameters', 'options'];

export function readModel({ fields, lineOf }: FrontMatter, notes: Notes): { lines: string[]; format: JsonObject } {
  const model = isObject(fields.model) ? fields.model : { id: fields.model ?? null };
  const tell = (key: string, message: string): void => notes.add(lineOf(`model.${key}`) ?? lineOf('model'), message);
  const connectionKey = model.configuration ? 'configuration' : 'connection';
  const connection = fieldsOf(model[connectionKey]);
  // A `connection` has a name too, which is not the model's.
  const names = [model.id, ...nameKeys.map((key) => fieldsOf(model.configuration)[key])];
  const id = names.find((name) => typeof name === 'string');
  const provider = String(model.provider ?? connection.type ?? '');
  const line = id && !id.includes('://') ? modelLine(id, own(providers, provider) ?? provider) : undefined;
  if (id && !line)
    tell(
      'id',
      "The model's name comes from the environment, or is of no provider that Parlance has. Choose one when you run it.",
    );
  if (
    typeof model[connectionKey] === 'string' ||
    Object.keys(connection).some((key) => key !== 'type' && !nameKeys.includes(key))
  )
    tell(
      connectionKey,
      'The connection is left out. An address or a key never stands in a prompt: set them for the provider.',
    );
  const api = model.api ?? model.apiType ?? 'chat';
  if (api !== 'chat') tell(model.api ? 'api' : 'apiType', 'This is no chat prompt, but it is sent as one.');

  const settingsKey = model.parameters ? 'parameters' : 'options';
  const { additionalProperties: more, ...usual } = fieldsOf(model[settingsKey]);
  const { response_format: format, ...settings } = { ...usual, ...fieldsOf(more) };
  const leaveOut = (where: string) => (key: string) =>
    tell(where, `\`${key}\` has no counterpart here, or a value that Parlance does not allow, and is left out.`);
  for (const key of Object.keys(model)) if (!read.includes(key)) leaveOut(key)(key);
  if (format != null && !isObject(format)) leaveOut(settingsKey)('response_format');
  return {
    lines: [...(line ? [line] : []), ...settingLines(settings, leaveOut(settingsKey))],
    format: fieldsOf(format),
  };
}
