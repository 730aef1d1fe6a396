import type { Importer, Note } from '../importer.ts';
import { readPipeline } from './pipeline.ts';
import { convertPlan, promptFiles } from './plan.ts';
import { mapOf, readYaml } from './read-yaml.ts';
import { PipelineWriter } from './write-pipeline.ts';

export const importer: Importer = {
  format: 'trellis',
  label: 'a Trellis pipeline',

  recognise({ text }) {
    const lines = text.split('\n').filter((line) => !/^\s*(#|---|%YAML|$)/.test(line));
    const content = lines.join('\n');
    const has = (key: string): boolean => new RegExp(`(^|[\\s{,])"?${key}"?:`).test(content);
    // A prompt may quote a pipeline, but does not begin with one.
    const [, first = ''] = /^\s*(?:[{-]\s*)?"?(\w+)"?:/.exec(content) ?? [];
    if (!first || lines.some((line) => line.startsWith('@'))) return 0;
    if (/^plan:/m.test(content) || first === 'plan') return has('sub_pipelines') ? 0.95 : 0;
    if (/^pipeline:/m.test(content) || first === 'pipeline')
      return has('tool') || (has('goal') && has('id')) ? 0.95 : 0;
    return /^(tasks|id|goal|params|inputs|tool)$/.test(first) && has('id') && has('tool') ? 0.85 : 0;
  },

  convert(foreign) {
    const notes: Note[] = [];
    const yaml = readYaml(foreign.text, notes);
    if ('plan' in mapOf(yaml.value)) return convertPlan(yaml, foreign, notes);
    const writer = new PipelineWriter(readPipeline(yaml, notes), foreign.files, notes);
    return { source: writer.write(), files: promptFiles(writer.prompts), notes };
  },
};
