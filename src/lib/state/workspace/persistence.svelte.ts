import { readLocal, writeLocal } from '$lib/storage/local.ts';

/** Whether the browser has promised to keep what the site stores. */
class Persistence {
  isRefused = $state(false);
  /** The person has read what a refusal means. */
  isExplained = $state(readLocal('localStorage', 'refusalExplained') === true);

  /** Only `persist` may put a question to the person. A page over plain http has neither, and is promised nothing. */
  async check(how: 'persist' | 'persisted'): Promise<void> {
    this.isRefused = !(await navigator.storage?.[how]?.().catch(() => false));
  }

  explained(): void {
    writeLocal('localStorage', 'refusalExplained', (this.isExplained = true));
  }
}

export const persistence = new Persistence();
