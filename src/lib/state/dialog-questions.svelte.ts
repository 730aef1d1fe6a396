import type { Questions } from '../../runtime/host.ts';
import { Turns } from '../../runtime/turns.ts';
import { replyQuestion, type Question } from './runs-live.svelte.ts';

type Simple = Extract<Question, { about: 'reply' | 'cap' }>;

/** What a run of one of our own prompts asks in its dialog: for a pasted reply, and whether to pass the cap. */
export class DialogQuestions {
  current = $state.raw<Simple>();

  /** For the host of one run, as a run that is stopped leaves its last question unanswered. */
  forRun(): Questions {
    const turns = new Turns();
    const put = <Answer>(question: (answer: (value: Answer) => void) => Simple): Promise<Answer> =>
      turns.take(() => new Promise<Answer>((answer) => (this.current = question(answer))).finally(() => this.clear()));
    return {
      reply: (messages, _, why) => put<string>((answer) => replyQuestion(messages, why, answer)),
      goOn: (spent, next) => put<boolean>((answer) => ({ about: 'cap', spent, next, answer })),
    };
  }

  clear(): void {
    this.current = undefined;
  }
}
