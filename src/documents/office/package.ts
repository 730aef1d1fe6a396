// An Office file is a zip of XML parts that name each other (ECMA-376, part 2).

import { parseXml, type XmlElement } from '@rgrove/parse-xml';
import { folderOf, resolvePath } from '../../core/base/files.ts';
import { Refusal } from '../../core/base/refusal.ts';
import { decodeText } from '../decode.ts';
import { within } from '../xml.ts';

/** The bytes of a part, by its path. */
type Entries = (path: string) => Uint8Array | undefined;

export class Part {
  readonly root?: XmlElement;
  #links?: XmlElement[];
  readonly #related = new Map<string, Part | undefined>();

  constructor(
    private readonly entries: Entries,
    private readonly path: string,
  ) {
    const bytes = entries(path);
    try {
      if (bytes) this.root = parseXml(decodeText(bytes) ?? '').root ?? undefined;
    } catch {
      throw damaged(path);
    }
  }

  /** The part that this one calls by that id. It throws if there is none. */
  linked(id: string | undefined): Part {
    const part = this.#follow(({ Id }) => Id === id);
    if (!part?.root) throw damaged(part?.path ?? this.path);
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

/** Undefined for a zip of another kind. It and its parts throw a `Refusal`. */
export function mainPart(entries: Entries): Part | undefined {
  return new Part(entries, '').related('officeDocument');
}

function damaged(path: string): Refusal {
  return new Refusal(`The file is damaged, in \`${path}\`.`);
}
