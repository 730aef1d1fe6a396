import {
  nearestPath,
  readCollection,
  searchedPath,
  type Collection,
  type Member,
  type Unread,
} from '../../base/collection.ts';
import type { Range } from '../../base/diagnostic.ts';
import { relativePath, resolvePath, type Files } from '../../base/files.ts';
import { isObject, own, type Json } from '../../base/json.ts';
import { refuse } from '../../base/reporter.ts';
import { segmentAt } from '../../base/sources.ts';
import type { Sources } from '../../expression/search.ts';
import type { ExpressionOf } from '../../syntax/ast.ts';
import type { SearchEngine } from '../../text/search/passage.ts';
import { alternatives, isMedia, type MediaKind, type Type } from '../../types/type.ts';
import type { MediaEngine } from '../media/engine.ts';
import type { Program } from '../program.ts';
import { labelled } from './wrap.ts';

type LoadedValue = { value: Json } | Unread;

/** Puts the text of each document, or of all those in a folder, in the place of its path. */
export class Documents implements Sources {
  /** The paths that were read. */
  readonly used = new Set<string>();
  /** The files of a folder that could not be, by where the folder is named. */
  readonly skipped = new Map<Range, Collection['skipped']>();
  /** The recordings that have a placeholder for their text. */
  readonly untranscribed = new Set<string>();
  private readonly opened = new Map<string, ReturnType<typeof readCollection>>();
  private readonly loaded = new Map<string, { path: string; members: Member[] }>();

  constructor(
    private readonly program: Program,
    private readonly files: Files,
    readonly engine?: SearchEngine,
    /** Those of the prompt that runs this one, and hands it documents as their text. */
    private readonly outer?: Documents,
    private readonly media?: MediaEngine,
  ) {}

  load(given: Json, type: Type, at?: Range): LoadedValue {
    if (!this.program.takesDocuments) return { value: given };
    let unread: Unread | undefined;
    const visit = (value: Json, type: Type): Json => {
      const options = alternatives(type, this.program.types);
      const medium = options.find(isMedia)?.kind;
      if (typeof value === 'string' && (medium || options.some(({ kind }) => kind === 'document'))) {
        const read = this.read(value, at, medium);
        if ('problem' in read) unread ??= read;
        return 'value' in read ? read.value : value;
      }
      const list = options.find((option) => option.kind === 'list');
      if (Array.isArray(value)) return list ? value.map((item) => visit(item, list.item)) : value;
      const holder = options.find((option) => option.kind === 'object' || option.kind === 'map');
      if (!holder || !isObject(value)) return value;
      const typeAt = (key: string): Type | undefined =>
        holder.kind === 'map' ? holder.value : holder.fields.find(({ name }) => name === key)?.type;
      return Object.fromEntries(
        Object.keys(value).map((key) => [key, typeAt(key) ? visit(own(value, key)!, typeAt(key)!) : own(value, key)!]),
      );
    };
    const value = visit(given, type);
    return unread ?? { value };
  }

  /** The file or files behind a value that was loaded. */
  membersOf(text: string): Member[] | undefined {
    return this.behind(text)?.members;
  }

  named(literal: ExpressionOf<'literal'>): Collection | undefined {
    const written = String(literal.value);
    const path = searchedPath(written, segmentAt(this.program, literal.from).path, this.files);
    if (path === undefined) return undefined;
    const read = this.open(path, literal) ?? refuse('unknown-file', literal, written);
    if (!('problem' in read)) return read;
    return read.awaited
      ? refuse('still-reading', literal, read.awaited)
      : refuse('unreadable-file', literal, written, read.problem);
  }

  /** The built-in `retrieve` reads documents itself, so it is given their paths. A record of their text would be huge. */
  argumentFor(tool: string, name: string, value: Json): Json {
    const { tools, path: from } = this.program;
    if (
      tool !== 'retrieve' ||
      name !== 'source' ||
      !tools.some((spec) => spec.name === tool && spec.origin === 'builtin')
    )
      return value;
    const pathOf = (item: Json): Json => {
      const path = typeof item === 'string' ? this.behind(item)?.path : undefined;
      return path === undefined ? item : relativePath(from, path) || '.';
    };
    return Array.isArray(value) ? value.map(pathOf) : pathOf(value);
  }

  private behind(text: string): { path: string; members: Member[] } | undefined {
    return this.loaded.get(text) ?? this.outer?.behind(text);
  }

  /** A file or a folder, by its path from the workspace's root. What had to be left out is reported `at`. */
  open(path: string, at?: Range): ReturnType<typeof readCollection> {
    if (!this.opened.has(path)) this.opened.set(path, readCollection(this.files, path));
    const read = this.opened.get(path);
    if (!read || 'problem' in read) return read;
    for (const member of read.members) this.used.add(member.path);
    if (at && read.skipped.length) this.skipped.set(at, read.skipped);
    return read;
  }

  private read(written: string, at?: Range, medium?: MediaKind): LoadedValue {
    const { path: from } = this.program;
    const path = resolvePath(from, written);
    // An empty field is no way to ask for the whole folder.
    const read = written && (medium ? this.media?.read(medium, path, this.files) : this.open(path, at));
    const name = `\`${written.slice(0, 80)}\``;
    if (!read) {
      const near = nearestPath(written, from, this.files);
      return { problem: `There is no file ${name} in the workspace.${near ? ` Did you mean \`${near}\`?` : ''}` };
    }
    if ('problem' in read) return read.awaited ? read : { problem: `${name} cannot be read. ${read.problem}` };
    if ('value' in read) {
      this.used.add(path);
      if (read.isPending) this.untranscribed.add(path);
      if (typeof read.value === 'string') this.loaded.set(read.value, { path, members: [{ path, text: read.value }] });
      return read;
    }
    const value = read.isFolder ? joined(read.members) : read.members[0]!.text;
    this.loaded.set(value, { path, members: read.members });
    return { value };
  }
}

/** The last folders that were joined. Joining a large one again would hold up each keystroke. */
let recent: { members: Member[]; text: string }[] = [];

function joined(members: Member[]): string {
  const isSame = (others: Member[]): boolean =>
    others.length === members.length &&
    others.every(({ path, text }, index) => path === members[index]!.path && text === members[index]!.text);
  const known = recent.find((folder) => isSame(folder.members));
  if (known) return known.text;
  const text = labelled(
    'document',
    members.map(({ path, text }) => ({ source: path, text })),
  );
  recent = [{ members, text }, ...recent.slice(0, 2)];
  return text;
}
