import type { Importer, Note } from '../importer.ts';
import { Names } from '../write.ts';
import { placeAgents } from './agents.ts';
import { nameTasks, orderTasks } from './order.ts';
import { parseScript } from './parse.ts';
import { recognise } from './recognise.ts';
import { ScriptWriter } from './write-script.ts';

export const importer: Importer = {
  format: 'human-text',
  label: 'a human-text script',
  recognise,
  convert(foreign) {
    const notes: Note[] = [];
    const names = new Names();
    const script = parseScript(foreign.text, notes);
    nameTasks(script.tasks, names, notes);
    script.tasks = placeAgents(script.tasks, foreign, names, notes);
    const onward = orderTasks(script.tasks, notes);
    return { source: new ScriptWriter(script, onward, foreign.files, names, notes).write(), notes };
  },
};
