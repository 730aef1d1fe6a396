export interface BuiltinTemplate {
  /** The router picks only among `tasks`. A context sets a field's standards, and has no inputs and no contract. */
  kind: 'tasks' | 'terminal' | 'contexts';
  text: string;
}

const texts = import.meta.glob<string>('../../builtins/templates/*/*.parl', {
  query: '?raw',
  import: 'default',
  eager: true,
});

const byName: ReadonlyMap<string, BuiltinTemplate> = new Map(
  Object.entries(texts).map(([path, text]) => {
    const [kind, name] = path.slice(0, -'.parl'.length).split('/').slice(-2);
    return [name!, { kind: kind as BuiltinTemplate['kind'], text }];
  }),
);

/** By name. */
export function builtinTemplates(): ReadonlyMap<string, BuiltinTemplate> {
  return byName;
}
