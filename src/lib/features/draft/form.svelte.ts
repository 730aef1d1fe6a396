import type { Given } from '$lib/state/dialogs.ts';
import { models } from '$lib/state/models/models.svelte.ts';
import { unsent } from '$lib/state/runs/unsent.ts';
import { session } from '$lib/state/workspace/session.svelte.ts';
import type { Aim, Assignment } from '../../../assist/draft/assignment.ts';
import { describeFailures, failureOf } from '../../../assist/draft/record.ts';
import { folderOf, isPromptPath } from '../../../core/base/files.ts';
import { defaultRepairs } from '../../../core/contract/contract.ts';

const longestRough = 2000;

function freeName(): string {
  const { workspace } = session;
  for (let number = 1; ; number++) {
    const path = `${folderOf(workspace.prompt?.path ?? '')}draft${number > 1 ? `-${number}` : ''}.parl`;
    if (!workspace.pathProblem(path) || number > workspace.files.length) return path;
  }
}

/** A short prompt that has no directives already says what is wanted. */
function roughRequest(source: string): string {
  const text = source.length > longestRough ? '' : source.replace(/^@#.*/gm, '').trim();
  return /^\s*@/m.test(text) ? '' : text;
}

/** What the person asks for. */
export class DraftForm {
  readonly open = session.workspace.prompt;
  readonly isEmpty = !this.open?.text.trim();
  readonly #rough = roughRequest(this.open?.text ?? '');
  aim = $state<Aim>('create');
  /** Of a new file. */
  name = $state(freeName());
  repairs = $state(models.profile?.repairs ?? defaultRepairs);
  readonly failures: Assignment['failures'];

  constructor({ failing, isChange }: Given['draft']) {
    if (isChange) this.aim = 'change';
    if (!failing) return;
    this.aim = 'fix';
    this.failures = describeFailures(failing.map((each) => ('events' in each ? failureOf(each) : each)));
  }

  get request(): string {
    return unsent(`draft.${this.aim}`, this.aim === 'create' ? this.#rough : '').text;
  }

  set request(text: string) {
    unsent(`draft.${this.aim}`).text = text;
  }

  /** An empty prompt is filled, and any other is left alone. */
  get makesFile(): boolean {
    return !this.open || (this.aim === 'create' && !this.isEmpty);
  }

  get path(): string {
    const name = this.name.trim().normalize('NFC');
    return !this.makesFile ? this.open!.path : isPromptPath(name) || !name ? name : `${name}.parl`;
  }

  get pathProblem(): string | undefined {
    return this.makesFile ? session.workspace.pathProblem(this.path) : undefined;
  }

  get assignment(): Omit<Assignment, 'source'> | undefined {
    const { aim, path, request, failures } = this;
    return (aim === 'fix' || request.trim()) && !this.pathProblem ? { aim, path, request, failures } : undefined;
  }
}

/** Once a draft is accepted. */
export function forgetRequest(aim: Aim): void {
  unsent(`draft.${aim}`).forget();
}
