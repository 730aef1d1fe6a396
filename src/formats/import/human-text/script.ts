import type { Json } from '../../../core/base/json.ts';

/** As a script spells them. Any other `@word` is text. */
export const directiveWords = new Set('task var tool agent if else endif next lang include'.split(' '));

export interface Text {
  kind: 'text';
  line: number;
  column: number;
  text: string;
}

export interface Tool {
  kind: 'tool';
  line: number;
  name: string;
  description: string;
}

export interface Agent {
  kind: 'agent';
  line: number;
  name: string;
  /** As they stand between the brackets. */
  args: string;
}

export interface Jump {
  kind: 'next';
  line: number;
  target: string;
}

/** That of an `@else` has no condition. */
export interface Arm {
  line: number;
  condition?: string;
  items: Item[];
}

export interface Choice {
  kind: 'if';
  arms: Arm[];
}

export interface Include {
  kind: 'include';
  line: number;
  path: string;
}

export type Item = Text | Tool | Agent | Jump | Choice | Include;

export interface Task {
  id: string;
  line: number;
  title: string;
  /** What stood above it, outside any task. */
  comments: string[];
  language?: string;
  items: Item[];
  /** The task that it follows with no jump. */
  after?: Task;
  /** It is a run of this prompt file, with these arguments. */
  agent?: { name: string; args: [string, string][] };
}

export interface Variable {
  line: number;
  value: Json;
  isFloat: boolean;
}

export interface Script {
  /** Those above the first directive, and those below the last task. */
  header: string[];
  footer: string[];
  language?: string;
  variables: Map<string, Variable>;
  /** Defined outside the tasks. */
  tools: Tool[];
  includes: Include[];
  tasks: Task[];
}

/** With those in branches, in the order of the file. */
export function allOf<Kind extends Item['kind']>(items: readonly Item[], kind: Kind): Extract<Item, { kind: Kind }>[] {
  return items.flatMap((item) => [
    ...(item.kind === kind ? [item as Extract<Item, { kind: Kind }>] : []),
    ...(item.kind === 'if' ? item.arms.flatMap((arm) => allOf(arm.items, kind)) : []),
  ]);
}

export function titleOf(id: string): string {
  return (
    id
      .replaceAll('_', ' ')
      .trim()
      .replace(/^./u, (first) => first.toUpperCase()) || id
  );
}
