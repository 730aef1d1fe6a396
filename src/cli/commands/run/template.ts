// What `parlance run --template` makes of a prompt.

import { adopt, routeIn } from '../../../api/internal/authoring.ts';
import type { CheckOptions } from '../../../api/internal/language.ts';
import { UsageError } from '../../print/terminal.ts';

export interface Asked {
  text: string;
  /** A prompt file, a sentence, or standard input. */
  from: 'file' | 'inline' | 'pipe';
  /** What was piped in beside it. */
  piped?: string;
  /** The `--input` flags. */
  pairs: string[];
}

/** `remark` says what the router chose. `piped` is left only if the template did not take it. */
export function withTemplate(wanted: string, asked: Asked, options: CheckOptions): Asked & { remark?: string } {
  if (wanted !== 'auto') return apply(wanted, asked, options, asked.from === 'pipe');
  const request = asked.piped ? `${asked.text}\n\`\`\`\n${asked.piped}\n\`\`\`` : asked.text;
  const { template, zone, runnerUp, reason } = routeIn(request, options);
  if (!template) return { ...asked, remark: `No template: the prompt goes as it is. ${reason}` };
  if (zone === 'suggest') {
    const near = [template, ...(runnerUp ? [runnerUp] : [])].map((name) => `--template ${name}`).join(' or ');
    return { ...asked, remark: `No template is a clear fit: the prompt goes as it is. Try ${near}.` };
  }
  const next = zone === 'confirm' && runnerUp ? ` The runner-up is ${runnerUp}.` : '';
  return { ...apply(template, asked, options, false), remark: `Template: ${template}. ${reason}${next}` };
}

function apply(name: string, asked: Asked, options: CheckOptions, isAllMaterial: boolean): Asked {
  const { text, from, piped, pairs } = asked;
  const adopted = (source: string, lifts: boolean): Exclude<ReturnType<typeof adopt>, { problem: string }> => {
    const made = adopt(source, name, options, { lifts, writesCase: false });
    if ('problem' in made) throw new UsageError(made.problem);
    return made;
  };
  const bare = adopted('', false);
  const { slot } = bare;
  if (!slot || pairs.some((pair) => pair.startsWith(`${slot.name}=`)))
    return { ...asked, text: adopted(text, false).source };

  // A placeholder that a flag fills keeps its name.
  const lifted = adopted(text, true);
  const { source, material } = pairs.some((pair) => pair.startsWith(`${lifted.renamed}=`))
    ? adopted(text, false)
    : lifted;
  const given = [material, piped].filter(Boolean).join('\n\n');
  const filled = (prompt: string, value: string): Asked => ({
    text: prompt,
    from,
    pairs: [...pairs, `${slot.name}=${value.replace(/^@/, '@@')}`],
  });
  // With nothing else to work on, the words themselves are it: `--template describe-shell "rm -r build"`.
  if (isAllMaterial || (!given && slot.required && from !== 'file')) return filled(bare.source, text);
  return given ? filled(source, given) : { ...asked, text: source };
}
