import type { CheckOptions } from '../../core/compiler/check.ts';
import { ownTemplates, triggersOf } from '../../core/services/templates.ts';
import { isPlain } from '../../core/syntax/plain-text.ts';
import { route, type Routing } from './route.ts';

/** Routes among the built-in templates, and the prompts of a workspace and its library that have `@trigger` lines. */
export function routeIn(request: string, options: Pick<CheckOptions, 'path' | 'files'>): Routing {
  // A copy of a template would only tie with it, so the one with the shortest name stands for both.
  const longestFirst = ownTemplates(options).sort((a, b) => b.name.length - a.name.length);
  const own = [...new Map(longestFirst.map((template) => [template.text, template])).values()].map((template) => ({
    name: template.name,
    triggers: triggersOf(template),
  }));
  return route(
    request,
    own.filter(({ triggers }) => triggers.length),
  );
}

/** A template is offered only for a prompt that has no directives. */
export function offerFor(source: string, options: Pick<CheckOptions, 'path' | 'files'>): Routing | undefined {
  const routing = routeIn(source, options);
  return routing.template && isPlain(source) ? routing : undefined;
}
