import { providerIds, providerOfFamily } from '../../core/base/settings.ts';
import { modelDirectives } from '../../core/directives/model.ts';

export function isProvider(name: string): boolean {
  return (providerIds as readonly string[]).includes(name);
}

/** The `@model` line for a model's name, if it can be told whose it is. */
export function modelLine(id: string, provider?: string): string | undefined {
  if (!/^[\w.:@-]+(\/[\w.:@-]+)*$/.test(id)) return undefined;
  if (isProvider(id.split('/')[0]!)) return `@model ${id}`;
  const owner = provider && isProvider(provider) ? provider : providerOfFamily(id);
  return owner && `@model ${owner}/${id}`;
}

/** The line of a setting that is a number, if the value is one that it allows. */
export function numberLine(name: keyof typeof modelDirectives, written: string): string | undefined {
  const { min = 0, max = 0, whole } = modelDirectives[name].setting?.range ?? {};
  const value = written.trim() ? Number(written) : NaN;
  const isAllowed = value >= min && value <= max && (!whole || Number.isInteger(value));
  return isAllowed && !String(value).includes('e') ? `@${name} ${value}` : undefined;
}
