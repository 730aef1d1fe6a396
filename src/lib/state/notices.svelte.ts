import { isStorageFull, storageIsFull } from '$lib/storage/full.ts';
import { Refusal } from '../../core/base/refusal.ts';

export interface Notice {
  /** Plain sentences, with names between backticks. */
  text: string;
  tone?: 'bad';
  /** It is not about the open workspace, and stays when another is opened. */
  global?: boolean;
  action?: { label: string; run: () => void };
}

const mostShown = 3;
const lifetimeMs = { plain: 6000, withAction: 15_000 };

/** Short messages over the foot of the page. A bad one stays until it is closed. */
class Notices {
  shown = $state.raw<Notice[]>([]);

  show(text: string, options: Omit<Notice, 'text'> = {}): void {
    const notice = { text, ...options };
    this.shown = [...this.shown.filter((other) => other.text !== text), notice].slice(-mostShown);
    if (!notice.tone) setTimeout(() => this.close(notice), lifetimeMs[notice.action ? 'withAction' : 'plain']);
  }

  /** Shows what was thrown, after a sentence that says what did not happen. */
  fail(what: string, error: unknown): void {
    const why = isStorageFull(error) ? storageIsFull : String(error);
    this.show(error instanceof Refusal ? error.message : `${what} ${why}`, { tone: 'bad' });
  }

  /** As a workspace is left. What was said since it was `shown` is about the next one. */
  leave(shown: readonly Notice[]): void {
    this.shown = this.shown.filter((notice) => notice.global || !shown.includes(notice));
  }

  /** Does what it offers. */
  act(notice: Notice): void {
    this.close(notice);
    notice.action?.run();
  }

  close(notice: Notice): void {
    this.shown = this.shown.filter((other) => other !== notice);
  }
}

export const notices = new Notices();
