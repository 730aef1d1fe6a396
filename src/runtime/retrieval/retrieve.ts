import { catalogue } from '../../core/base/catalogue.ts';
import { nearestPath, readCollection, searchedPath } from '../../core/base/collection.ts';
import { isHiddenPath } from '../../core/base/files.ts';
import type { Json } from '../../core/base/json.ts';
import { count } from '../../core/text/figures.ts';
import type { Passage, Searched } from '../../core/text/search/passage.ts';
import { passagesOf, search } from '../../core/text/search/search.ts';
import { unlessAborted } from '../clock.ts';
import type { RunContext } from '../context.ts';
import type { NotOk, Outcome } from '../outcome.ts';
import { isProblem } from '../providers/target.ts';
import type { CallSettings, ToolUse, PromptPlace } from '../tools/tool.ts';
import { embeddingModel, embeddingTarget, noEmbeddings } from './choice.ts';
import { fuse } from './fuse.ts';

const declined: NotOk = { status: 'stopped' };

/** Throws for a path that cannot be read. */
function documentsOf(
  source: Json,
  { path: from, workspace: { files } }: PromptPlace,
): { documents: Searched[]; notes: string[] } {
  const notes: string[] = [];
  const documents = [source].flat().flatMap((item): Searched[] => {
    const written = String(item);
    const path = searchedPath(written, from, files);
    if (path === undefined) return [{ text: written }];
    if (isHiddenPath(path)) throw new Error(`\`${written.slice(0, 200)}\` is hidden, or outside the workspace.`);
    const read = readCollection(files, path);
    if (!read) throw new Error(catalogue['unknown-file'].text(written, nearestPath(written, from, files)));
    if ('problem' in read) throw new Error(catalogue['unreadable-file'].text(written, read.problem));
    const { skipped, members } = read;
    if (skipped.length)
      notes.push(
        catalogue['skipped-documents'].text(
          skipped.map(({ path }) => path),
          skipped[0]!.problem,
        ),
      );
    return members;
  });
  return { documents, notes };
}

/** The tool `retrieve`. Where it may not embed, it goes by keywords and says so. */
export async function retrieve(
  use: ToolUse,
  callSettings: CallSettings,
  context: RunContext,
): Promise<Outcome<{ value: Passage[] }>> {
  const { host, signal, recorder, scope } = context;
  const { query, source, top } = use.args as { query: string; source: Json; top: number };
  const note = (text: string): void => void recorder.record(scope, { type: 'note', text });
  const { documents, notes } = await context.where.workspace.settle(() => documentsOf(source, context.where));
  notes.forEach(note);
  const all = passagesOf(documents);
  const byKeyword = search(documents, query, all.length);
  const keywordsAlone = (why?: string): Outcome<{ value: Passage[] }> => {
    if (why) note(`\`retrieve\` went by keywords alone, as ${why}.`);
    return { status: 'ok', value: byKeyword.passages.slice(0, top) };
  };
  if (!all.length || !query.trim()) return keywordsAlone();

  const chosen = await host.embeddings?.model?.();
  const model = embeddingModel(chosen, callSettings.model);
  const where = host.page ? 'under Edit → Passages' : 'in PARLANCE_EMBEDDING_MODEL';
  if (!model)
    return keywordsAlone(
      chosen === noEmbeddings ? 'embeddings are turned off' : `there is no embedding model. Name one ${where}`,
    );
  const target = embeddingTarget(model, host.connections);
  if (isProblem(target))
    return chosen
      ? { status: 'failed', error: target }
      : keywordsAlone(`\`${model}\` cannot be used. ${target.message.replace(/\.$/, '')}`);

  async function beforeSending(passages: number): Promise<NotOk | undefined> {
    const held = context.beforeRequest?.();
    if (held) return held;
    const sends = `${passages ? `${count(passages, 'passage')} and the` : 'The'} query, to ${model}`;
    const asking = host.ask.approve?.({ ...use, args: { ...use.args, sends } }, signal);
    return asking && (await unlessAborted(asking, signal)) ? undefined : declined;
  }
  const fused = await fuse({ query, all, byKeyword }, { ...callSettings, target, beforeSending }, context);
  if (fused === declined && !signal.aborted) return keywordsAlone(`it was not allowed to use \`${model}\``);
  return fused.status === 'ok' ? { status: 'ok', value: fused.value.slice(0, top) } : fused;
}
