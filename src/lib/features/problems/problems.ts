import { count } from '$lib/ui/format.ts';
import type { IconName } from '$lib/ui/Icon.svelte';
import type { Diagnostic, Severity } from '../../../core/base/diagnostic.ts';

/** Gravest first. */
export const severities: Severity[] = ['error', 'warning', 'hint'];

export const icons: Record<Severity, IconName> = { error: 'cross', warning: 'warn', hint: 'info' };

export function gravest(diagnostics: readonly Diagnostic[]): Diagnostic | undefined {
  return severities.map((severity) => diagnostics.find((found) => found.severity === severity)).find(Boolean);
}

/** "2 errors, 1 hint". */
export function tally(diagnostics: readonly Diagnostic[]): string {
  const parts = severities.flatMap((severity) => {
    const { length } = diagnostics.filter((found) => found.severity === severity);
    return length > 0 ? [count(length, severity)] : [];
  });
  return parts.join(', ') || 'No problems';
}
