// The kinds of task: how each is asked for, what it is most often got wrong by, and a sample of it done well.

import { wantsCode } from './about-reply.ts';
import { courtesy, questionWord, type Sentence } from './sentences.ts';

interface Kind {
  /** It follows "The task is". */
  label: string;
  /** The verbs that ask for it, in the source of a pattern. */
  verbs: string;
  constraint: string;
  example: [request: string, reply: string];
}

export const kinds = {
  summarize: {
    label: 'to summarise',
    verbs: 'summari[sz]e|sum up|condense|tl;?dr|(?:write|give|provide|need|want)\\b[^.]{0,30}\\b(?:summary|gist)',
    constraint: 'Put the main point first, and keep names and figures exact.',
    example: [
      'Summarise: The lift failed twice in May. An engineer found a worn cable, and will replace it on 3 June for £900.',
      'A worn cable stopped the lift twice in May, and will be replaced on 3 June for £900.',
    ],
  },
  extract: {
    label: 'to extract',
    verbs: 'extract|pull out|pick out',
    constraint: 'Take only what is stated, and never guess at what is missing.',
    example: ['Extract the date and the price: We can deliver on 4 March.', 'Date: 4 March. Price: not stated.'],
  },
  classify: {
    label: 'to classify',
    verbs: 'classify|categori[sz]e|label',
    constraint: 'Where categories are given, use those alone, spelt as they are given.',
    example: ['Praise or complaint? The soup was cold, though the waiter was kind.', 'Complaint'],
  },
  translate: {
    label: 'to translate',
    verbs: 'translate(?!.*\\b(?:python|java(?:script)?|typescript|rust|sql|code)\\b)',
    constraint: 'Translate the sense rather than word for word, and leave names and figures as they are.',
    example: ['Into French: It is raining cats and dogs in Leeds.', 'Il pleut des cordes à Leeds.'],
  },
  rewrite: {
    label: 'to rewrite',
    verbs:
      'rewrite|rephrase|reword|paraphrase|proofread|polish|shorten|simplify|(?:fix|correct) (?:the |my )?(?:grammar|spelling)',
    constraint: 'Keep the meaning and the facts, unless you are asked to change them.',
    example: ['Rewrite plainly: Remittance is required no later than 3 May.', 'Please pay by 3 May.'],
  },
  compare: {
    label: 'to compare',
    verbs:
      "compare|contrast|(?:what(?:['’]s| is| are)|explain) the (?:main |key )?differences? between|which is better",
    constraint: 'Compare on the same points throughout, and say what decides between them.',
    example: [
      'Train or plane from Paris to Lyon?',
      'The train is quicker from centre to centre, and the plane is handier for a connecting flight. Where you go next decides it.',
    ],
  },
  explain: {
    label: 'to explain',
    verbs: 'explain|teach|define|walk me through|tell me about',
    constraint: 'Start with what it is and what it is for, before any detail.',
    example: [
      'Explain a fuse.',
      'A fuse protects wiring from too much current. It is a thin wire that melts first, which breaks the circuit.',
    ],
  },
  code: {
    label: 'to write or mend code',
    verbs: 'debug|refactor|implement',
    constraint: 'Say what you assumed where the request leaves something open.',
    example: ['Reverse a string in Python.', '`text[::-1]`. This assumes that no character has a combining accent.'],
  },
  write: {
    label: 'to write',
    verbs: 'write|draft|compose',
    constraint: 'Give the piece itself, ready to use, with no preamble.',
    example: ['Write a notice that the shop is shut on Monday.', 'We are closed on Monday, and open again on Tuesday.'],
  },
  answer: {
    label: 'to answer a question',
    verbs: `${questionWord}|answer|(?:is|are|does|do|should|can) (?!you\\b).*\\?$`,
    constraint: 'Give the answer before the reasons, and say so if you are unsure.',
    example: [
      'Does salt make water boil sooner?',
      'No. Salt raises the boiling point, though a pinch hardly moves it.',
    ],
  },
} satisfies Record<string, Kind>;

export type TaskKind = keyof typeof kinds;
export const taskKinds = Object.keys(kinds) as TaskKind[];

const openings = taskKinds.map((kind) => ({
  kind,
  pattern: new RegExp(`^(?:in [^,]{1,30}, )?${courtesy}(?:${kinds[kind].verbs})(?!\\w)`, 'i'),
}));

/** That of the first sentence that asks for one. */
export function findKind(sentences: readonly Sentence[], hasCode: boolean): TaskKind | undefined {
  for (const { plain } of sentences) {
    const kind = openings.find(({ pattern }) => pattern.test(plain))?.kind;
    const mendsCode = hasCode && (kind === 'rewrite' || /\b(?:fix|optimi[sz]e|convert|port)\b/i.test(plain));
    if (mendsCode || wantsCode(plain)) return 'code';
    if (kind && !/^(?:answer|write) (?:in|with|as|only)\b/i.test(plain)) return kind;
  }
  return undefined;
}

export function writeConstraint(kind: TaskKind): string {
  return `@constraint ${kinds[kind].constraint}`;
}

/** As text and not as turns, which would be held to the prompt's own rules. */
export function writeExample(kind: TaskKind): string {
  const [request, reply] = kinds[kind].example;
  return `@example The manner, not the subject or the length\n  Request: ${request}\n  Reply: ${reply}`;
}
