// An Office file is a zip of XML parts that name each other (ECMA-376, part 2).

import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { folderOf, resolvePath } from '../../../core/base/files.ts';
import { decodeText } from '../../decode.ts';
import { Refusal } from '../../refusal.ts';
import { within } from '../../xml.ts';
import { unzip } from '../../zip.ts';
import { Unreadable } from '../extraction.ts';

export class Part {
  readonly root?: XmlElement;
  #links?: XmlElement[];
  readonly #related = new Map<string, Part | undefined>();

  constructor(
    private readonly entries: ReadonlyMap<string, Uint8Array>,
    private readonly path: string,
  ) {
    const bytes = entries.get(path.toLowerCase());
    if (bytes) this.root = parseXml(decodeText(bytes) ?? '').root ?? undefined;
  }

  /** The part that this one calls by that id. It throws if there is none. */
  linked(id: string | undefined): Part {
    const part = this.#follow(({ Id }) => Id === id);
    if (!part?.root) throw new Unreadable('damaged');
    return part;
  }

  /** The part that is this one's `styles`, `footnotes` or the like. */
  related(kind: string): Part | undefined {
    if (!this.#related.has(kind))
      this.#related.set(
        kind,
        this.#follow(({ Type }) => !!Type?.endsWith(`/${kind}`)),
      );
    return this.#related.get(kind);
  }

  #follow(isWanted: (link: Record<string, string | undefined>) => boolean): Part | undefined {
    const folder = folderOf(this.path);
    const listed = `${folder}_rels/${this.path.slice(folder.length)}.rels`;
    this.#links ??= within(new Part(this.entries, listed).root, 'Relationship');
    const target = this.#links.find(({ attributes }) => isWanted(attributes))?.attributes.Target;
    return target ? new Part(this.entries, resolvePath(this.path, target).replace(/^\//, '')) : undefined;
  }
}

/** Undefined for a zip of another kind. */
export async function mainPart(bytes: Uint8Array): Promise<Part | undefined> {
  const entries = await unzip(bytes).catch((thrown) => {
    const reason = thrown instanceof Refusal ? thrown.reason : undefined;
    throw new Unreadable(reason === 'too-large' ? 'unpacks-too-large' : (reason ?? 'damaged'));
  });
  const byName = new Map(entries.map(({ name, bytes }) => [name.replaceAll('\\', '/').toLowerCase(), bytes]));
  return new Part(byName, '').related('officeDocument');
}
