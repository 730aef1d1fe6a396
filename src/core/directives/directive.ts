import type { ModelSettings } from '../base/settings.ts';

/** How the rest of a directive's line is read. Each but `none`, `text` and `words` is a top rule of the grammar. */
export type Form =
  | 'none'
  | 'text'
  | 'words'
  | 'expression'
  | 'list'
  | 'input'
  | 'var'
  | 'type'
  | 'output'
  | 'rule'
  | 'loop'
  | 'table'
  | 'task'
  | 'call';

/** What the lines under a directive are. `bindings` admits `name = value` lines beside text and directives. */
export type BlockKind = 'none' | 'text' | 'fields' | 'bindings';

/** What a directive stands in, `@if` and `@for` aside. `text` is the block of a brief or a turn. */
export type Place = 'file' | 'task' | 'text' | 'example' | 'case' | 'tool' | 'requirement';

export type Group =
  | 'Brief'
  | 'Code brief'
  | 'Turns'
  | 'Values'
  | 'Types'
  | 'Contract'
  | 'Model'
  | 'Control'
  | 'Size'
  | 'Reuse'
  | 'Vocabulary'
  | 'Tasks'
  | 'Sources'
  | 'Tests';

export interface Directive {
  group: Group;
  form: Form;
  block: BlockKind;
  places: readonly Place[];
  /** It may also stand under `@if` and `@for`. */
  conditional?: true;
  /** The arguments, as the reference shows them. */
  usage: string;
  brief?: Brief;
  setting?: Setting;
}

/** Where a brief's text goes. Within a message, briefs come in the order of the table. */
export interface Brief {
  message: 'system' | 'user';
  layout: 'paragraphs' | 'bullets' | 'numbers' | 'sentence';
  heading?: string;
  /** It holds material, not instructions, so a placeholder that is its whole argument is wrapped. */
  material?: true;
}

export interface Setting {
  key: keyof ModelSettings;
  range?: NumberRange;
}

export interface NumberRange {
  min: number;
  max: number;
  whole?: true;
  /** It is written with a unit of time, and counted in milliseconds. */
  duration?: true;
}
